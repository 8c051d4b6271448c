import { lstatSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { type Report, warning } from '../diagnostics/diagnostic.js';
import { errorCode, fileFault } from '../util/file-errors.js';
import { FolderListings } from './folder-listings.js';
import { foreignFault, setAside } from './foreign-files.js';
import { Journal } from './journal.js';
import { type Manifest, MANIFEST_NAME, manifestText } from './manifest.js';
import { childOf, parentOf, type SitePaths } from './output-path.js';
import type { StagedEntry, StagingFolders } from './stager.js';

interface Installation extends StagingFolders {
  readonly earlier: Manifest;
  readonly site: SitePaths;
  readonly entries: readonly StagedEntry[];
  readonly refuseForeign: boolean;
}

interface Move extends StagedEntry {
  /** What is in the way: a file of an earlier build, or something else. */
  readonly meets?: 'own' | 'foreign';
}

/** Turns the earlier output into the new one by renames alone, all or none. Returns the number of files removed. */
export function install(installation: Installation, report: Report): number {
  const { outDir, workDir } = installation;
  const journal = new Journal(outDir, workDir);
  try {
    return applyChanges(installation, journal, report);
  } catch (thrown) {
    if (!journal.undo()) {
      report(
        warning('restore-failed', 'The output could not be put back as it was.', {
          at: outDir,
          hint: 'The next build repairs it.',
        }),
      );
    }
    throw errorCode(thrown) === undefined ? thrown : fileFault(thrown, outDir, 'update the output folder');
  }
}

/**
 * Old files are removed before the manifest changes, and new ones are added after. So wherever a build is killed, the manifest
 * lists every file that a build wrote, and no foreign one.
 */
function applyChanges(installation: Installation, journal: Journal, report: Report): number {
  const { outDir, earlier, site, entries, refuseForeign } = installation;
  const removed = removeStale(outDir, earlier.files, site, journal);

  const moves = entries.flatMap((entry) => planMoves(entry, outDir, earlier));
  const foreign = moves.filter(({ meets }) => meets === 'foreign').map(({ path }) => path);
  const manifestIsBlocked = earlier.text === undefined && readdirSync(outDir).includes(MANIFEST_NAME);
  if (manifestIsBlocked) foreign.push(MANIFEST_NAME);
  if (refuseForeign && foreign.length > 0) throw foreignFault(outDir, foreign);
  const notice = foreign.length > 0 ? setAside(outDir, foreign, journal) : undefined;

  const text = manifestText(site.files);
  if (text !== earlier.text) journal.replaceText(MANIFEST_NAME, earlier.text, text);

  for (const planned of moves) {
    // On a disk that ignores case, an earlier move may have taken a place that was free: `Img/`, then `img/`.
    for (const { from, path, meets } of planned.meets === 'own' ? [planned] : planMoves(planned, outDir, earlier)) {
      if (meets !== undefined) journal.discard(path);
      journal.moveIn(from, path);
    }
  }
  if (notice !== undefined) report(notice);
  return removed;
}

function planMoves({ from, path }: StagedEntry, outDir: string, earlier: Manifest): Move[] {
  const present = lstatSync(`${outDir}/${path}`, { throwIfNoEntry: false });
  if (present === undefined) return [{ from, path }];
  // The folder has appeared since staging, or is spelled otherwise on a disk that ignores case.
  if (present.isDirectory() && lstatSync(from).isDirectory()) {
    const children = readdirSync(from).map((name) => ({ from: `${from}/${name}`, path: childOf(path, name) }));
    return children.flatMap((child) => planMoves(child, outDir, earlier));
  }
  return [{ from, path, meets: present.isFile() && earlier.files.has(path) ? 'own' : 'foreign' }];
}

/** Removes the `earlier` files that the site no longer has, and the folders left empty. Returns how many files. */
function removeStale(outDir: string, earlier: Iterable<string>, site: SitePaths, journal: Journal): number {
  const listings = new FolderListings(outDir);
  const dropped = [...earlier].filter((path) => !site.files.has(path));
  const stale = [...new Set(dropped.map((path) => listings.spelling(path)))].filter((path) => !site.files.has(path));

  const files = stale.filter((path) => listings.kindOf(path) === 'file');
  // Also the folders of files that are already gone: a build may have been killed between the two steps.
  const folders = [...unneededFolders(stale, site)].filter((path) => listings.kindOf(path) === 'folder');

  for (const file of files) journal.discard(file);
  for (const folder of folders.sort((a, b) => b.length - a.length)) {
    if (readdirSync(join(outDir, folder)).length === 0) journal.discard(folder);
  }
  return files.length;
}

function unneededFolders(stale: readonly string[], site: SitePaths): Set<string> {
  const folders = new Set<string>();
  for (const path of stale) {
    for (let folder = parentOf(path); !site.folders.has(folder); folder = parentOf(folder)) folders.add(folder);
  }
  return folders;
}
