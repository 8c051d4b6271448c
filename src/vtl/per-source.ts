import type { SourceText } from '../base/diagnostics/source-text.js';

/** Caches what is worked out from a file's text, for as long as that text is in use. */
export function perSource<Value extends object>(compute: (source: SourceText) => Value): (source: SourceText) => Value {
  const results = new WeakMap<SourceText, Value>();
  return (source) => {
    if (!results.has(source)) results.set(source, compute(source));
    return results.get(source)!;
  };
}
