import { Fault } from '../../base/diagnostics/fault.js';
import { YAML_HINTS } from '../../base/diagnostics/hints/data-files.js';
import { hintIn } from '../../base/diagnostics/hints/table.js';
import type { Place } from '../../base/diagnostics/source-text.js';
import { duplicateKey, type Excerpt, placeIn, tooDeep } from './parsed.js';

interface CommonError {
  /** Matches a line, up to the character at fault. It is compiled only when needed, to keep start-up short. */
  readonly pattern: string;
  readonly message: string;
  readonly hint: (line: string) => string;
}

const MAX_LINE_EXAMINED = 2000;
const KEY = String.raw`^ *(?:- +)*[\p{L}\p{N}_][^:#]*`;
const BEFORE_VALUE = `${KEY}: +`;
const UNCLOSED = /^(?:unexpected end of the (?:stream|document) within|deficient indentation|missed comma)/;

/** The common errors. js-yaml notices most of them only further on, and names them in its own terms. */
const COMMON_ERRORS: readonly CommonError[] = [
  commonError(String.raw`^ *(?=\t\s*\S)`, 'YAML cannot be indented with tabs.', () => 'Indent with spaces.'),
  commonError(
    String.raw`^ *(?=[\u00A0\u3000])|${KEY}:(?=[\u00A0\u3000])`,
    'This looks like a space, but is a no-break or wide space.',
    () => 'Type an ordinary space in its place.',
  ),
  commonError(
    String.raw`${BEFORE_VALUE}(?![\s"'[{#&!|>])(?:(?! #).)*?(?=:(?: |$))`,
    'A value that holds a colon must be in quotes.',
    quoteIt,
  ),
  commonError(
    String.raw`${BEFORE_VALUE}(?=[@\x60%]|\*(?![\w-]+$)|[-?] |[|>] *[^\s\d+#-]|![^!]|\[[^\]]*\] *[^\s#,\]}])`,
    'A value that starts with this character must be in quotes.',
    quoteIt,
  ),
  commonError(
    String.raw`${BEFORE_VALUE}(?:"(?:[^"\\]|\\.)*(?=" *[^\s#,\]}])|'(?:[^']|'')*(?='(?!') *[^\s#,\]}]))`,
    'This quote ends the value, but more text follows it.',
    quoteIt,
  ),
  commonError(
    String.raw`${BEFORE_VALUE}\[(?:[^\]"']*?, *)??(?=#[^\s\]].*\])`,
    'An item that starts with "#" must be in quotes.',
    () => 'Write it as ["#one", "#two"], or leave the # out.',
  ),
  commonError(
    String.raw`^ *[\p{L}_][\p{L}\p{N}_-]*(?=:(?!//)\S)`,
    'A space must follow the colon after a key.',
    (line) => `Write ${line.trim().replace(':', ': ')}`,
  ),
  commonError(
    String.raw`^[\p{L}_][\p{L}\p{N}_-]* *(?==)`,
    'In YAML a colon follows the key, not "=".',
    (line) => `Write ${line.replace(/ *= */, ': ')}. Front matter in TOML goes between +++ lines.`,
  ),
];

const OPEN_QUOTE = commonError(
  String.raw`(?:${BEFORE_VALUE}|^ *- +)(?="(?:[^"\\]|\\.)*$|'(?:[^']|'')*$)`,
  'This quote is never closed.',
  () => 'End the value with the same straight quote.',
);
const OPEN_BRACKET = commonError(
  String.raw`${BEFORE_VALUE}(?=\[[^\]]*$|\{[^}]*$)`,
  'This bracket is never closed.',
  () => 'Close it, or put the value in quotes if it is text.',
);
const NO_KEY = commonError(
  String.raw`^(?=(?:[^\s#:\-\]}]|--)[^:]*$)`,
  'This line is not of the form "key: value".',
  () =>
    'If it continues the line above, indent it. If it is the text of a page, end the front matter above it with ---.',
);

/** Rewords js-yaml's error, and places it at the line that has to change. */
export function yamlFault(reason: string, position: number, excerpt: Excerpt): Fault {
  const at = placeIn(excerpt, position);
  if (reason.startsWith('nesting exceeded')) return tooDeep(at);
  if (reason.startsWith('duplicated')) {
    const key = /^["']?(.*?)["']? *(?::|$)/m.exec(excerpt.text.slice(position))![1]!;
    return duplicateKey(key, { ...at, length: key.length });
  }
  const hint = hintIn(YAML_HINTS, reason);
  return (
    likelyError(reason, at, excerpt) ?? new Fault('invalid-data', `This is not valid YAML: ${reason}.`, { at, hint })
  );
}

/** The common error, if any, that kept a line from being read as `key: value`. */
export function commonErrorOnLine({ source, offset }: Place, excerpt: Excerpt): Fault | undefined {
  return findError(COMMON_ERRORS, excerpt, [source.position(offset).line]);
}

function likelyError(reason: string, { source, offset }: Place, excerpt: Excerpt): Fault | undefined {
  const first = source.position(excerpt.offset).line;
  const last = source.position(offset).line;
  const upwards = Array.from({ length: last - first + 1 }, (_, index) => last - index);
  const nearby = upwards.filter((line) => source.line(line).trim() !== '').slice(0, 2);
  return (
    findError([OPEN_QUOTE, OPEN_BRACKET], excerpt, UNCLOSED.test(reason) ? upwards : []) ??
    findError(COMMON_ERRORS, excerpt, nearby) ??
    findError([NO_KEY], excerpt, nearby) ??
    // A quote left open is closed by the next value's opening quote, and only what follows that is wrong.
    findError([OPEN_QUOTE], excerpt, upwards)
  );
}

function findError(errors: readonly CommonError[], excerpt: Excerpt, lines: readonly number[]): Fault | undefined {
  const { source, offset, text } = excerpt;
  for (const number of lines) {
    // The line is read from the excerpt, where a value that is taken as typed is masked, and so gets no blame.
    const start = source.atLine(number).offset - offset;
    const line = text.slice(start, start + source.line(number).length).trimEnd();
    for (const { pattern, message, hint } of errors) {
      const match = new RegExp(pattern, 'u').exec(line.slice(0, MAX_LINE_EXAMINED));
      if (match)
        return new Fault('invalid-data', message, { at: source.atLine(number, match[0].length + 1), hint: hint(line) });
    }
  }
  return undefined;
}

function commonError(pattern: string, message: string, hint: CommonError['hint']): CommonError {
  return { pattern, message, hint };
}

/** A hint that shows a `key: value` line with its value in quotes. */
function quoteIt(line: string): string {
  const colon = line.indexOf(':');
  const value = line.slice(colon + 1).trim();
  const meant = /^(["']).*\1$/.test(value) ? value.slice(1, -1) : value;
  return `Write ${line.slice(0, colon).trim()}: ${JSON.stringify(meant)}`;
}
