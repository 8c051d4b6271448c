import type { Diagnostic, Report } from './diagnostic.js';
import { placeLabel } from './fault.js';
import { atLevel, type WarningLevels } from './warning-levels.js';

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
