export type Entries = Iterable<readonly [key: string, value: unknown]>;

const INDEX_LIKE = /^(?:0|[1-9]\d*)$/;

/** A frozen mapping in the order given. It is a Map where an object would put keys such as `2024` first. */
export function frozenMapping(entries: readonly (readonly [string, unknown])[]): object {
  const record = frozenRecord(entries);
  const mayBeReordered = entries.some(([key]) => INDEX_LIKE.test(key));
  const isReordered = mayBeReordered && Object.keys(record).some((key, index) => key !== entries[index]![0]);
  return isReordered ? Object.freeze(new Map(entries)) : record;
}

export function frozenRecord<Value>(entries: Iterable<readonly [string, Value]>): Readonly<Record<string, Value>> {
  const record: Record<string, Value> = {};
  for (const [key, value] of entries) {
    if (key === '__proto__') defineKey(record, key, value);
    else record[key] = value;
  }
  return Object.freeze(record);
}

/** Unlike an assignment, takes `__proto__` as just a key. */
export function defineKey(record: object, key: string, value: unknown): void {
  Object.defineProperty(record, key, { value, enumerable: true });
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || prototype === Object.prototype;
}

/** Undefined for anything but a mapping. */
export function entriesOf(value: unknown): Entries | undefined {
  if (value instanceof Map) return value;
  return isPlainObject(value) ? Object.entries(value) : undefined;
}

/** `over` on top of `under`, key by key at every depth. Lists are replaced whole. The result is frozen. */
export function mergeDeep(
  under: Readonly<Record<string, unknown>>,
  over: Readonly<Record<string, unknown>>,
): Readonly<Record<string, unknown>> {
  const merged = new Map(Object.entries(under));
  for (const [key, value] of Object.entries(over)) {
    const earlier = merged.get(key);
    if (value === undefined) continue;
    merged.set(key, isPlainObject(earlier) && isPlainObject(value) ? mergeDeep(earlier, value) : value);
  }
  return Object.freeze(Object.fromEntries(merged));
}
