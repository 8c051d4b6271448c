import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Report } from '../base/diagnostics/diagnostic.js';
import { Fault } from '../base/diagnostics/fault.js';
import { errorCode, fileFault } from '../base/file-errors.js';
import { isFile, isFolder } from '../base/file-stats.js';
import { listFiles } from '../content/files.js';
import { VENDOR_FOLDER } from '../import/project/vsite-source.js';
import { BUNDLED_THEMES } from '../theme/layers.js';
import { quoteForShell, showPath } from './terminal.js';

/** Text by relative path. */
export type Starter = Map<string, string>;

/** What a fresh clone or `npm install` leaves in a folder that is otherwise unused. */
const HARMLESS =
  /^(\..*|readme.*|licen[cs]e.*|node_modules|package\.json|pnpm-workspace\.yaml|.*[.-]lock(b|\.\w+)?|thumbs\.db|desktop\.ini)$/i;

export function readStarter(name: 'site' | 'theme', report: Report): Starter {
  const files = listFiles(join(BUNDLED_THEMES, '_starters', name), { dotfiles: false }, report);
  return new Map(files.map((file) => [file.name, readFileSync(file.path, 'utf8')]));
}

/** Copies a starter's files, and never replaces a file. */
export function writeStarter(starter: Starter, dir: string): void {
  for (const [name, text] of starter) {
    const path = join(dir, name);
    try {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text, { flag: 'wx' });
    } catch (error) {
      throw fileFault(error, path, 'write this file');
    }
  }
}

export function refuseIfUsed(dir: string): void {
  const hint = 'Choose a new or empty folder. Nothing was written.';
  if (isFile(dir)) throw new Fault('folder-in-use', 'This is a file, not a folder.', { at: dir, hint });
  const [inTheWay] = namesIn(dir).filter((name) => !HARMLESS.test(name) && !isPackedVsite(dir, name));
  if (inTheWay !== undefined)
    throw new Fault('folder-in-use', `This folder is not empty: it holds "${inTheWay}".`, { at: dir, hint });
}

/** The user may have put vsite's tarball here to install it. */
function isPackedVsite(dir: string, name: string): boolean {
  const names = name === VENDOR_FOLDER && isFolder(join(dir, name)) ? namesIn(join(dir, name)) : [name];
  return names.every((file) => /^vsite.*\.tgz$/.test(file));
}

/** The lines to type, from the current folder. */
export function showCommands(dir: string, commands: readonly string[]): string {
  const enter = dir === process.cwd() ? [] : [`cd ${quoteForShell(showPath(dir))}`];
  return [...enter, ...commands].map((command) => `  ${command}`).join('\n');
}

function namesIn(dir: string): string[] {
  try {
    return readdirSync(dir).sort();
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return [];
    throw fileFault(error, dir, 'use this folder');
  }
}
