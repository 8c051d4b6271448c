// People type `title: Rust: a review` and `color: #fff` without quotes, and YAML would refuse or cut such text. So each
// character that means something to YAML is masked before the text is parsed, and put back afterwards. A mask is one of
// Unicode's noncharacters, which no text holds. It has the length of its character, so errors keep their places.
import { ignore } from '../../base/diagnostics/diagnostic.js';
import { attempt } from '../../base/diagnostics/fault.js';
import { lazy } from '../../base/lazy.js';
import { type Excerpt, type Parsed, PlainScalar } from './parsed.js';
import { parseYaml } from './yaml.js';

const INDICATORS = '-?:,[]{}#&*!|>\'"%@`\\';
const FIRST_MASK = 0xfdd0;
const MASK = /[\uFDD0-\uFDEF]/g;

/** A line with a value: its indentation and dashes, its key, and the value. */
const ENTRY = /^( *(?:- +)*)(?:["']?([\w-]+)["']? *:[ \t]+)?(\S.*)$/;
const STARTS_ENTRY = /^ *(?!- )[^\s:][^:]*:(?:\s|$)/;
const TEXT_KEY = /^(?:title|description|summary)$/i;
const COLOR = /^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})(?=\s*$|\s+#)/i;
/** In `weight: #100`, the value has been turned into a comment. */
const NO_COLOR_KEY = /^(?:weight|date|updated)$/i;

const QUOTED = /^(?:"((?:[^"\\]|\\.)*)"|'(?:[^']|'')*')\s*(?:(?<=\s)#.*)?$/;
const ESCAPE = /\\(?:[0abtnvfre "/\\N_LP\t]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8})/g;
const NOT_PLAIN = /^(?:[,[\]{}#&*!|>'"%@`]|[-?](?:\s|$))|:(?:\s|$)|\s#/;
/** A comment in place of a value, and a placeholder that another program has left. Neither is text to publish. */
const NO_TEXT = /^(?:#(?:\s|$)|\{[{%])/;
/** What may be a list, a mapping, a block scalar or a tag. Only the parser can tell. */
const MAY_BE_YAML = /^(?:[[{|>]|!![a-z])/;
const ANCHOR_OR_ALIAS = /(?=[&*])(?<=[-:,[] *)(?:&[^\s,[\]{}]+|\*[^\s,[\]{}]+(?= *(?:$|[,\]}#])))/gm;

/** The text of front matter, with masks in each one-line value that is to be taken as typed. */
export function maskTypedText(excerpt: Excerpt): string {
  const lines = excerpt.text.split('\n');
  const firstLine = lines.find(isContent) ?? '';
  const topColumn = /^\s*\{/.test(firstLine) ? undefined : firstLine.search(/\S/);
  const anchors = lazy(() => new Set(excerpt.text.match(ANCHOR_OR_ALIAS)));

  function maskedText(value: string): string {
    const quoted = QUOTED.exec(value);
    // In "C:\path", a backslash that starts no escape shows that none was meant to.
    if (quoted) return quoted[1]?.replace(ESCAPE, '').includes('\\') ? value.replaceAll('\\', mask) : value;
    if (!NOT_PLAIN.test(value) || NO_TEXT.test(value)) return value;
    const [, sign, name] = /^([&*])(\S+)/.exec(value) ?? [];
    if (sign && anchors().has(`${sign === '&' ? '*' : '&'}${name}`)) return value;
    const isYaml = MAY_BE_YAML.test(value) && attempt(ignore, () => parseYaml({ ...excerpt, text: `key: ${value}\n` }));
    return isYaml ? value : mask(value);
  }

  function maskedLine(line: string, next: string | undefined): string {
    const [, { length: column } = '', key = '', value] = ENTRY.exec(line) ?? [];
    if (value === undefined || NO_COLOR_KEY.test(key) || !endsOnItsLine(column, next)) return line;
    const isText = column === topColumn && TEXT_KEY.test(key);
    return line.slice(0, -value.length) + (isText ? maskedText(value) : value.replace(COLOR, mask));
  }

  let next: string | undefined;
  for (let index = lines.length - 1; index >= 0; index--) {
    const line = lines[index]!;
    if (!isContent(line)) continue;
    lines[index] = maskedLine(line, next);
    next = line;
  }
  return lines.join('\n');
}

/** What was parsed from masked text, with the characters that were typed. */
export function unmask(parsed: Parsed): Parsed {
  if (typeof parsed === 'string')
    return parsed.replace(MASK, (one) => INDICATORS[one.charCodeAt(0) - FIRST_MASK] ?? one);
  if (parsed instanceof PlainScalar) return new PlainScalar(unmask(parsed.text) as string);
  if (Array.isArray(parsed)) return parsed.map(unmask);
  return parsed instanceof Map ? new Map(Array.from(parsed, ([key, value]) => [key, unmask(value)])) : parsed;
}

function mask(text: string): string {
  return text.replace(/[^\w\s]/g, (one) =>
    INDICATORS.includes(one) ? String.fromCharCode(FIRST_MASK + INDICATORS.indexOf(one)) : one,
  );
}

function isContent(line: string): boolean {
  return /^\s*[^\s#]/.test(line);
}

/** Whether the entry that starts in `column` is over before the `next` line with content. */
function endsOnItsLine(column: number, next: string | undefined): boolean {
  if (next === undefined) return true;
  const indent = next.search(/\S/);
  return indent < column || (indent === column && STARTS_ENTRY.test(next));
}
