import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type * as Esbuild from 'esbuild';
import { type Diagnostic, error, warning } from '../../base/diagnostics/diagnostic.js';
import { Fault } from '../../base/diagnostics/fault.js';
import { didYouMean } from '../../base/diagnostics/nearest-name.js';
import type { Place } from '../../base/diagnostics/source-text.js';
import { columnOf, mappingsOf } from '../../base/esbuild.js';
import { isFile } from '../../base/file-stats.js';
import { readText } from '../../base/text-files.js';
import { installCommand } from '../../config/optional-package.js';
import { isInPackage } from './asset-files.js';
import type { CompiledStyles } from './esbuild-plugin.js';
import type { Job } from './job.js';

const UNRESOLVED = /^Could not resolve "(.*)"$/;

export function errorOf(message: Esbuild.Message, job: Job, compiled: CompiledStyles): Diagnostic {
  if (message.detail instanceof Fault) return message.detail.diagnostic;
  if (message.detail instanceof Error) throw message.detail;
  const at = placeOf(message, job, compiled);
  const specifier = UNRESOLVED.exec(message.text)?.[1];
  if (specifier === undefined) return error('bundle-failed', sentence(message.text), { at, hint: hintOf(message) });

  const isFileName = /^[./]|^super:/.test(specifier) || /url\(/.test(message.location?.lineText ?? '');
  if (specifier.startsWith('~'))
    return error('bundle-failed', `There is no file "${specifier}".`, { at, hint: 'Name a package without the "~".' });
  if (!isFileName) {
    const name = /^(?:@[^/]+\/)?[^/]+/.exec(specifier)![0];
    const hint = `If it is a package, run this in the site's folder: ${installCommand(name, job.config.root)}`;
    return error('missing-package', `"${specifier}" is no file here and in no installed package.`, { at, hint });
  }
  const baseName = (name: string): string => name.slice(name.lastIndexOf('/') + 1);
  const { names } = job.assets;
  const elsewhere = names.find((name) => baseName(name) === baseName(specifier));
  const hint = elsewhere
    ? `There is assets/${elsewhere}. A path starts from the file that has it.`
    : didYouMean(baseName(specifier), names.map(baseName));
  return error('bundle-failed', `There is no file "${specifier}".`, { at, hint });
}

/** Undefined for one about a package's own code. */
export function warningOf(message: Esbuild.Message, job: Job, compiled: CompiledStyles): Diagnostic | undefined {
  const path = message.location && resolve(job.config.root, message.location.file);
  if (path && isInPackage(path) && job.assets.nameOf(path) === undefined) return undefined;
  return warning('bundle-message', sentence(message.text), {
    at: placeOf(message, job, compiled),
    hint: hintOf(message),
  });
}

function sentence(text: string): string {
  return /[.?!]$/.test(text) ? text : `${text}.`;
}

function hintOf({ notes }: Esbuild.Message): string | undefined {
  return notes.find(({ location, text }) => !location && text !== '')?.text;
}

function placeOf({ location }: Esbuild.Message, job: Job, compiled: CompiledStyles): Place | string {
  const path = location && resolve(job.config.root, location.file);
  if (!location || !path || !isFile(path)) return job.at;
  const map = compiled.get(path)?.map;
  if (map === undefined) return readText(path).atLine(location.line, columnOf(location), location.length);
  const found = mappingsOf(map)(location.line, columnOf(location));
  const source = found?.originalSource.startsWith('file:') ? fileURLToPath(found.originalSource) : undefined;
  return found && source && isFile(source)
    ? readText(source).atLine(found.originalLine + 1, found.originalColumn + 1)
    : path;
}
