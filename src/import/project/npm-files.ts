// Reads package.json and package-lock.json, and writes them back with the user's indent and line ends.
import { readFileSync } from 'node:fs';
import { Fault, messageOf } from '../../base/diagnostics/fault.js';
import { fileFault } from '../../base/file-errors.js';
import { optionalSource } from '../../base/file-stats.js';
import { decodeText } from '../../base/text-files.js';
import { parseJson } from '../../content/formats/json.js';

export const DEPENDENCY_KINDS = ['dependencies', 'devDependencies', 'optionalDependencies'] as const;

export type Ranges = Record<string, string>;

export interface Manifest extends Partial<Record<(typeof DEPENDENCY_KINDS)[number] | 'scripts', Ranges>> {
  [key: string]: unknown;
}

export interface LockEntry extends Manifest {
  version?: string;
  resolved?: string;
  integrity?: string;
  optional?: boolean;
  link?: boolean;
}

/** By path from the project's folder. The project itself is ''. */
export type Packages = Record<string, LockEntry>;

export interface Lock {
  [key: string]: unknown;
  lockfileVersion?: number;
  packages?: Packages;
}

export interface JsonFile<Value> {
  /** Undefined where there is no such file. */
  readonly value: Value | undefined;
  print(value: Value): string;
}

const HINT = 'Mend it or remove it, and try again. Nothing was written.';

export function readJsonFile<Value extends Manifest | Lock>(path: string): JsonFile<Value> {
  const bytes = readOptional(path);
  if (bytes === undefined) return { value: undefined, print: (value) => `${JSON.stringify(value, null, 2)}\n` };
  const source = decodeText(bytes, path);
  let value: unknown;
  try {
    value = source.text.trim() === '' ? {} : JSON.parse(source.text);
  } catch (thrown) {
    // This throws with the place and the cause, but it allows comments and trailing commas, which npm does not.
    parseJson({ source, offset: 0, text: source.text });
    throw new Fault('invalid-data', `npm cannot read this file: ${messageOf(thrown)}.`, { at: path, hint: HINT });
  }
  if (!isObject(value)) throw new Fault('invalid-data', 'This file must hold an object.', { at: path, hint: HINT });
  const wrong = [...DEPENDENCY_KINDS, 'scripts', 'packages'].find((key) => key in value && !isObject(value[key]));
  if (wrong !== undefined) throw new Fault('invalid-data', `"${wrong}" must be an object.`, { at: path, hint: HINT });

  const indent = /^[ \t]+(?=")/m.exec(source.text)?.[0] ?? '  ';
  const lineEnd = bytes.includes('\r') ? '\r\n' : '\n';
  return {
    value: value as Value,
    print: (changed) => `${JSON.stringify(changed, null, indent)}\n`.replaceAll('\n', lineEnd),
  };
}

export function readOptional(path: string): Buffer | undefined {
  if (optionalSource(path) === undefined) return undefined;
  try {
    return readFileSync(path);
  } catch (thrown) {
    throw fileFault(thrown, path, 'read this file');
  }
}

/** In npm's order, so that its next run changes nothing. */
export function sortedByKey<Value>(record: Record<string, Value>): Record<string, Value> {
  return Object.fromEntries(Object.entries(record).sort(([a], [b]) => a.localeCompare(b, 'en')));
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
