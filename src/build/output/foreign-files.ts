import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Diagnostic, warning } from '../../base/diagnostics/diagnostic.js';
import { Fault } from '../../base/diagnostics/fault.js';
import { fileFault } from '../../base/file-errors.js';
import type { Journal } from './journal.js';

/** The name of the folder, in the site's own folder, that keeps the files which the site has replaced. */
export const REPLACED_FOLDER = '.vsite-replaced';
const NAMES_SHOWN = 3;

/** What becomes of files that no build wrote, and that are in the site's way. */
export interface ForeignOptions {
  /** The folder that they are moved to. It is outside the output. */
  readonly replacedDir: string;
  /** Fails instead of moving them. */
  readonly refuseForeign?: boolean;
}

/** Moves foreign files into a new folder within `replacedDir`. Returns the warning that says so. */
export function setAside(outDir: string, paths: readonly string[], replacedDir: string, journal: Journal): Diagnostic {
  const folder = makeNumberedFolder(replacedDir);
  journal.deleteOnUndo(folder);
  for (const path of paths) journal.moveOut(path, join(folder, path));
  return warning('foreign-output', `Files that no build wrote were moved out of the output: ${listOf(paths)}.`, {
    at: outDir,
    hint: `They are now in ${folder}. Delete that folder once you have what you need from it.`,
  });
}

/** The fault for a site whose config makes `foreign-output` an error. */
export function foreignFault(outDir: string, paths: readonly string[]): Fault {
  return new Fault('foreign-output', `Files that no build wrote cannot stay in the output: ${listOf(paths)}.`, {
    at: outDir,
    hint: 'Move them out of the output folder, or build into an empty one.',
  });
}

function listOf(paths: readonly string[]): string {
  const names = paths.toSorted().slice(0, NAMES_SHOWN).join(', ');
  return paths.length > NAMES_SHOWN ? `${names} and ${paths.length - NAMES_SHOWN} more` : names;
}

function makeNumberedFolder(replacedDir: string): string {
  try {
    mkdirSync(replacedDir, { recursive: true });
    // The files may be private, so Git must not take them.
    writeFileSync(join(replacedDir, '.gitignore'), '*\n');
    for (let number = 1; ; number++) {
      const folder = join(replacedDir, `${number}`);
      const isNew = mkdirSync(folder, { recursive: true }) !== undefined;
      if (isNew) return folder;
    }
  } catch (thrown) {
    throw fileFault(thrown, replacedDir, 'keep the files that the site replaces in this folder');
  }
}
