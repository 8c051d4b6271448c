import {
  accessSync,
  constants,
  type Dirent,
  lstatSync,
  readdirSync,
  readlinkSync,
  type Stats,
  statSync,
} from 'node:fs';
import { dirname } from 'node:path';
import type { Report } from './diagnostics/diagnostic.js';
import { Fault } from './diagnostics/fault.js';
import { errorCode, fileFault } from './file-errors.js';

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

/** The entries are sorted by code unit, which no locale changes, and in NFC, since macOS may store accents decomposed. */
export function readFolder(path: string): Dirent[] {
  const entries = readdirSync(path, { withFileTypes: true });
  // After `chmod -R 644` a folder can be listed but not entered, and each file in it would get an error of its own.
  accessSync(path, constants.X_OK);
  return entries
    .map((entry) => ({ entry, key: entry.name.normalize() + (entry.isDirectory() ? '/' : '') }))
    .sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0))
    .map(({ entry }) => entry);
}

/** In order of name, and none where the folder cannot be read. It is for suggestions, which must not fail. */
export function readableEntries(dir: string): Dirent[] {
  try {
    return readdirSync(dir, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return [];
  }
}

/**
 * The stats of an optional file or folder. Undefined only where it is known to be absent: a bad symbolic link or a closed
 * folder on its path throws, because the user meant it to be read. The Fault names that link or folder, so it is the
 * same for every file behind it.
 */
export function optionalSource(path: string): Stats | undefined {
  const stats = statsOf(path);
  if (stats !== undefined) return stats;
  let nearest = path;
  while (!hasEntry(nearest) && dirname(nearest) !== nearest) nearest = dirname(nearest);
  const target = followLink(nearest);
  if (nearest === path) return target;
  try {
    if (target?.isDirectory()) accessSync(nearest, constants.X_OK);
  } catch (thrown) {
    if (errorCode(thrown) !== 'ENOENT') throw fileFault(thrown, nearest, 'read this folder');
  }
  return undefined;
}

export function isOptionalFile(path: string): boolean {
  return optionalSource(path)?.isFile() ?? false;
}

/** Reports a file that may not be read. One that was deleted since it was listed is no fault. */
export function checkReadable(path: string, report: Report): void {
  try {
    accessSync(path, constants.R_OK);
  } catch (thrown) {
    if (errorCode(thrown) !== 'ENOENT') report(fileFault(thrown, path, 'read this file').diagnostic);
  }
}

/** The stats of what may be a symbolic link. Throws a Fault where it leads nowhere. Undefined if it has just gone. */
function followLink(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch (thrown) {
    if (!hasEntry(path)) return undefined;
    if (errorCode(thrown) !== 'ENOENT') throw fileFault(thrown, path, 'follow this symbolic link');
    throw new Fault('broken-symlink', `This symbolic link points at "${readlinkSync(path)}", which does not exist.`, {
      at: path,
      hint: 'Restore what it points at, or remove the link.',
    });
  }
}

/** Whether its folder can be seen to hold it, be it only as a broken link. */
export function hasEntry(path: string): boolean {
  try {
    return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  } catch {
    return false;
  }
}

export type Stamp = readonly number[];

/** Numbers that change when the file does, once it `isSettled`. */
export function stampOf({ ino, size, mtimeMs, ctimeMs }: Stats): Stamp {
  return [ino, size, mtimeMs, ctimeMs];
}

/** Undefined where the file cannot be reached, or has not settled. */
export function settledStamp(path: string): Stamp | undefined {
  const stats = statsOf(path);
  return stats && isSettled(stats) ? stampOf(stats) : undefined;
}

export function hasStamp(path: string, stamp: Stamp): boolean {
  const stats = statsOf(path);
  return stats !== undefined && stampOf(stats).every((part, index) => part === stamp[index]);
}

/** File times are coarse, on some disks two seconds, so a file written just now may change again without a new time. */
export function isSettled({ ctimeMs }: Stats, time = Date.now()): boolean {
  const tick = ctimeMs % 1000 === 0 ? 2100 : 50;
  return Math.abs(time - ctimeMs) > tick;
}
