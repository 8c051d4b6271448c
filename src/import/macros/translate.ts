// Turns a simple template of Liquid, Tera or Go into VTL: HTML with arguments put in, and tests of whether one is given.
import type { Variables } from './library.js';

/** Stands for the shortcode's body. */
export const BODY = Symbol('body');

/** What an expression of the old language names. Undefined where it is more than a plain argument. */
export type ArgumentOf = (expression: string) => string | number | typeof BODY | undefined;

const ACTION = /(\{\{[^]*?\}\}|\{%[^]*?%\})/;
const COMMENT = /\{\{-?\s*\/\*[^]*?\*\/\s*-?\}\}|\{#[^]*?#\}|\{%-?\s*comment\s*-?%\}[^]*?\{%-?\s*endcomment\s*-?%\}/g;
/** vsite escapes each value for its place, and renders a body as Markdown, so these filters are not needed. */
const IMPLIED = /^(?:escape|xml_escape|htmlEscape|safeURL|safeHTMLAttr|safeCSS|strip|trim|chomp)$/;
const IMPLIED_FOR_BODY = /^(?:markdownify|markdown(?:\(.*\))?|\.Page\.RenderString|safe|safeHTML)$/;
const MAKES_URL = /^(?:relative_url|absolute_url|relURL|absURL|prepend: *site\.baseurl)$/;
const DEFAULT = /^default[:( ] *(?:value *= *)?(?:"([^"']*)"|'([^"']*)'|(\d+))\)?$/;

/** Undefined where the template does more than this can express. */
export function translateTemplate(template: string, argumentOf: ArgumentOf, variables: Variables): string | undefined {
  const variableOf = (expression: string): string | undefined => {
    const argument = argumentOf(expression.trim().replace(/^\((.*)\)$/, '$1'));
    return argument === undefined ? undefined : argument === BODY ? 'bodyContent' : variables(argument);
  };
  /** For each open test, what the dot of a Go template means within it. */
  const open: (string | undefined)[] = [];

  function translateAction(action: string): string | undefined {
    if (/^end(?:if)?$/.test(action)) return open.splice(-1).length === 0 ? undefined : '#{end}';
    if (action === 'else') return open.length === 0 ? undefined : '#{else}';
    const [, keyword, condition] = /^(if|with)\s+(.*)$/s.exec(action) ?? [];
    if (condition !== undefined) {
      const variable = variableOf(condition);
      open.push(keyword === 'with' ? variable : open.at(-1));
      return variable && `#if($${variable})`;
    }
    const [expression = '', ...filters] = action.split(/\s*\|\s*/);
    const variable = expression === '.' ? open.at(-1) : variableOf(expression);
    return variable && printed(variable, filters);
  }

  const pieces = template.replace(COMMENT, '').trim().split(ACTION);
  const translated = pieces.map((piece, index) =>
    index % 2 === 0 ? asText(piece) : translateAction(piece.replace(/^..-?\s*|\s*-?..$/g, '')),
  );
  return translated.includes(undefined) || open.length > 0 ? undefined : translated.join('');
}

function printed(variable: string, filters: readonly string[]): string | undefined {
  const needed = filters.filter(
    (filter) => !IMPLIED.test(filter) && !(variable === 'bodyContent' && IMPLIED_FOR_BODY.test(filter)),
  );
  const [filter] = needed;
  if (filter === undefined) return `$!{${variable}}`;
  if (needed.length > 1) return undefined;
  if (MAKES_URL.test(filter)) return `#if($${variable})\${site.link($${variable})}#{end}`;
  const [, double, single, number] = DEFAULT.exec(filter) ?? [];
  const fallback = double ?? single ?? number;
  return fallback === undefined ? undefined : `#if($${variable})\${${variable}}#{else}${asText(fallback)}#{end}`;
}

function asText(html: string): string {
  return /[#$\\]/.test(html) ? `#[[${html.replaceAll(']]#', ']]]]##[[#')}]]#` : html;
}
