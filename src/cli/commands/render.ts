import { dirname, resolve } from 'node:path';
import type { Report } from '../../base/diagnostics/diagnostic.js';
import { Fault } from '../../base/diagnostics/fault.js';
import type { SourceText } from '../../base/diagnostics/source-text.js';
import { isFile, isFolder } from '../../base/file-stats.js';
import { readText } from '../../base/text-files.js';
import type { DateSettings } from '../../content/site-date.js';
import { LayeredFiles } from '../../theme/layered-files.js';
import { createTools } from '../../theme/tools/index.js';
import { type Dialect, oneDialect, parseProperties, readSettings, Runtime } from '../../vtl/host.js';

/** Not the machine's, so that a template gives the same text everywhere. */
const SETTINGS: DateSettings = { timeZone: 'UTC', language: 'en' };

const PATH_KEYS = {
  '1.7': ['file.resource.loader.path'],
  '2': ['file.resource.loader.path', 'resource.loader.file.path'],
};

/** `vsite render`: one template to stdout, with plain Velocity behaviour. A template that fails prints nothing. */
export async function renderCommand(
  file: string,
  options: { data?: string; properties?: string; dialect?: Dialect },
  report: Report,
): Promise<void> {
  const { dialect = '1.7' } = options;
  const path = resolve(file);
  const properties = options.properties === undefined ? undefined : readText(resolve(options.properties));
  const roots = properties && rootsIn(properties, dialect, report);
  const loader = new LayeredFiles(roots ?? [dirname(path)], report);
  const dialects = oneDialect(dialect, (other) => `To use it, add --dialect ${other} to the command.`);
  const runtime = new Runtime({ dialect, dialects, properties, loader });
  // As in Velocity, the template too may be named from the loader's path.
  const fromRoots = roots === undefined || isFile(path) ? undefined : runtime.template(file);
  const template = fromRoots ?? runtime.compile(readText(path));
  const variables = options.data === undefined ? {} : await loadVariables(resolve(options.data), report);
  process.stdout.write(template.render({ ...createTools(SETTINGS, { clock: true }), ...variables }));
}

/** The parsers of data take long to load. */
async function loadVariables(path: string, report: Report): Promise<Record<string, unknown>> {
  const { readVariables } = await import('../render-variables.js');
  return readVariables(path, SETTINGS, report);
}

/** The folders that a properties file names for templates, or undefined if it names none. */
function rootsIn(properties: SourceText, dialect: Dialect, report: Report): string[] | undefined {
  const { loaderPaths } = readSettings(properties, { dialect, report });
  const values = parseProperties(properties);
  const key = Object.keys(values).findLast((one) => PATH_KEYS[dialect].includes(one));
  if (key === undefined || values[key] === '') return undefined;
  return loaderPaths.map((path) => {
    const root = resolve(dirname(properties.path), path);
    if (isFolder(root)) return root;
    throw new Fault('invalid-config', `There is no folder "${path}".`, {
      at: properties.at(properties.text.lastIndexOf(key), key.length),
      hint: `The paths of ${key} count from the folder of this file.`,
    });
  });
}
