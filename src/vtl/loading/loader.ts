import type { SourceText } from '../../base/diagnostics/source-text.js';

/** Finds the files for `render`, `#parse`, `#include` and macro libraries. */
export interface Loader {
  /** The file's text, or undefined if there is none. */
  read(name: string): string | undefined;
  /** Any value that changes when the file does. With it, an unchanged file is not read again. */
  version?(name: string): string | number | undefined;
}

/** A loader that can give diagnostics more to go on. An Error that it throws is reported at the directive. */
export interface HostLoader extends Omit<Loader, 'read'> {
  /** A SourceText carries the file's real path. */
  read(name: string): string | SourceText | undefined;
  /** For a name whose meaning depends on the file in which it is written. Undefined for any other name. */
  readRelative?(name: string, from: SourceText): SourceText | undefined;
  /** Where `name` is that of `from` itself, and `from` overrides another file: the name that gives that one. */
  nameBelow?(name: string, from: SourceText): string | undefined;
  /** For suggestions when a file is missing. */
  names?(): readonly string[];
}

/** A loader over texts by name. It sees later changes to `files`. */
export function memoryLoader(files: Readonly<Record<string, string>>): Loader {
  const loader: Loader & HostLoader = {
    read: (name: string) => (Object.hasOwn(files, name) ? files[name] : undefined),
    names: () => Object.keys(files),
  };
  return loader;
}
