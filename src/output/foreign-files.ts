import { readdirSync } from 'node:fs';
import { type Diagnostic, warning } from '../diagnostics/diagnostic.js';
import { Fault } from '../diagnostics/fault.js';
import type { Journal } from './journal.js';
import { childOf, parentOf } from './output-path.js';

const FOLDER_NAME = '.vsite-replaced';
const NAMES_SHOWN = 3;

/** Moves files that no build wrote, and that are in the site's way, into a new folder. Returns the warning that says so. */
export function setAside(outDir: string, paths: readonly string[], journal: Journal): Diagnostic {
  const keep = unusedName(outDir);
  const made = new Set(['']);
  const makeFolder = (folder: string): void => {
    if (made.has(folder)) return;
    makeFolder(parentOf(folder));
    journal.makeFolder(folder);
    made.add(folder);
  };
  for (const path of paths) {
    makeFolder(parentOf(childOf(keep, path)));
    journal.moveWithin(path, childOf(keep, path));
  }

  return warning('foreign-output', `The site replaces what vsite has no record of writing: ${listOf(paths)}.`, {
    at: outDir,
    hint: `The originals are now in ${keep}/ there. Delete that folder once you have what you need from it.`,
  });
}

/** For a site whose config makes that warning an error. */
export function foreignFault(outDir: string, paths: readonly string[]): Fault {
  return new Fault('foreign-output', `The site would replace what vsite has no record of writing: ${listOf(paths)}.`, {
    at: outDir,
    hint: 'Move that out of the output folder, or build into an empty one.',
  });
}

function listOf(paths: readonly string[]): string {
  const names = paths.toSorted().slice(0, NAMES_SHOWN).join(', ');
  return paths.length > NAMES_SHOWN ? `${names} and ${paths.length - NAMES_SHOWN} more` : names;
}

function unusedName(outDir: string): string {
  const taken = new Set(readdirSync(outDir));
  let name = FOLDER_NAME;
  for (let number = 2; taken.has(name); number++) name = `${FOLDER_NAME}-${number}`;
  return name;
}
