import { realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';

/** The way from a folder to a path, with forward slashes. Empty for the folder itself, and undefined for a path outside it. */
export function pathWithin(folder: string, path: string): string | undefined {
  const way = relative(folder, path);
  return way.split(sep)[0] === '..' || isAbsolute(way) ? undefined : way.replaceAll(sep, '/');
}

/** Whether a path is the folder itself, or in it. */
export function isWithin(folder: string, path: string): boolean {
  return path !== '' && pathWithin(folder, path) !== undefined;
}

/** The path without symbolic links. The end of the path need not exist. */
export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path));
  }
}
