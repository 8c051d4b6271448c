import { ignoreRejection, isPromise } from '../base/promises.js';
import { isPlainObject } from '../vtl/host.js';

/** The keys of the config whose values reach templates. */
const TEMPLATE_VALUES = ['context', 'params'];

/** Makes the error to throw for a rejected promise, which these keys lead to. */
type OnRejection = (reason: unknown, keys: readonly string[]) => unknown;

/**
 * Templates cannot wait, so each promise in the config's lists, Maps and plain objects is replaced by its result.
 * It must be called as soon as the config has run, since Node ends the process for a rejection that has no handler.
 */
export async function awaitValues(config: unknown, onRejection: OnRejection): Promise<void> {
  if (!isPlainObject(config)) return;
  const seen = new Set<object>();
  const pending: Promise<void>[] = [];

  function visit(value: unknown, keys: readonly string[], replace: (result: unknown) => unknown): void {
    if (isPromise(value)) {
      const done = Promise.resolve(value).then(
        (result) => {
          replace(result);
          visit(result, keys, replace);
        },
        (reason: unknown) => Promise.reject(onRejection(reason, keys)),
      );
      ignoreRejection(done);
      pending.push(done);
    } else if (typeof value === 'object' && value !== null && !seen.has(value)) {
      seen.add(value);
      if (value instanceof Map) value.forEach((item, key) => visit(item, keys, (result) => value.set(key, result)));
      else if (Array.isArray(value) || isPlainObject(value)) visitKeys(value, Object.keys(value), keys);
      // An instance's own code may rely on its fields, so they stay. A template that reads one gets a warning.
      else if (!ArrayBuffer.isView(value))
        for (const field of Object.values(Object.getOwnPropertyDescriptors(value))) ignoreRejection(field.value);
    }
  }

  function visitKeys(holder: object, names: readonly string[], keys: readonly string[]): void {
    for (const name of names) {
      visit(read(holder, name), [...keys, name], (value) => Reflect.defineProperty(holder, name, { value }));
    }
  }

  visitKeys(config, TEMPLATE_VALUES, []);
  // A result may hold more promises, which join the list while it is read.
  for (const done of pending) await done;
}

/** A getter may need something that is ready only when pages are rendered. It is read again then. */
function read(holder: object, name: string): unknown {
  try {
    return Reflect.get(holder, name);
  } catch {
    return undefined;
  }
}
