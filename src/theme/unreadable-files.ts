import type { Dirent } from 'node:fs';
import { join } from 'node:path';
import type { Report } from '../base/diagnostics/diagnostic.js';
import { errorCode, fileFault } from '../base/file-errors.js';
import { checkReadable, readFolder } from '../base/file-stats.js';
import { isWithin } from '../base/paths.js';
import { isJunkName } from '../content/files.js';
import type { Layer } from './theme-json.js';

const THEME_FOLDERS = new Set(['layouts', 'partials', 'macros', 'hooks', 'i18n', 'assets', 'static']);

/**
 * Reports each file and folder of the themes that may not be read, also where no template asks for it yet. Symbolic
 * links are not followed: they are judged where they are listed or used.
 */
export function reportUnreadableFiles(layers: readonly Layer[], siteRoot: string, report: Report): void {
  const walk = (folder: string, isOfTheme: (name: string) => boolean): void => {
    for (const entry of entriesOf(folder, report).filter(({ name }) => isOfTheme(name))) {
      if (entry.isDirectory()) walk(join(folder, entry.name), isSourceName);
      else if (entry.isFile()) checkReadable(join(folder, entry.name), report);
    }
  };
  for (const { dir } of layers) {
    // A theme that is or holds the site shares its folder with the output, and with whatever else the project has.
    const holdsSite = isWithin(dir, siteRoot);
    walk(dir, holdsSite ? (name) => THEME_FOLDERS.has(name) : isSourceName);
  }
}

function isSourceName(name: string): boolean {
  return !name.startsWith('.') && name !== 'node_modules' && !isJunkName(name);
}

function entriesOf(folder: string, report: Report): Dirent[] {
  try {
    return readFolder(folder);
  } catch (thrown) {
    if (errorCode(thrown) !== 'ENOENT') report(fileFault(thrown, folder, 'read this folder').diagnostic);
    return [];
  }
}
