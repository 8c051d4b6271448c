import { DEFAULT_LEVELS, type DiagnosticCode } from './codes.js';
import type { Diagnostic, Report } from './diagnostic.js';
import { placeLabel } from './fault.js';

/** Collects a run's diagnostics. A fault in a layout shows on every page, so each is kept once per place. */
export class DiagnosticList {
  /**
   * Applied as the list is read. So they also cover what was reported before the config was known, and the code that
   * reports never mistakes a raised warning for a fault that stops its work.
   */
  levels: WarningLevels = {};
  readonly #byKey = new Map<string, Diagnostic>();

  readonly report: Report = (diagnostic) => {
    const key = `${diagnostic.severity} ${placeLabel(diagnostic)} ${diagnostic.message}`;
    const known = this.#byKey.get(key);
    // A fault that is only suspected on one page may be certain on another.
    if (!known || (known.isSuspicion && !diagnostic.isSuspicion)) this.#byKey.set(key, diagnostic);
  };

  /** In the order reported. */
  get all(): Diagnostic[] {
    return [...this.#byKey.values()].flatMap((diagnostic) => atLevel(diagnostic, this.levels) ?? []);
  }

  get errors(): Diagnostic[] {
    return this.all.filter(({ severity }) => severity === 'error');
  }
}

/** A value with what was reported while it was made. A cache keeps both, so that a fault is reported each time. */
export class Recorded<Value> {
  readonly value: Value;
  /** Work that returns a promise adds to these until the promise settles. */
  readonly diagnostics: Diagnostic[] = [];

  constructor(work: (report: Report) => Value) {
    this.value = work((diagnostic) => void this.diagnostics.push(diagnostic));
  }

  /** Reports the diagnostics again, and gives the value. */
  replay(report: Report): Value {
    for (const diagnostic of this.diagnostics) report(diagnostic);
    return this.value;
  }

  /** A diagnostic shows lines of its file, so it cannot be kept over an edit to that file. */
  quotesAny(paths: ReadonlySet<string>): boolean {
    return this.diagnostics.some(({ file }) => file !== undefined && paths.has(file));
  }
}

export const WARNING_LEVELS = ['off', 'warning', 'error'] as const;

/** The config's `warnings`: what becomes of each kind of warning. */
export type WarningLevels = Readonly<Partial<Record<DiagnosticCode, (typeof WARNING_LEVELS)[number]>>>;

/** The diagnostic at the config's level, else at its code's. Undefined where it is off. An error stays one, whatever its code. */
export function atLevel(diagnostic: Diagnostic, levels: WarningLevels): Diagnostic | undefined {
  const { code, isSuspicion } = diagnostic;
  const level = levels[code] ?? (isSuspicion ? 'warning' : (DEFAULT_LEVELS as WarningLevels)[code]);
  if (diagnostic.severity === 'error' || (level ?? 'warning') === 'warning') return diagnostic;
  return level === 'off' ? undefined : { ...diagnostic, severity: 'error' };
}
