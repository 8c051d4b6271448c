import { isPlainObject } from '../content/mappings.js';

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
