import { join } from 'node:path';
import { readableEntries } from '../../../base/file-stats.js';
import { lazy, memoize } from '../../../base/lazy.js';
import { isWithin, realPathOf } from '../../../base/paths.js';

/** Finds the path by which a site reads a file. Through symbolic links, an editor may have opened it by another. */
export class SitePaths {
  readonly inputs: readonly string[];
  /** Undefined for a file that the site does not read. */
  readonly of = memoize((path: string): string | undefined => {
    if (this.inputs.some((input) => isWithin(input, path))) return path;
    const real = realPathOf(path);
    return behind(this.inputs, real) ?? behind(this.#links(), real);
  });
  readonly #links = lazy(() => this.inputs.flatMap(linksIn));

  /** `inputs` are the files and folders that the site reads. */
  constructor(inputs: readonly string[]) {
    this.inputs = inputs;
  }
}

function behind(paths: readonly string[], real: string): string | undefined {
  for (const path of paths) {
    const target = realPathOf(path);
    if (isWithin(target, real)) return path + real.slice(target.length);
  }
  return undefined;
}

function linksIn(folder: string): string[] {
  return readableEntries(folder)
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .flatMap((entry) => {
      if (entry.isDirectory()) return linksIn(join(folder, entry.name));
      return entry.isSymbolicLink() ? [join(folder, entry.name)] : [];
    });
}
