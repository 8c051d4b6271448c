import { resolve } from 'node:path';
import { buildWith } from '../../build/build.js';
import { SiteLoader } from '../../build/site-loader.js';
import { ReportedDiagnostics } from '../../serve/reported-diagnostics.js';
import { diagnosticOf } from '../../serve/uncaught-errors.js';
import { refuseMissingFolder, WatchLoop } from '../../serve/watch/watch-loop.js';
import { describeChange, keepRunning } from '../long-running.js';
import { printDiagnostics, withProgress } from '../terminal.js';
import { type BuildFlags, printSummary } from './build.js';

/** `vsite build --watch`. */
export async function watchCommand(dir: string, { out, url, drafts, strict, verbose }: BuildFlags): Promise<void> {
  await refuseMissingFolder(resolve(dir));
  const loader = new SiteLoader({ dir, outDir: out, url, drafts, incremental: true });
  const reported = new ReportedDiagnostics();
  let isFirst = true;

  async function run(changed: readonly string[]): Promise<void> {
    if (changed.length > 0) console.log(`${describeChange(changed)}.`);
    // The first build is timed from the start of the process, as without --watch.
    const start = isFirst ? 0 : performance.now();
    isFirst = false;
    try {
      const result = await withProgress((onProgress) => buildWith(loader, { strict, onProgress }));
      const fresh = reported.takeNew(result.diagnostics);
      printDiagnostics(fresh, { verbose });
      const isFixed = reported.keepOnly(result.diagnostics);
      if (isFixed) console.log('All errors are fixed.');
      // A restarted watcher asks for one more build, which mostly finds nothing to do.
      const isWorthPrinting =
        isFixed || changed.length + fresh.length + result.files.written + result.files.removed > 0;
      if (isWorthPrinting || start === 0) printSummary(result, performance.now() - start, { verbose });
    } catch (thrown) {
      printDiagnostics([diagnosticOf(thrown)]);
    }
  }

  const loop = new WatchLoop(loader, { run, report: (diagnostic) => printDiagnostics([diagnostic]) });
  await keepRunning(async () => {
    void loop.start().then(() => console.log('Watching for changes. Press Ctrl-C to stop.'));
    // A build that is under way may finish, so that the output is left whole.
    return { close: () => loop.close().then(() => loop.settled()) };
  });
}
