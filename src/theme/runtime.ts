import { join, resolve } from 'node:path';
import type { Report } from '../base/diagnostics/diagnostic.js';
import { attempt, Fault } from '../base/diagnostics/fault.js';
import type { SourceText } from '../base/diagnostics/source-text.js';
import { isOptionalFile } from '../base/file-stats.js';
import { readText } from '../base/text-files.js';
import { type Config, hasUserCode } from '../config/config.js';
import type { SourceFile } from '../content/files.js';
import {
  type Dialect,
  type DialectChoice,
  DIALECTS,
  newestOf,
  type Properties,
  readSettings,
  Runtime,
} from '../vtl/host.js';
import type { LayeredFiles } from './layered-files.js';
import type { Layer } from './theme-json.js';
import { ThemeLoader } from './theme-loader.js';
import { memberChecks } from './tools/checks/index.js';
import { hintForUndefined } from './tools/undefined-hints.js';

/** The engine for a stack of themes, with their macro library loaded. */
export function createRuntime(
  config: Config,
  layers: readonly Layer[],
  files: LayeredFiles,
  watch: (path: string) => void,
  report: Report,
): Runtime {
  const loader = new ThemeLoader(files, layers, config);
  const { dialects } = loader;
  const properties = readProperties(config, dialects, watch, report);
  const runtime = new Runtime({
    dialect: config.dialect,
    dialects,
    properties,
    loader,
    publicFields: true,
    isolateRenders: true,
    hintForUndefined,
    memberHook: memberChecks({ hasUserCode: hasUserCode(config), languages: config.languages.map(({ code }) => code) }),
  });
  for (const path of libraryPaths(layers, loader.layerDialects, files))
    attempt(report, () => runtime.addLibrary(files.unsaved.read(path)));
  return runtime;
}

function readProperties(
  { vtl, root, file }: Config,
  dialects: DialectChoice,
  watch: (path: string) => void,
  report: Report,
): Properties | SourceText {
  const at = file.placeOf('vtl');
  let properties: Properties | SourceText = vtl;
  if (typeof vtl === 'string') {
    const path = resolve(root, vtl);
    watch(path);
    if (!isOptionalFile(path)) throw new Fault('invalid-config', `There is no file "${vtl}".`, { at });
    properties = readText(path);
  }
  // The engine would refuse a bad value too, but could not say where in the config it stands.
  readSettings(properties, { propertyNames: newestOf(dialects), at, report });
  return properties;
}

/** From the bottom layer up, since a later macro replaces an earlier one of its name. */
function libraryPaths(layers: readonly Layer[], dialects: readonly Dialect[], files: LayeredFiles): string[] {
  const macroFiles = files.listByLayer('macros').map(templatesIn);
  return layers
    .map(({ dir }, index) => DIALECTS[dialects[index]!].defaultLibraries.map((name) => join(dir, name)).reverse())
    .reverse()
    .flatMap((globals, index) => [...globals, ...macroFiles[index]!.map(({ path }) => path)])
    .filter((path) => files.unsaved.isFile(path));
}

export function templatesIn(files: readonly SourceFile[]): SourceFile[] {
  return files.filter(({ name }) => name.endsWith('.vm'));
}
