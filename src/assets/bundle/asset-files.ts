import { realpathSync } from 'node:fs';
import { dirname, join, posix, sep } from 'node:path';
import { isFolder } from '../../base/file-stats.js';
import type { SourceFile } from '../../content/files.js';

const SUPER = 'super:';

interface Asset {
  readonly name: string;
  /** The file's theme layer, counted from the bottom up. */
  readonly layer: number;
}

/** The `assets/` of all layers as one folder, in which imports look for their files. */
export class AssetFiles {
  readonly #layers: readonly ReadonlyMap<string, string>[];
  readonly #byPath = new Map<string, Asset>();

  /** `layers` run from the bottom up. */
  constructor(layers: readonly (readonly SourceFile[])[]) {
    // esbuild names files by their real paths, and a package's own packages are found only from there.
    this.#layers = layers.map(
      (files) => new Map(files.map(({ name, path }) => [name.normalize('NFC'), realpathSync(path)])),
    );
    this.#layers.forEach((files, layer) => files.forEach((path, name) => this.#byPath.set(path, { name, layer })));
  }

  get names(): string[] {
    return [...new Set(this.#layers.flatMap((files) => [...files.keys()]))];
  }

  nameOf(path: string): string | undefined {
    return this.#byPath.get(path)?.name;
  }

  /** The file of the highest layer that has one of these names, and is below the layer `end`. */
  find(names: readonly string[], end = this.#layers.length): string | undefined {
    for (const files of this.#layers.slice(0, end).reverse()) {
      const name = names.find((candidate) => files.has(candidate.normalize('NFC')));
      if (name !== undefined) return files.get(name.normalize('NFC'));
    }
    return undefined;
  }

  /**
   * What an asset means by a relative path, or by `super:` and a name in `assets/`. `spellings` gives the names that a
   * name may stand for, as with an extension added. Undefined where the importer or the file is no asset.
   */
  resolve(specifier: string, importer: string, spellings: (name: string) => string[]): string | undefined {
    const from = this.#byPath.get(importer);
    if (!from) return undefined;
    if (specifier.startsWith(SUPER))
      return this.find(spellings(posix.normalize(specifier.slice(SUPER.length))), from.layer);
    return this.find(spellings(posix.join(posix.dirname(from.name), specifier)));
  }
}

/** Each `node_modules` at or above a folder, the nearest first. */
export function packageFolders(dir: string): string[] {
  const own = join(dir, 'node_modules');
  return [...(isFolder(own) ? [own] : []), ...(dirname(dir) === dir ? [] : packageFolders(dirname(dir)))];
}

export function isInPackage(path: string): boolean {
  return path.includes(`${sep}node_modules${sep}`);
}
