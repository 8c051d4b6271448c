import { dirname, resolve } from 'node:path';
import { readText } from '../../content/text.js';
import type { DateSettings } from '../../dates/site-date.js';
import type { Report } from '../../diagnostics/diagnostic.js';
import { Fault } from '../../diagnostics/fault.js';
import type { SourceText } from '../../diagnostics/source-text.js';
import { LayeredFiles } from '../../theme/layered-files.js';
import { createTools } from '../../tools/index.js';
import { isFile, isFolder } from '../../util/file-stats.js';
import { parseProperties, readSettings, Runtime } from '../../vtl/host.js';

/** Not the machine's, so that a template gives the same text everywhere. */
const SETTINGS: DateSettings = { timeZone: 'UTC', language: 'en' };

const PATH_KEY = 'file.resource.loader.path';

/** `vsite render`: one template to stdout, with plain Velocity behaviour. A template that fails prints nothing. */
export async function renderCommand(
  file: string,
  options: { data?: string; properties?: string },
  report: Report,
): Promise<void> {
  const path = resolve(file);
  const properties = options.properties === undefined ? undefined : readText(resolve(options.properties), report);
  const roots = properties && rootsIn(properties, report);
  const loader = new LayeredFiles(roots ?? [dirname(path)], report);
  const runtime = new Runtime({ properties, loader });
  // As in Velocity, the template too may be named from the loader's path.
  const fromRoots = roots === undefined || isFile(path) ? undefined : runtime.template(file);
  const template = fromRoots ?? runtime.compile(readText(path, report));
  const variables = options.data === undefined ? {} : await loadVariables(resolve(options.data), report);
  process.stdout.write(template.render({ ...createTools(SETTINGS, { clock: true }), ...variables }));
}

/** The parsers of data take long to load. */
async function loadVariables(path: string, report: Report): Promise<Record<string, unknown>> {
  const { readVariables } = await import('../render-variables.js');
  return readVariables(path, SETTINGS, report);
}

/** The folders that a properties file names for templates, or undefined if it names none. */
function rootsIn(properties: SourceText, report: Report): string[] | undefined {
  const { loaderPaths } = readSettings(properties, { report });
  if (!parseProperties(properties)[PATH_KEY]) return undefined;
  return loaderPaths.map((path) => {
    const root = resolve(dirname(properties.path), path);
    if (isFolder(root)) return root;
    throw new Fault('invalid-config', `There is no folder "${path}".`, {
      at: properties.at(properties.text.lastIndexOf(PATH_KEY), PATH_KEY.length),
      hint: `The paths of ${PATH_KEY} count from the folder of this file.`,
    });
  });
}
