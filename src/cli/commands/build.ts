import { resolve } from 'node:path';
import { groupBy } from '../../base/collections.js';
import { countOf } from '../../base/diagnostics/format.js';
import type { WorkerPool } from '../../base/worker-pool.js';
import { type BuildResult, buildWith, type HiddenFile } from '../../build/build.js';
import { importAdvice } from '../../build/foreign-site.js';
import { SiteLoader } from '../../build/site-loader.js';
import { EXIT, printDiagnostics, type PrintFlags, showDuration, showPath, tally, withProgress } from '../terminal.js';

export interface BuildFlags extends PrintFlags {
  readonly out?: string;
  readonly url?: string;
  readonly drafts?: boolean;
  readonly strict?: boolean;
}

export async function buildCommand(dir: string, flags: BuildFlags, pool: WorkerPool): Promise<void> {
  const { out, url, drafts, strict, verbose } = flags;
  const loader = new SiteLoader({ dir, outDir: out, url, drafts, pool });
  const result = await withProgress((onProgress) => buildWith(loader, { strict, onProgress }));
  printDiagnostics(result.diagnostics, { verbose });
  printSummary(result, performance.now(), { verbose });
  // A folder with content/ builds as it is, so this is advice, and no warning that would fail --strict.
  const advice = importAdvice(resolve(dir));
  if (advice !== undefined && !result.diagnostics.some(({ hint }) => hint === advice)) console.error(advice);
  process.exitCode = result.ok ? EXIT.done : EXIT.fault;
}

/** One line that sums a build up, and one for what it has left out. */
export function printSummary(
  { ok, outDir = '', pages, hidden, diagnostics, files }: BuildResult,
  milliseconds: number,
  flags: PrintFlags,
): void {
  const found = tally(diagnostics);
  if (!ok) {
    const reason = diagnostics.some(({ severity }) => severity === 'error') ? found : `${found} under --strict`;
    console.error(`Build failed with ${reason}. Nothing was written.`);
    return;
  }
  const changes = [`${countOf(files.written, 'file')} written`];
  if (files.unchanged > 0) changes.push(`${files.unchanged} unchanged`);
  if (files.removed > 0) changes.push(`${files.removed} removed`);
  if (found !== '') changes.push(found);
  console.log(
    `Built ${countOf(pages.length, 'page')} into ${showPath(outDir)} in ${showDuration(milliseconds)} (${changes.join(', ')}).`,
  );
  if (hidden.length > 0) printHidden(hidden, flags);
}

function printHidden(hidden: readonly HiddenFile[], { verbose }: PrintFlags): void {
  const counts = Array.from(
    groupBy(hidden, ({ reason }) => reason),
    ([reason, { length }]) =>
      reason === undefined
        ? `${countOf(length, 'file')} that no published page uses`
        : `${countOf(length, 'page')} (${reason})`,
  );
  console.log(`Hidden: ${counts.join(', ')}.${verbose ? '' : ' Use --verbose to list them.'}`);
  for (const { source, reason } of verbose ? hidden : []) console.log(`  ${showPath(source)} (${reason ?? 'unused'})`);
}
