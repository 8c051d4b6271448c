import { join, resolve } from 'node:path';
import type { Generator } from '../../build/foreign-site.js';
import { importSite } from '../../import/import-site.js';
import { countLines, REPORT_FILE } from '../../import/report.js';
import { EXIT, quoteForShell, showPath, VSITE, withProgress } from '../terminal.js';

export interface ImportFlags {
  readonly from?: Generator;
  readonly against?: string;
}

export async function importCommand(source: string, dest: string, flags: ImportFlags): Promise<void> {
  const { summary, lines, builds } = await withProgress((onProgress) =>
    importSite(source, dest, { ...flags, onProgress }),
  );
  const dir = resolve(dest);
  const left = [
    countLines(lines, 'todo', 'task')?.concat(' left to do'),
    countLines(lines, 'check', 'warning')?.concat(' of vsite check'),
    countLines(lines, 'changed', 'note')?.concat(' on what changed'),
  ].filter((count) => count !== undefined);
  console.log(summary);
  console.log(
    left.length === 0 ? 'Nothing is left to do.' : `${showPath(join(dir, REPORT_FILE))} lists ${left.join(', ')}.`,
  );
  const enter = dir === process.cwd() ? '' : `  cd ${quoteForShell(showPath(dir))}\n`;
  if (builds) return console.log(`To see the site, type:\n\n${enter}  ${VSITE} serve`);
  console.error(`The new site does not build yet. To see its errors, type:\n\n${enter}  ${VSITE} check`);
  process.exitCode = EXIT.fault;
}
