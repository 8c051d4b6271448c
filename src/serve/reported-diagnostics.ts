import type { Diagnostic } from '../base/diagnostics/diagnostic.js';

/** Remembers which diagnostics have been reported, so that each is reported once until it is fixed. */
export class ReportedDiagnostics {
  readonly #reported = new Map<string, Diagnostic['severity']>();

  /** Returns unreported diagnostics and marks them reported. */
  takeNew(diagnostics: readonly Diagnostic[]): Diagnostic[] {
    const fresh = diagnostics.filter((diagnostic) => !this.#reported.has(keyOf(diagnostic)));
    for (const diagnostic of fresh) this.#reported.set(keyOf(diagnostic), diagnostic.severity);
    return fresh;
  }

  /** Forgets the diagnostics that are not in `all`. Returns true if that removes the last error. */
  keepOnly(all: readonly Diagnostic[]): boolean {
    const lasting = new Set(all.map(keyOf));
    const hadErrors = [...this.#reported.values()].includes('error');
    const hasErrors = all.some(({ severity }) => severity === 'error');
    for (const [key, severity] of this.#reported) {
      // An error can stop the work before a warning is found, so the warning may still apply.
      if (!lasting.has(key) && (severity === 'error' || !hasErrors)) this.#reported.delete(key);
    }
    return hadErrors && !hasErrors;
  }
}

/** Uses the line's text and not its number, which changes whenever a line is added above it. */
function keyOf({ severity, file, message, frame = '' }: Diagnostic): string {
  return JSON.stringify([severity, file, message, /^> *\d+ \|(.*)$/m.exec(frame)?.[1]]);
}
