import { type Parsed, type ParsedMap, PlainScalar, UNUSUAL } from './parsed.js';

const NAME = String.raw`[A-Za-z_][\w-]*`;
const SCALAR = String.raw`"[^"\\\n]*"|'[^'\n]*'|true|false|\d[\w.:+-]*`;
const FLAT_LIST = String.raw`\[[ \n]*(?:(?:${SCALAR})[ \n]*(?:,[ \n]*|(?=\])))*\]`;
const STATEMENT = new RegExp(String.raw`[ \n]*(?:\[(${NAME})\]|(${NAME}) *= *(${SCALAR}|${FLAT_LIST})) *(?:\n|$)`, 'y');
const EACH_SCALAR = new RegExp(SCALAR, 'g');

/** A longer list could fill the stack of the regular expression. */
const MAX_LENGTH = 10_000;

/**
 * Most front matter is only `key = value` lines, flat lists and a `[table]` or two. This reads just that, faster than
 * the full parser and without loading it, and gives undefined for anything else.
 */
export function parseSimpleToml(text: string): ParsedMap | undefined {
  if (text.length > MAX_LENGTH || UNUSUAL.test(text)) return undefined;
  const root: ParsedMap = new Map();
  const end = text.trimEnd().length;
  let table = root;
  for (STATEMENT.lastIndex = 0; STATEMENT.lastIndex < end;) {
    const found = STATEMENT.exec(text);
    if (found === null) return undefined;
    const [, header, key, value] = found;
    if (header === undefined ? table.has(key!) : root.has(header)) return undefined;
    if (header !== undefined) root.set(header, (table = new Map()));
    else table.set(key!, value!.startsWith('[') ? (value!.match(EACH_SCALAR) ?? []).map(scalar) : scalar(value!));
  }
  return root;
}

function scalar(text: string): Parsed {
  return text.startsWith('"') || text.startsWith("'") ? text.slice(1, -1) : new PlainScalar(text);
}
