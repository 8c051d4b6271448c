import { lstatSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { Fault } from '../../base/diagnostics/fault.js';
import { errorCode, fileFault } from '../../base/file-errors.js';
import { isWithin } from '../../base/paths.js';

const HINT = 'Give the output a folder of its own, such as _site, with --out or with outDir in the config.';
const OWN_THEME_HINT = "Move the theme's files into theme/ and write theme: './theme', or put the output elsewhere.";

/** Throws a Fault if building into `outDir` could overwrite the site's sources or feed the output back into them. */
export function refuseUnsafeOutput(outDir: string, sources: { root: string; folders: readonly string[] }): void {
  const refuse = (reason: string, hint = HINT): never => {
    throw new Fault('unsafe-output', `The output folder ${reason}.`, { at: resolve(outDir), hint });
  };
  const out = realPath(resolve(outDir));
  const root = realPath(resolve(sources.root));
  if (holds(out, root)) refuse(`${holds(root, out) ? 'is' : 'holds'} the site's own folder`);

  for (const folder of sources.folders) {
    const source = realPath(resolve(folder));
    const name = `the source folder ${relative(sources.root, folder) || '.'}`;
    if (holds(out, source)) refuse(`${holds(source, out) ? 'is' : 'holds'} ${name}`);
    if (source === root && holds(source, out))
      refuse("is within the theme, which is the site's own folder", OWN_THEME_HINT);
    if (holds(source, out)) refuse(`is within ${name}`);
  }
  if (out.split(sep).includes('.git')) refuse("is within Git's own folder");

  const existing = nearestExisting(out);
  if (!statSync(existing).isDirectory()) refuse(existing === out ? 'is a file' : `is under the file ${existing}`);
}

/** Whether `path` is `folder` or is within it. */
function holds(folder: string, path: string): boolean {
  // A folder that does not exist yet has no real spelling, and macOS ignores case by default. Node knows of Windows.
  const fold = (text: string): string => (process.platform === 'darwin' ? text.toLowerCase() : text);
  return isWithin(fold(folder), fold(path));
}

/** Where `path` is, or would be once made, with every symlink followed, dangling ones too. */
function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch (thrown) {
    const code = errorCode(thrown);
    if ((code !== 'ENOENT' && code !== 'ENOTDIR') || dirname(path) === path)
      throw fileFault(thrown, path, 'reach this folder');
  }
  const parent = realPath(dirname(path));
  const place = join(parent, basename(path));
  return exists(place) && lstatSync(place).isSymbolicLink() ? realPath(resolve(parent, readlinkSync(place))) : place;
}

function nearestExisting(path: string): string {
  return exists(path) ? path : nearestExisting(dirname(path));
}

function exists(path: string): boolean {
  try {
    return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  } catch {
    return false;
  }
}
