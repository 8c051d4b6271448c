import type { Diagnostic } from '../diagnostics/diagnostic.js';

/** Remembers which diagnostics the user has been told of, so that each is told once for as long as it lasts. */
export class ReportedDiagnostics {
  readonly #reported = new Map<string, Diagnostic['severity']>();

  /** Those that have not been told yet. From now on they have. */
  takeNew(diagnostics: readonly Diagnostic[]): Diagnostic[] {
    const fresh = diagnostics.filter((diagnostic) => !this.#reported.has(keyOf(diagnostic)));
    for (const diagnostic of fresh) this.#reported.set(keyOf(diagnostic), diagnostic.severity);
    return fresh;
  }

  /** Forgets what is not among `all` the site's diagnostics. True if the last error has thereby gone. */
  keepOnly(all: readonly Diagnostic[]): boolean {
    const lasting = new Set(all.map(keyOf));
    const hadErrors = [...this.#reported.values()].includes('error');
    const hasErrors = all.some(({ severity }) => severity === 'error');
    for (const [key, severity] of this.#reported) {
      // An error can keep a warning from being met, which is not to say that it has been mended.
      if (!lasting.has(key) && (severity === 'error' || !hasErrors)) this.#reported.delete(key);
    }
    return hadErrors && !hasErrors;
  }
}

/** The faulty line's text stands in for its number, which changes whenever a line is added above it. */
function keyOf({ severity, file, message, frame = '' }: Diagnostic): string {
  return JSON.stringify([severity, file, message, /^> *\d+ \|(.*)$/m.exec(frame)?.[1]]);
}
