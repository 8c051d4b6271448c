import { createRequire } from 'node:module';

/** Computes a value when it is first asked for. */
export function lazy<Value>(compute: () => Value): () => Value {
  let result: { value: Value } | undefined;
  return () => (result ??= { value: compute() }).value;
}

/** Caches a function's result for each key. The cache is emptied when it holds `maxSize` keys. */
export function memoize<Key, Value>(compute: (key: Key) => Value, maxSize = Infinity): (key: Key) => Value {
  const results = new Map<Key, Value>();
  return (key) => {
    const known = results.get(key);
    if (known !== undefined) return known;
    if (results.size >= maxSize) results.clear();
    const value = compute(key);
    results.set(key, value);
    return value;
  };
}

/** Caches a function's result for as long as its key lives. */
export function memoizeWeakly<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const results = new WeakMap<Key, Value>();
  return (key) => {
    if (!results.has(key)) results.set(key, compute(key));
    return results.get(key)!;
  };
}

/** For a cache in a module's scope, which lasts as long as the process and so needs a limit. */
export function memoizeGlobally<Key, Value>(compute: (key: Key) => Value, maxSize = 1000): (key: Key) => Value {
  return memoize(compute, maxSize);
}

/** Loads a package at its first use, so that start-up loads only what the site uses. */
export function lazyRequire<Module>(name: string): () => Module {
  return lazy(() => createRequire(import.meta.url)(name) as Module);
}
