import type { WarningCode } from '../diagnostics/codes.js';
import type { Diagnostic, Report } from '../diagnostics/diagnostic.js';
import { Fault } from '../diagnostics/fault.js';

export type Problem = Pick<Diagnostic, 'message' | 'hint'> & { readonly code: WarningCode };

/**
 * Gives the warning of a method, such as `$site.link`, the place of its call in a template.
 *
 * The engine tracks no place while all goes well, and works it out only for what is thrown. So the first time that a
 * problem is met it is thrown, and the render starts over with the place known. A sound site pays nothing for this.
 */
export class CallerWarnings {
  readonly #placed = new Map<string, Diagnostic>();
  readonly #report: Report;
  #isRendering = false;
  #thrown: Problem | undefined;

  constructor(report: Report) {
    this.#report = report;
  }

  warn(problem: Problem): void {
    const placed = this.#placed.get(problem.message);
    if (placed) return this.#report(placed);
    if (!this.#isRendering) return;
    this.#thrown = problem;
    throw new Error(problem.message);
  }

  run(render: () => string): string {
    this.#isRendering = true;
    try {
      for (;;) {
        try {
          return render();
        } catch (thrown) {
          if (!this.#thrown || !(thrown instanceof Fault)) throw thrown;
          this.#placed.set(this.#thrown.message, { ...thrown.diagnostic, ...this.#thrown, severity: 'warning' });
          this.#thrown = undefined;
        }
      }
    } finally {
      this.#isRendering = false;
    }
  }
}
