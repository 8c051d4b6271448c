import type { Config } from '../config/config.js';
import type { Report } from '../diagnostics/diagnostic.js';
import type { Runtime } from '../vtl/host.js';
import { LayeredFiles } from './layered-files.js';
import { findLayers } from './layers.js';
import { mergeDeep } from './merge.js';
import { warnOfMisplacedLayouts } from './misplaced-layouts.js';
import { createRuntime, templatesIn } from './runtime.js';
import type { Layer } from './theme-json.js';
import { readTranslations, type Translations } from './translations.js';
import { reportUnreadableFiles } from './unreadable-files.js';

/** The stack of themes, ready to render with. */
export interface Theme {
  /** Top first. */
  readonly layers: readonly Layer[];
  readonly files: LayeredFiles;
  /** The engine, with the macro library loaded. */
  readonly runtime: Runtime;
  /** The names that `layout:` may take. */
  readonly layouts: ReadonlySet<string>;
  readonly params: Readonly<Record<string, unknown>>;
  /** By language code. */
  readonly phrases: ReadonlyMap<string, Translations>;
}

/** `watch` is called with each file or folder whose change may change the theme. */
export function loadTheme(config: Config, watch: (path: string) => void, report: Report): Theme {
  const layers = findLayers(config, watch, report);
  reportUnreadableFiles(layers, config.root, report);
  const files = new LayeredFiles(
    layers.map(({ dir }) => dir),
    report,
  );
  const runtime = createRuntime(config, layers, files, watch, report);
  const layoutsByLayer = files.listByLayer('layouts');
  warnOfMisplacedLayouts(config.root, layers, layoutsByLayer, report);
  const layouts = layoutsByLayer.flatMap(templatesIn);
  const { timeZone, languages } = config;
  return {
    layers,
    files,
    runtime,
    layouts: new Set(layouts.map(({ name }) => name.slice(0, -'.vm'.length))),
    params: layers.reduceRight<Theme['params']>((merged, { params }) => mergeDeep(merged, params), {}),
    phrases: new Map(
      languages.map(({ code }) => [code, readTranslations(files, { timeZone, language: code }, report)]),
    ),
  };
}
