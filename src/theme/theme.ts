import type { Report } from '../base/diagnostics/diagnostic.js';
import type { Config } from '../config/config.js';
import type { SourceFile } from '../content/files.js';
import { mergeDeep } from '../content/mappings.js';
import { NO_UNSAVED_FILES } from '../content/unsaved-files.js';
import type { Runtime } from '../vtl/host.js';
import { hookNames } from './hook-names.js';
import { LayeredFiles } from './layered-files.js';
import { findLayers } from './layers.js';
import { warnOfMisplacedLayouts } from './misplaced-layouts.js';
import { createRuntime, templatesIn } from './runtime.js';
import type { Layer, Named } from './theme-json.js';
import { readTranslations, type Translations } from './translations.js';
import { reportUnreadableFiles } from './unreadable-files.js';

/** The assets that no browser can use as they are. */
export const NEEDS_COMPILING = /\.(?:s[ac]ss|pcss|[cm]?ts|[jt]sx)$/i;

/** The stack of themes, ready to render with. */
export interface Theme {
  /** Top first. */
  readonly layers: readonly Layer[];
  readonly files: LayeredFiles;
  /** The engine, with the macro library loaded. */
  readonly runtime: Runtime;
  /** The names that `layout:` may take. */
  readonly layouts: ReadonlySet<string>;
  /** The names of the hooks that are in effect, such as `link` and `code-mermaid`. */
  readonly hooks: ReadonlySet<string>;
  /** The files of `assets/` in each layer, from the bottom layer up. */
  readonly assets: readonly (readonly SourceFile[])[];
  /** The assets to compile. */
  readonly bundle: readonly Named[];
  readonly params: Readonly<Record<string, unknown>>;
  /** By language code. */
  readonly phrases: ReadonlyMap<string, Translations>;
}

/** `watch` is called with each file or folder whose change may change the theme. */
export function loadTheme(
  config: Config,
  watch: (path: string) => void,
  report: Report,
  layers: readonly Layer[] = findLayers(config, watch, report),
  unsaved = NO_UNSAVED_FILES,
): Theme {
  reportUnreadableFiles(layers, config.root, report);
  const files = new LayeredFiles(
    layers.map(({ dir }) => dir),
    report,
    unsaved,
  );
  const runtime = createRuntime(config, layers, files, watch, report);
  const layoutsByLayer = files.listByLayer('layouts');
  warnOfMisplacedLayouts(config, layers, layoutsByLayer, files, report);
  const layouts = layoutsByLayer.flatMap(templatesIn);
  const { timeZone, languages } = config;
  const params = layers.reduceRight<Theme['params']>((merged, layer) => mergeDeep(merged, layer.params), {});
  const isOn = (param: string): boolean =>
    languages.some((language) => language.params?.[param] ?? config.params[param] ?? params[param]);
  const isEnabled = ({ enabledBy }: Layer, name: string): boolean =>
    !Object.hasOwn(enabledBy, name) || isOn(enabledBy[name]!);
  const enabledIn = (folder: string): SourceFile[][] =>
    files
      .listByLayer(folder)
      .map((found, index) => found.filter(({ name }) => isEnabled(layers.at(-1 - index)!, `${folder}/${name}`)));
  return {
    layers,
    files,
    runtime,
    layouts: new Set(layouts.map(({ name }) => name.slice(0, -'.vm'.length))),
    hooks: hookNames(enabledIn('hooks').flat(), files, report),
    assets: enabledIn('assets'),
    bundle: layers.flatMap((layer) => layer.bundle.filter(({ name }) => isEnabled(layer, `assets/${name}`))),
    params,
    phrases: new Map(
      languages.map(({ code }) => [code, readTranslations(files, { timeZone, language: code }, report)]),
    ),
  };
}
