import { dirname, resolve } from 'node:path';
import { isFolder } from '../../config/file-kinds.js';
import type { Report } from '../../diagnostics/diagnostic.js';
import { Fault } from '../../diagnostics/fault.js';
import type { SourceText } from '../../diagnostics/source-text.js';
import { parseProperties, readSettings } from '../../vtl/host.js';

const PATH_KEY = 'file.resource.loader.path';

/** The folders that a properties file names for templates, or undefined if it names none. */
export function rootsIn(properties: SourceText, report: Report): string[] | undefined {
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
