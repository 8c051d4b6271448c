import { lstatSync, readdirSync } from 'node:fs';
import { type Report, warning } from '../../base/diagnostics/diagnostic.js';
import { errorCode, fileFault } from '../../base/file-errors.js';
import { foreignFault, type ForeignOptions, REPLACED_FOLDER, setAside } from './foreign-files.js';
import { Journal } from './journal.js';
import { type Manifest, MANIFEST_NAME, manifestText } from './manifest.js';
import { childOf, type SitePaths } from './output-path.js';
import { PathHasher } from './path-hasher.js';
import type { StagedEntry, StagingFolders } from './staging-writer.js';
import { removeStale } from './stale-files.js';

interface Installation extends StagingFolders, ForeignOptions {
  readonly earlier: Manifest;
  readonly site: SitePaths;
  readonly entries: readonly StagedEntry[];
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
  const { outDir, earlier, site, entries, replacedDir, refuseForeign } = installation;
  const hasher = new PathHasher();
  const hashes = hasher.ofAll(site);
  const stale = [...earlier.hashes].filter((hash) => !hashes.has(hash));
  const removed = stale.length > 0 ? removeStale({ outDir, site, stale, hasher }, journal) : 0;

  const isOwn = (path: string): boolean => earlier.hashes.has(hasher.ofFile(path));
  const moves = entries.flatMap((entry) => planMoves(entry, outDir, isOwn));
  const foreign = [
    ...moves.filter(({ meets }) => meets === 'foreign').map(({ path }) => path),
    ...readdirSync(outDir).filter((name) => isMisplaced(name, earlier)),
  ];
  if (refuseForeign && foreign.length > 0) throw foreignFault(outDir, foreign);
  const notice = foreign.length > 0 ? setAside(outDir, foreign, replacedDir, journal) : undefined;

  const text = manifestText(hashes);
  if (text !== earlier.text) journal.replaceText(MANIFEST_NAME, earlier.text, text);

  for (const planned of moves) {
    // On a disk that ignores case, an earlier move may have taken a place that was free: `Img/`, then `img/`.
    for (const { from, path, meets } of planned.meets === 'own' ? [planned] : planMoves(planned, outDir, isOwn)) {
      if (meets !== undefined) journal.discard(path);
      journal.moveIn(from, path);
    }
  }
  if (notice !== undefined) report(notice);
  return removed;
}

function planMoves({ from, path }: StagedEntry, outDir: string, isOwn: (path: string) => boolean): Move[] {
  const present = lstatSync(`${outDir}/${path}`, { throwIfNoEntry: false });
  if (present === undefined) return [{ from, path }];
  // The folder has appeared since staging, or is spelled otherwise on a disk that ignores case.
  if (present.isDirectory() && lstatSync(from).isDirectory()) {
    const children = readdirSync(from).map((name) => ({ from: `${from}/${name}`, path: childOf(path, name) }));
    return children.flatMap((child) => planMoves(child, outDir, isOwn));
  }
  return [{ from, path, meets: present.isFile() && isOwn(path) ? 'own' : 'foreign' }];
}

/** At the top of the output: a folder or a link in the manifest's place, or files that vsite 0.1 has set aside there. */
function isMisplaced(name: string, earlier: Manifest): boolean {
  return name === MANIFEST_NAME ? earlier.text === undefined : name.replace(/-\d+$/, '') === REPLACED_FOLDER;
}
