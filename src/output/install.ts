import { lstatSync, readdirSync } from 'node:fs';
import { errorCode, fileFault } from '../content/file-errors.js';
import { type Report, warning } from '../diagnostics/diagnostic.js';
import { foreignFault, setAside } from './foreign-files.js';
import { Journal } from './journal.js';
import { type Manifest, MANIFEST_NAME, manifestText } from './manifest.js';
import { childOf, type SitePaths } from './output-path.js';
import type { Arrival, StagingFolders } from './stager.js';
import { removeStale } from './stale-files.js';

interface Installation extends StagingFolders {
  readonly earlier: Manifest;
  readonly site: SitePaths;
  readonly arrivals: readonly Arrival[];
  readonly refuseForeign: boolean;
}

interface Move extends Arrival {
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
 * Old files leave before the manifest changes and new ones arrive after. So wherever a build is killed, the manifest
 * lists every file that a build wrote, and no foreign one.
 */
function applyChanges(installation: Installation, journal: Journal, report: Report): number {
  const { outDir, earlier, site, arrivals, refuseForeign } = installation;
  const removed = removeStale(outDir, earlier.files, site, journal);

  const moves = arrivals.flatMap((arrival) => planMoves(arrival, outDir, earlier));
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

function planMoves({ from, path }: Arrival, outDir: string, earlier: Manifest): Move[] {
  const present = lstatSync(`${outDir}/${path}`, { throwIfNoEntry: false });
  if (present === undefined) return [{ from, path }];
  // The folder has appeared since staging, or is spelt otherwise on a disk that ignores case.
  if (present.isDirectory() && lstatSync(from).isDirectory()) {
    const children = readdirSync(from).map((name) => ({ from: `${from}/${name}`, path: childOf(path, name) }));
    return children.flatMap((child) => planMoves(child, outDir, earlier));
  }
  return [{ from, path, meets: present.isFile() && earlier.files.has(path) ? 'own' : 'foreign' }];
}
