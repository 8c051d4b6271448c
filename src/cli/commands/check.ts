import { sep } from 'node:path';
import type { WorkerPool } from '../../base/worker-pool.js';
import { type CheckResult, checkWith } from '../../check/check.js';
import { EXIT, printDiagnostics, type PrintFlags, showDuration, showPath, tally, withProgress } from '../terminal.js';

export interface CheckFlags extends PrintFlags {
  readonly format: 'text' | 'json';
  readonly url?: string;
  readonly drafts?: boolean;
  readonly against?: string;
}

export async function checkCommand(dir: string, flags: CheckFlags, pool: WorkerPool): Promise<void> {
  const { format, url, drafts, against, verbose } = flags;
  const options = { dir, url, drafts, against };
  if (format === 'json') return finish(await withStdoutOnStderr(() => checkWith(options, pool)), printJson);
  const checked = await withProgress((onProgress) => checkWith({ ...options, onProgress }, pool));
  finish(checked, (result) => printText(result, { verbose }));
}

function finish(result: CheckResult, print: (result: CheckResult) => void): void {
  print(result);
  process.exitCode = result.ok ? EXIT.done : EXIT.fault;
}

/** What the config or a plugin prints goes to stderr, so that stdout holds nothing but JSON. */
async function withStdoutOnStderr<Result>(work: () => Promise<Result>): Promise<Result> {
  const { write } = process.stdout;
  process.stdout.write = process.stderr.write.bind(process.stderr);
  try {
    return await work();
  } finally {
    process.stdout.write = write;
  }
}

function printText({ ok, diagnostics }: CheckResult, flags: PrintFlags): void {
  printDiagnostics(diagnostics, flags);
  if (ok) console.log(`No faults in templates or links (${showDuration(performance.now())}).`);
  else console.error(`The check found ${tally(diagnostics)}.`);
}

/** docs/check.md promises this shape: every key is always there. */
function printJson({ ok, diagnostics }: CheckResult): void {
  const portable = (path: string): string => showPath(path).replaceAll(sep, '/');
  const listed = diagnostics.map(({ severity, code, message, hint, fix, file, line, column, page, chain = [] }) => ({
    severity,
    code,
    message,
    hint: hint ?? null,
    fix: fix ? { wrong: fix.wrong, right: fix.right, line: fix.line ?? null, column: fix.column ?? null } : null,
    file: file === undefined ? null : portable(file),
    line: line ?? null,
    column: column ?? null,
    page: page ?? null,
    chain: chain.map((call) => ({
      label: call.label,
      file: portable(call.file),
      line: call.line,
      column: call.column,
    })),
  }));
  console.log(JSON.stringify({ ok, diagnostics: listed }, null, 2));
}
