import { readFileSync } from 'node:fs';

/** Reads cases whose `expected` is what Java 17 gave, or null where it threw. */
export function recorded(name: string, testUrl: string) {
  const lines = readFileSync(new URL(name, testUrl), 'utf8').trimEnd().split('\n');
  return lines.map((line) => JSON.parse(line));
}

/** The outcome of `work` as it is recorded. Only a deliberate Error counts as a refusal, not a crash. */
export function outcome(work: () => unknown) {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Error && thrown.name === 'Error') return null;
    throw thrown;
  }
}

/** JSON cannot tell 2 from 2.0, so numbers are recorded as `{"integer": "2"}` and `{"double": "2"}`. */
export function javaValue(value) {
  if (typeof value !== 'object' || value === null) return value;
  return 'double' in value ? Number(value.double) : BigInt(value.integer);
}
