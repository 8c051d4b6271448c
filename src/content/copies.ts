import { ignoreRejection } from '../base/promises.js';
import { Markup, WrittenBoolean, WrittenNumber } from '../vtl/host.js';
import { readBooleanWord } from './booleans.js';
import { defineKey, isPlainObject } from './mappings.js';
import { type DateSettings, SiteDate } from './site-date.js';

/** A read-only copy of a value from the config, with its Dates as the site's. The user's own objects stay as they are. */
export function frozenCopy(value: unknown, settings: DateSettings): unknown {
  return copyWith(value, (leaf) =>
    leaf instanceof Date && !Number.isNaN(leaf.getTime())
      ? Object.freeze(new SiteDate(leaf.getTime(), settings))
      : leaf,
  );
}

/** A read-only copy whose dates print in `language`. */
export function inLanguage(value: unknown, language: string): unknown {
  return copyWith(value, (leaf) =>
    leaf instanceof SiteDate ? Object.freeze(SiteDate.inLanguage(leaf, language)) : leaf,
  );
}

/** A read-only copy for the user's code, with JavaScript's own strings and numbers. A code such as `01234` is a string. */
export function plainCopy(value: unknown): unknown {
  return copyWith(value, (leaf) =>
    leaf instanceof WrittenNumber ? leaf.toJSON() : leaf instanceof Markup ? leaf.text : leaf,
  );
}

/** A read-only copy of data in which `yes`, `no`, `on` and `off` are strings, so that `=== 'NO'` holds in the user's code. */
export function withWordsAsText(value: unknown): unknown {
  return copyWith(value, (leaf) => (leaf instanceof WrittenBoolean ? leaf.text : leaf));
}

/** The reverse of `withWordsAsText`, for the data that the user's code gives back. */
export function withWordsAsBooleans(value: unknown): unknown {
  return copyWith(value, (leaf) => (typeof leaf === 'string' ? (readBooleanWord(leaf) ?? leaf) : leaf));
}

/** Copies and freezes arrays, Maps and plain objects, which may be shared or circular, and converts all else. */
export function copyWith(root: unknown, convert: (leaf: unknown) => unknown): unknown {
  const copies = new Map<unknown, object>();

  function filled<Copy extends object>(original: object, empty: Copy, fill: (copy: Copy) => void): object {
    copies.set(original, empty);
    fill(empty);
    return Object.freeze(empty);
  }

  function copyOf(value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return convert(value);
    if (copies.has(value)) return copies.get(value);
    if (Array.isArray(value)) {
      return filled<unknown[]>(value, [], (list) => value.forEach((item) => list.push(copyOf(item))));
    }
    if (value instanceof Map) {
      return filled(value, new Map(), (map) => value.forEach((item, key) => map.set(key, copyOf(item))));
    }
    // A getter may have just made a promise, which no template will wait for.
    ignoreRejection(value);
    if (!isPlainObject(value)) return convert(value);
    return filled(value, {}, (record) =>
      Object.keys(value).forEach((key) => defineKey(record, key, copyOf(value[key]))),
    );
  }

  return copyOf(root);
}
