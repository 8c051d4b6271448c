import { isAbsolute, relative, sep } from 'node:path';
import { abridge } from '../base/diagnostics/abridge.js';
import type { Diagnostic } from '../base/diagnostics/diagnostic.js';
import { countOf, formatDiagnostic } from '../base/diagnostics/format.js';
import type { Progress } from '../build/progress.js';

export const EXIT = { done: 0, fault: 1, usage: 2 } as const;

export interface PrintFlags {
  /** Shows every warning of a numerous kind. */
  readonly verbose?: boolean;
}

const QUIET_START_MS = 400;
const REDRAW_MS = 80;
const BAR_WIDTH = 20;
const CLEAR_LINE = '\r\x1b[2K';

export function usesColor(stream: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR || FORCE_COLOR === '0') return false;
  return Boolean(FORCE_COLOR) || (stream.isTTY === true && TERM !== 'dumb');
}

/** Relative to the current folder, unless that would be the longer way to say it. */
export function showPath(path: string): string {
  const short = isAbsolute(path) ? relative(process.cwd(), path) || '.' : path;
  return short.startsWith(`..${sep}`) && short.length > path.length ? path : short;
}

/** Errors come last, so that they are still on the screen when the command ends. */
export function printDiagnostics(diagnostics: readonly Diagnostic[], { verbose }: PrintFlags = {}): void {
  const options = { color: usesColor(process.stderr), showPath };
  const ordered = diagnostics.toSorted((a, b) => Number(a.severity === 'error') - Number(b.severity === 'error'));
  const abridged = verbose ? undefined : abridge(ordered);
  const paragraphs = (abridged?.shown ?? ordered).flatMap((diagnostic) => {
    const text = formatDiagnostic(diagnostic, options);
    const count = abridged?.counts.get(diagnostic);
    return count === undefined ? text : [text, `${count} Use --verbose to see all.`];
  });
  process.stderr.write(paragraphs.map((paragraph) => `${paragraph}\n\n`).join(''));
}

/** Counts diagnostics in words, such as "2 errors, 1 warning". Empty where there are none. */
export function tally(diagnostics: readonly Diagnostic[]): string {
  return (['error', 'warning'] as const)
    .map((severity) => [diagnostics.filter((diagnostic) => diagnostic.severity === severity).length, severity] as const)
    .filter(([count]) => count > 0)
    .map(([count, severity]) => countOf(count, severity))
    .join(', ');
}

export function showDuration(milliseconds: number): string {
  return milliseconds < 1000 ? `${Math.round(milliseconds)} ms` : `${(milliseconds / 1000).toFixed(1)} s`;
}

/** Runs `work` with a progress line, which shows only on a terminal and only if the work takes a while. */
export async function withProgress<Result>(
  work: (onProgress?: (progress: Omit<Progress, 'stage'> & { stage: string }) => void) => Promise<Result>,
): Promise<Result> {
  const { stderr } = process;
  if (!stderr.isTTY || process.env.TERM === 'dumb') return work();
  let nextDraw = performance.now() + QUIET_START_MS;
  let shownStage: string | undefined;
  try {
    return await work(({ stage, done, total }) => {
      const isNewStage = shownStage !== undefined && stage !== shownStage;
      if (!isNewStage && performance.now() < nextDraw) return;
      nextDraw = performance.now() + REDRAW_MS;
      shownStage = stage;
      const bar =
        total === 0 ? '…' : ` ${'█'.repeat((BAR_WIDTH * done) / total).padEnd(BAR_WIDTH, '░')} ${done}/${total}`;
      stderr.write(CLEAR_LINE + `${stage}${bar}`.slice(0, (stderr.columns || 80) - 1));
    });
  } finally {
    if (shownStage !== undefined) stderr.write(CLEAR_LINE);
  }
}

/** A user who ran npx may have no vsite on their PATH. */
export const VSITE = process.env.npm_command === 'exec' ? 'npx vsite' : 'vsite';

/** A path as it can be pasted into a shell. */
export function quoteForShell(path: string): string {
  const safe = path.startsWith('-') ? `./${path}` : path;
  if (process.platform === 'win32') return /^[\p{L}\p{N}_.:\\/-]+$/u.test(safe) ? safe : `"${safe}"`;
  return /^[\p{L}\p{N}_./-]+$/u.test(safe) ? safe : `'${safe.replaceAll("'", "'\\''")}'`;
}
