import { type Parsed, type ParsedMap, PlainScalar, UNUSUAL } from './parsed.js';

const ENTRY = /^([A-Za-z_][\w-]*):(?: +(.*))?$/;
const ITEM = /^( *)- +(.*)$/;
const QUOTED = /^(?:"[^"\\]*"|'[^']*')$/;
const NOT_PLAIN = /^[-?:,[\]{}#&*!|>'"%@`<]|: | #|:$/;
const NOT_PLAIN_IN_BRACKETS = /[[\]{}:]/;

/**
 * Most front matter is only `key: value` lines and flat lists. This reads just that, faster than the
 * full parser and without loading it, and gives undefined for anything else.
 */
export function parseSimpleYaml(text: string): ParsedMap | undefined {
  if (UNUSUAL.test(text)) return undefined;
  const map: ParsedMap = new Map();
  const lines = text.split('\n');
  for (let index = 0; index < lines.length; index++) {
    if (lines[index] === '') continue;
    const entry = ENTRY.exec(lines[index]!);
    if (entry === null || map.has(entry[1]!)) return undefined;
    const typed = entry[2]?.trimEnd();
    const items = typed ? undefined : itemsFrom(lines, index + 1);
    const value = items === undefined ? inlineValue(typed!) : items.length === 0 ? null : scalars(items);
    if (value === undefined) return undefined;
    map.set(entry[1]!, value);
    index += items?.length ?? 0;
  }
  return map;
}

/** The text of each `- item` line from `start` on, while they line up. */
function itemsFrom(lines: readonly string[], start: number): string[] {
  const items: string[] = [];
  let indent: string | undefined;
  for (;;) {
    const item = ITEM.exec(lines[start + items.length] ?? '');
    if (item === null || item[1] !== (indent ??= item[1])) return items;
    items.push(item[2]!);
  }
}

function inlineValue(text: string): Parsed | undefined {
  if (!text.startsWith('[') || !text.endsWith(']')) return scalar(text);
  const inside = text.slice(1, -1);
  return NOT_PLAIN_IN_BRACKETS.test(inside) ? undefined : scalars(inside === '' ? [] : inside.split(','));
}

function scalars(texts: readonly string[]): Parsed[] | undefined {
  const items: Parsed[] = [];
  for (const text of texts) {
    const item = scalar(text.trim());
    if (item === undefined) return undefined;
    items.push(item);
  }
  return items;
}

function scalar(text: string): Parsed | undefined {
  if (text !== '' && !NOT_PLAIN.test(text)) return new PlainScalar(text);
  return QUOTED.test(text) ? text.slice(1, -1) : undefined;
}
