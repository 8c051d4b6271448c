import { dirname, resolve } from 'node:path';
import { isFile } from '../../config/file-kinds.js';
import { readText } from '../../content/text.js';
import type { DateSettings } from '../../dates/site-date.js';
import type { Report } from '../../diagnostics/diagnostic.js';
import { LayeredFiles } from '../../theme/layered-files.js';
import { createTools } from '../../theme/tools/index.js';
import { Runtime } from '../../vtl/host.js';
import { rootsIn } from '../render/roots.js';

/** Not the machine's, so that a template gives the same text everywhere. */
const SETTINGS: DateSettings = { timeZone: 'UTC', language: 'en' };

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
  const { readVariables } = await import('../render/variables.js');
  return readVariables(path, SETTINGS, report);
}
