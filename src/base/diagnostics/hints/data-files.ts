// Advice for the reasons that the parsers of data files give.
import type { HintTable } from './table.js';

export const YAML_HINTS: HintTable = [
  [/escape|hexadecimal/, 'Inside double quotes a backslash starts an escape. Use single quotes, or write \\\\.'],
  [/alias|tag/, 'If the value is text, put it in quotes.'],
  [/indentation|document separator/, 'Line up the keys of one mapping, and the dashes of one list, in one column.'],
  [/non-printable|valid JSON character/, 'Remove the invisible control character from this value.'],
];

export const TOML_HINTS: HintTable = [
  [/redefine/, 'A key or a [table] may be given only once. Remove or rename one of the two.'],
  [/invalid value/, 'Text goes in straight quotes, as in title = "Hello". Booleans are true and false.'],
  [/control characters|unfinished string/, 'Close the quote on this line. Text of several lines goes between """.'],
  [/escape/, 'Inside double quotes a backslash starts an escape. Use single quotes, or write \\\\.'],
  [/in key|of key/, 'Each line is key = value. A key that holds spaces or accents goes in quotes.'],
  [/end-of-line/, 'Put the whole value in quotes, and write a quote inside it as \\".'],
];
