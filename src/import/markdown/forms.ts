// Writes the forms of vsite's Markdown.
import { escapeHtml } from '../../base/html/escape.js';
import type { Replacement, Span } from '../../base/spans.js';
import { Parsed } from './parsed.js';

/**
 * Stands before each call, reference and link that the import writes, until the page is finished. What looks like a call
 * and lacks it is the author's text. Unicode keeps this code point for a program's own use.
 */
export const GENERATED = '\uFDD0';

/** By the names that other generators and their themes give to boxes. */
const ALERT_KINDS = new Map(
  Object.entries({
    NOTE: 'note info information abstract summary tldr todo example quote cite question help faq notice primary seealso new',
    TIP: 'tip hint success check done highlight',
    IMPORTANT: 'important',
    WARNING: 'warning warn attention deprecated',
    CAUTION: 'caution danger error failure fail missing bug',
  }).flatMap(([kind, names]) => names.split(' ').map((name) => [name, kind] as const)),
);

export type Argument = string | number | boolean;

export function withoutMarks(text: string): string {
  return text.replaceAll(GENERATED, '');
}

export function reference(path: readonly string[]): string {
  return `${GENERATED}\${${path.join('.')}}`;
}

/** Nothing runs in single quotes, so they are used for text that looks like a reference. */
function literal(value: Argument): string {
  if (typeof value !== 'string') return String(value);
  const sign = /"|\$!?\{?(?:site|page|data)\b/.test(value) ? "'" : '"';
  return sign + withoutMarks(value).replaceAll(sign, sign + sign) + sign;
}

/** A macro call. With a body, even an empty one, it is a block call. */
export function call(
  name: string,
  args: readonly Argument[] = [],
  body?: string,
  named: ReadonlyMap<string, Argument> = new Map(),
): string {
  const written = [...args.map(literal), ...Array.from(named, ([key, value]) => `${key}=${literal(value)}`)].join(' ');
  if (body === undefined) return `${GENERATED}#${name}(${written})`;
  const opening = `${GENERATED}#@${name}(${written})`;
  if (!body.includes('\n')) return `${opening}${body}${GENERATED}#{end}`;
  const inner = withFencesClosed(trimLines(dedent(body)));
  // HTML takes in all the lines up to a blank one, so the next block could not start.
  return [opening, inner, ...(/>$/.test(inner) ? [''] : []), `${GENERATED}#end`].join('\n');
}

/** A fence that is never closed would take the call's `#end` for code. */
function withFencesClosed(body: string): string {
  if (!/```|~~~/.test(body)) return body;
  const parsed = new Parsed(`${body}\n\n${GENERATED}`);
  const last = parsed.root().children.at(-1);
  const [signs] = (last?.type === 'code' && /^(?:`{3,}|~{3,})/.exec(parsed.sourceOf(last))) || [];
  if (signs === undefined) return body;
  return body.endsWith(`\n${signs}`) ? body.slice(0, -signs.length).trimEnd() : `${body}\n${signs}`;
}

export function isAlertName(name: string): boolean {
  return ALERT_KINDS.has(name.toLowerCase());
}

export function capitalize(text: string): string {
  return text.replace(/^./u, (first) => first.toUpperCase());
}

/** A box whose name vsite lacks gets the nearest kind, and keeps its name as the title. */
export function alert(name: string, title: string | undefined, body: string): string {
  const kind = ALERT_KINDS.get(name.toLowerCase()) ?? 'NOTE';
  const shown = title || capitalize(name.toLowerCase());
  const head = shown.toUpperCase() === kind ? `[!${kind}]` : `[!${kind}] ${shown}`;
  const inner = trimLines(dedent(body));
  // Blocks that start like this cannot interrupt a paragraph, or would make the first line a heading.
  const gap = /^(?: {4}|\t|<|\d|\[.*\]:|[-=]+\s*$|.*\n *[-=]+ *(?:\n|$))/.test(inner) ? [''] : [];
  const lines = inner === '' ? [head] : [head, ...gap, ...inner.split('\n')];
  return lines.map((line) => (line === '' ? '>' : `> ${line}`)).join('\n');
}

export function fence(info: string, code: string): string {
  const longest = Math.max(2, ...Array.from(code.matchAll(/^\s*(`+)/gm), ([, run]) => run!.length));
  const line = '`'.repeat(longest + 1);
  return `${line}${info.trim()}\n${trimLines(code)}\n${line}`;
}

export function htmlAttributes(attributes: Iterable<readonly [string, string | null | undefined]>): string {
  return Array.from(attributes, ([name, value]) => (value == null ? '' : ` ${name}="${escapeHtml(value)}"`)).join('');
}

/** Without blank lines at either end. */
export function trimLines(text: string): string {
  return text.replace(/^(?:[ \t]*\n)+/, '').trimEnd();
}

/** Takes off the indentation that all lines share, up to `most` characters. */
export function dedent(text: string, most = Infinity): string {
  const indents = Array.from(text.matchAll(/^[ \t]*(?=\S)/gm), ([indent]) => indent.length);
  const shared = indents.reduce((least, indent) => Math.min(least, indent), Math.min(most, indents[0] ?? 0));
  return shared === 0 ? text : text.replace(new RegExp(`^[ \\t]{1,${shared}}`, 'gm'), '');
}

export function lineStartOf(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

/** What the further lines of a block need before them, to stay in the list item or quote that holds an offset. */
export function continuationAt(text: string, offset: number): string {
  const before = text.slice(lineStartOf(text, offset), offset);
  return /^(?:[ \t>]|(?:[-+*]|\d+[.)])[ \t])*/.exec(before)![0].replace(/[^\s>]/g, ' ');
}

export function prefixFurtherLines(text: string, prefix: string): string {
  return text.replace(/\n(?=(.?))/g, (_, next: string) => `\n${next === '' ? prefix.trimEnd() : prefix}`);
}

/** Puts a block in the place of a span, with blank lines where its neighbours would run into it. */
export function blockAt(text: string, { start, end }: Span, block: string): Replacement {
  const prefix = continuationAt(text, start);
  const lineStart = lineStartOf(text, start);
  const before = text.slice(lineStart, start);
  const lineAbove = lineStart === 0 ? '' : text.slice(lineStartOf(text, lineStart - 1), lineStart);
  const isApart = (line: string): boolean => /^[\s>]*$/.test(line);
  const above = before.length > prefix.length ? '\n\n' : isApart(before) && !isApart(lineAbove) ? '\n' : '';
  const following = /([ \t]*)(.*)\n?(.*)/y;
  following.lastIndex = end;
  const [, spaces = '', rest = '', lineBelow = ''] = following.exec(text) ?? [];
  const below = rest !== '' ? '\n\n' : isApart(lineBelow) ? '' : '\n';
  const lines = (above + block + below).split('\n');
  const prefixed = lines.map((line, index) => {
    if (index === 0) return line;
    return line === '' && !(rest !== '' && index === lines.length - 1) ? prefix.trimEnd() : prefix + line;
  });
  // The line that the span stood on may now be blank, and then needs no indentation.
  const from = above === '' ? start : lineStart + before.trimEnd().length;
  return { start: from, end: end + spaces.length, text: prefixed.join('\n') };
}

/** Places converted text that may be a block or stay within its line. */
export function placeAt(text: string, span: Span, written: string): Replacement {
  return written.includes('\n') ? blockAt(text, span, written) : { start: span.start, end: span.end, text: written };
}
