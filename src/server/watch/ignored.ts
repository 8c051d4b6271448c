import { basename, join, sep } from 'node:path';
import { isJunkName } from '../../content/files.js';

/** The folders that are read in full, so that even a `node_modules` in them is part of the site. */
const READ_IN_FULL = new Set(['content', 'data', 'static', 'assets']);

/**
 * Whether a change at `path` can make no difference to the site. Only the part of the path below the watched `input`
 * counts, since a site or a theme may itself lie in a dot-folder or in `node_modules`.
 */
export function isIgnored(path: string, input: string, outDir: string | undefined): boolean {
  const inside = join(input, sep);
  if (!path.startsWith(inside)) return false;
  if (outDir?.startsWith(inside) && (path + sep).startsWith(outDir + sep)) return true;

  const above = [basename(input)];
  for (const name of path.slice(inside.length).split(sep)) {
    if (isJunkName(name)) return true;
    if (name.startsWith('.') && !above.includes('static')) return true;
    if (name === 'node_modules' && !above.some((folder) => READ_IN_FULL.has(folder))) return true;
    above.push(name);
  }
  return false;
}
