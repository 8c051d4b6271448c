import { isAbsolute, relative } from 'node:path';
import { abridge } from '../base/diagnostics/abridge.js';
import type { Diagnostic } from '../base/diagnostics/diagnostic.js';
import { placeLabel } from '../base/diagnostics/fault.js';
import { countOf } from '../base/diagnostics/format.js';
import { escapeHtml } from '../base/html/escape.js';
import { OWN_PATH } from './browser-files.js';

const MAX_ERRORS_SHOWN = 20;
const MAX_CALLS_SHOWN = 8;

/** The body of the overlay and of the error page. Empty where there are no errors. */
export function errorsHtml(errors: readonly Diagnostic[]): string {
  if (errors.length === 0) return '';
  const shown = abridge(errors).shown.slice(0, MAX_ERRORS_SHOWN);
  const hidden = errors.length - shown.length;
  return [
    element('h1', countOf(errors.length, 'error')),
    ...shown.map(errorHtml),
    hidden > 0 ? element('p', `… and ${countOf(hidden, 'more error')}. With --verbose, the terminal shows all.`) : '',
    element('p', 'Fix the file and save it, and this page reloads.', 'note'),
  ].join('\n');
}

export function errorPage(errors: readonly Diagnostic[]): string {
  return ownPage(`Error: ${errors[0]?.message}`, errorsHtml(errors));
}

/** For a site without a 404 page, and for a path outside its base path. */
export function notFoundPage(path: string, basePath: string): string {
  const home = escapeHtml(basePath);
  return ownPage(
    'Not found',
    `<h1>Not found</h1>
<p>The site has nothing at ${element('code', path)}. Its home page is at <a href="${home}">${home}</a>.</p>`,
  );
}

function ownPage(title: string, body: string): string {
  return `<!doctype html>
<html lang="en" class="vsite">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
${element('title', title)}
<link rel="stylesheet" href="${OWN_PATH}overlay.css">
<main>
${body}
</main>
</html>
`;
}

function errorHtml(error: Diagnostic): string {
  const { code, file, message, frame, hint, chain = [], page } = error;
  const callLines = chain.slice(0, MAX_CALLS_SHOWN).map((call) => `in ${call.label}, called at ${where(call)}`);
  if (chain.length > MAX_CALLS_SHOWN) callLines.push(`… ${chain.length - MAX_CALLS_SHOWN} more calls`);
  if (page !== undefined) callLines.push(`while rendering ${page}`);
  const parts = [
    `<header>${file ? element('p', where(error), 'place') : ''}${element('p', `[${code}]`, 'code')}</header>`,
    element('h2', message),
    frame && `<pre tabindex="0">${frame.split('\n').map(frameRow).join('\n')}</pre>`,
    hint && element('p', hint, 'hint'),
    ...callLines.map((step) => element('p', step, 'trail')),
  ];
  return `<section>${parts.join('')}</section>`;
}

function frameRow(row: string): string {
  return /^>|^ +\|/.test(row) ? element('b', row) : escapeHtml(row);
}

function where(place: Pick<Diagnostic, 'file' | 'line' | 'column'>): string {
  const { file = '' } = place;
  const short = isAbsolute(file) ? relative(process.cwd(), file) : file;
  return placeLabel({ ...place, file: short === '' || short.startsWith('..') ? file : short });
}

function element(name: string, text: string, className?: string): string {
  return `<${name}${className ? ` class="${className}"` : ''}>${escapeHtml(text)}</${name}>`;
}
