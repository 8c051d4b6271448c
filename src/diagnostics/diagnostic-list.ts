import type { Diagnostic, Report } from './diagnostic.js';
import { placeLabel } from './fault.js';

/** Collects a run's diagnostics. A fault in a layout shows on every page, so each is kept once per place. */
export class DiagnosticList {
  readonly #byKey = new Map<string, Diagnostic>();

  readonly report: Report = (diagnostic) => {
    const key = `${placeLabel(diagnostic)} ${diagnostic.message}`;
    if (!this.#byKey.has(key)) this.#byKey.set(key, diagnostic);
  };

  /** In the order reported. */
  get all(): Diagnostic[] {
    return [...this.#byKey.values()];
  }

  get errors(): Diagnostic[] {
    return this.all.filter(({ severity }) => severity === 'error');
  }
}
