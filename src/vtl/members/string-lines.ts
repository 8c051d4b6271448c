// The methods of java.lang.String that work line by line.
import { checkStringLength } from '../values/budget.js';
import { isWhitespace, splitAtMatches, stripEnd, stripStart } from './string-operations.js';

function splitLines(text: string): string[] {
  return splitAtMatches(text, '\\r\\n?|\\n', -1) as string[];
}

function indentOf(line: string): number {
  return line.length - stripStart(line, isWhitespace).length;
}

/** A line end at the very end starts no further line. */
export function lines(text: string): string[] {
  return text === '' ? [] : splitLines(text.replace(/(?:\r\n?|\n)$/, ''));
}

/** Adds spaces before each line, or with a negative count takes white space away. Every line ends in a line feed. */
export function indent(text: string, count: number): string {
  const all = lines(text);
  checkStringLength(text.length + all.length * count);
  const shift = (line: string): string =>
    count >= 0 ? ' '.repeat(count) + line : line.slice(Math.min(-count, indentOf(line)));
  return all.map((line) => `${shift(line)}\n`).join('');
}

/** Removes trailing white space, and the indentation that the lines share. The last line counts even if it is blank. */
export function stripIndent(text: string): string {
  const all = splitLines(text);
  const shared = all.reduce(
    (least, line, index) =>
      indentOf(line) < line.length || index === all.length - 1 ? Math.min(least, indentOf(line)) : least,
    Infinity,
  );
  return all.map((line) => stripEnd(line.slice(shared), isWhitespace)).join('\n');
}
