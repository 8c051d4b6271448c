import { join, sep } from 'node:path';
import { didYouMean } from '../diagnostics/nearest-name.js';
import type { SourceText } from '../diagnostics/source-text.js';
import { type HostLoader, ValueError } from '../vtl/host.js';
import type { LayeredFiles } from './layered-files.js';
import type { Layer } from './theme-json.js';

const SUPER = 'super:';

/** Gives the engine the files of a stack of themes, and knows the layer that each template belongs to. */
export class ThemeLoader implements HostLoader {
  readonly #files: LayeredFiles;
  /** The layers' folders, top first, each with a separator at its end. */
  readonly #folders: readonly string[];
  readonly #content: string;
  /** The index of the site's own theme/ folder, or -1 if it has none. */
  readonly #siteLayer: number;

  constructor(files: LayeredFiles, layers: readonly Layer[], siteRoot: string) {
    this.#files = files;
    this.#folders = layers.map(({ dir }) => join(dir, sep));
    this.#content = join(siteRoot, 'content', sep);
    this.#siteLayer = this.#folders.indexOf(join(siteRoot, 'theme', sep));
  }

  read(name: string): SourceText | undefined {
    return this.#files.read(name);
  }

  names(): string[] {
    return this.#files.names();
  }

  /** `super:name` is the file of that name in the layers below the one that `from` belongs to. */
  readRelative(name: string, from: SourceText): SourceText | undefined {
    if (!name.startsWith(SUPER)) return undefined;
    const wanted = name.slice(SUPER.length);
    const firstLayer = this.#layerOf(from) + 1;
    const source = this.#files.read(wanted, firstLayer);
    if (source !== undefined) return source;
    const hint = this.#files.read(wanted)
      ? `Only this layer or a higher one has it, so there is nothing to wrap. Remove this directive, or "${SUPER}".`
      : didYouMean(wanted, this.#files.names(firstLayer), (nearest) => `"${SUPER}${nearest}"`);
    throw new ValueError(
      `Cannot find "${wanted}" in any layer below this file's.`,
      hint ?? `After "${SUPER}", names count from the root of the theme.`,
      'missing-template',
    );
  }

  /** A file of the site counts as part of its theme/ folder. One layer's folder may hold another's, or the site. */
  #layerOf({ path }: SourceText): number {
    const holders = [this.#content, ...this.#folders].filter((folder) => path.startsWith(folder));
    const nearest = holders.sort((a, b) => b.length - a.length)[0] ?? this.#content;
    return nearest === this.#content ? this.#siteLayer : this.#folders.indexOf(nearest);
  }
}
