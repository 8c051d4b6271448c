import { basename, join, sep } from 'node:path';
import { didYouMean } from '../base/diagnostics/nearest-name.js';
import type { SourceText } from '../base/diagnostics/source-text.js';
import type { Config } from '../config/config.js';
import { type Dialect, type DialectChoice, type HostLoader, ValueError } from '../vtl/host.js';
import type { LayeredFiles } from './layered-files.js';
import type { Layer } from './theme-json.js';

export const SUPER = 'super:';

/** Gives the engine the files of a stack of themes, and knows the layer that each template belongs to. */
export class ThemeLoader implements HostLoader {
  readonly dialects: DialectChoice;
  /** Of each layer, top first. */
  readonly layerDialects: readonly Dialect[];
  readonly #files: LayeredFiles;
  /** The layers' folders, top first, each with a separator at its end. */
  readonly #folders: readonly string[];
  readonly #content: string;
  /** The index of the site's own theme/ folder, or -1 if it has none. */
  readonly #siteLayer: number;

  constructor(files: LayeredFiles, layers: readonly Layer[], config: Config) {
    this.#files = files;
    this.#folders = layers.map(({ dir }) => join(dir, sep));
    this.#content = join(config.contentDir, sep);
    this.#siteLayer = this.#folders.indexOf(join(config.root, 'theme', sep));
    const ofLayers = layers.map(
      ({ dialect }, index) => dialect ?? (index === this.#siteLayer ? config.dialect : '1.7'),
    );
    this.layerDialects = ofLayers;
    const used = [...new Set([config.dialect, ...ofLayers])];
    this.dialects = {
      used,
      of: (source) => (used.length === 1 ? config.dialect : (ofLayers[this.#layerOf(source)] ?? config.dialect)),
      howToChoose: (dialect, source) => this.#howToChoose(dialect, source, layers),
    };
  }

  read(name: string): SourceText | undefined {
    return this.#files.read(name);
  }

  names(): string[] {
    return this.#files.names();
  }

  /** `super:name` is the file of that name in the layers below that of `from`. For content/, that is the site's theme/. */
  readRelative(name: string, from: SourceText): SourceText | undefined {
    if (!name.startsWith(SUPER)) return undefined;
    const wanted = name.slice(SUPER.length);
    const firstLayer = this.#layerBelow(from);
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

  nameBelow(name: string, from: SourceText): string | undefined {
    if (name.startsWith(SUPER) || this.#files.read(name)?.path !== from.path) return undefined;
    return this.#files.read(name, this.#layerBelow(from)) && SUPER + name;
  }

  #layerBelow(source: SourceText): number {
    const layer = this.#layerOf(source);
    return (layer < 0 ? this.#siteLayer : layer) + 1;
  }

  #howToChoose(dialect: Dialect, source: SourceText, layers: readonly Layer[]): string {
    const index = this.#layerOf(source);
    const layer = layers[index];
    return layer === undefined || (index === this.#siteLayer && layer.dialect === undefined)
      ? `To use it in theme/ and content/, set dialect: '${dialect}' in the config.`
      : `To use it in this theme, set "dialect": "${dialect}" in ${basename(layer.dir)}/theme.json.`;
  }

  /** -1 for a file in content/, or in no layer. One layer's folder may hold another's, or the site. */
  #layerOf({ path }: SourceText): number {
    const holders = [this.#content, ...this.#folders].filter((folder) => path.startsWith(folder));
    const nearest = holders.sort((a, b) => b.length - a.length)[0] ?? this.#content;
    return this.#folders.indexOf(nearest);
  }
}
