import { lstatSync, readlinkSync, type Stats, statSync } from 'node:fs';
import { Fault } from '../diagnostics/fault.js';

/** Undefined for whatever cannot be reached, whatever the reason. */
export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function isFile(path: string): boolean {
  return statsOf(path)?.isFile() ?? false;
}

export function isFolder(path: string): boolean {
  return statsOf(path)?.isDirectory() ?? false;
}

/** The stats of an optional file or folder. A broken symbolic link throws, because the user meant it to be read. */
export function optionalSource(path: string): Stats | undefined {
  const stats = statsOf(path);
  if (stats === undefined && isLink(path)) throw brokenLink(path);
  return stats;
}

export function isOptionalFile(path: string): boolean {
  return optionalSource(path)?.isFile() ?? false;
}

export function brokenLink(path: string): Fault {
  return new Fault('broken-symlink', `This symbolic link points at "${readlinkSync(path)}", which does not exist.`, {
    at: path,
    hint: 'Restore what it points at, or remove the link.',
  });
}

function isLink(path: string): boolean {
  try {
    return lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() ?? false;
  } catch {
    return false;
  }
}
