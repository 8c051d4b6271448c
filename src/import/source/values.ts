// Reading values of unknown shape from a config or from front matter.

export type Table = Record<string, unknown>;

export function isTable(value: unknown): value is Table {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function tableOf(value: unknown): Table {
  return isTable(value) ? value : {};
}

/** A single value is a list of one. */
export function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : value == null ? [] : [value];
}

/** Undefined for anything but a string that is not blank, or a number. */
export function textOf(value: unknown): string | undefined {
  return (typeof value === 'string' && value.trim() !== '') || typeof value === 'number' ? String(value) : undefined;
}

export function textsOf(value: unknown): string[] {
  return listOf(value).flatMap((item) => textOf(item) ?? []);
}

export function countOf(value: unknown): number | undefined {
  const number = Number(textOf(value));
  return Number.isInteger(number) && number > 0 ? number : undefined;
}

/** Most generators read YAML 1.1, where `yes` and `on` are true. */
export function isYes(value: unknown): boolean {
  return /^(?:true|yes|on)$/i.test(String(value));
}

export function isNo(value: unknown): boolean {
  return /^(?:false|no|off)$/i.test(String(value));
}

export function dig(value: unknown, ...path: readonly string[]): unknown {
  return path.reduce((found, key) => (isTable(found) && Object.hasOwn(found, key) ? found[key] : undefined), value);
}

/** Merges tables key by key at every depth. Later ones win. */
export function merge(...tables: readonly Table[]): Table {
  const merged = new Map<string, unknown>();
  for (const [key, value] of tables.flatMap((table) => Object.entries(table))) {
    const earlier = merged.get(key);
    merged.set(key, isTable(earlier) && isTable(value) ? merge(earlier, value) : value);
  }
  return Object.fromEntries(merged);
}

/** With every key in lower case, at every depth. */
export function lowerKeys(table: Table): Table {
  const lower = (value: unknown): unknown =>
    isTable(value) ? lowerKeys(value) : Array.isArray(value) ? value.map(lower) : value;
  return Object.fromEntries(Object.entries(table).map(([key, value]) => [key.toLowerCase(), lower(value)]));
}

/** The key as a table spells it. vsite, like Hugo, reads its own keys in any letter case. */
export function spellingOf(table: Table, key: string): string {
  return Object.keys(table).find((written) => written.toLowerCase() === key.toLowerCase()) ?? key;
}

export function getKey(table: Table, key: string): unknown {
  return dig(table, spellingOf(table, key));
}

/** Leaves the table alone where the value is undefined. */
export function setKey(table: Table, key: string, value: unknown): void {
  if (value !== undefined) table[spellingOf(table, key)] = value;
}

export function removeKeys(table: Table, ...keys: readonly string[]): void {
  for (const key of keys) delete table[spellingOf(table, key)];
}

export function withoutKeys(table: Table, keys: Iterable<string>): Table {
  const rest = { ...table };
  removeKeys(rest, ...keys);
  return rest;
}
