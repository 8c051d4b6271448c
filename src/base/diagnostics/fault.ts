import type { DiagnosticCode } from './codes.js';
import { type Details, type Diagnostic, error, type Report } from './diagnostic.js';
import { type Hint, Suggestion } from './fix.js';

/** A user's mistake that stops the current work. It is shown as its diagnostic, never with a stack trace. */
export class Fault extends Error {
  override name = 'Fault';
  readonly diagnostic: Diagnostic;

  constructor(code: DiagnosticCode, message: string, details: Details & ErrorOptions = {}) {
    const diagnostic = error(code, message, details);
    const place = placeLabel(diagnostic);
    super(place === '' ? message : `${place}: ${message}`, details.cause === undefined ? {} : { cause: details.cause });
    this.diagnostic = diagnostic;
  }
}

/** `path:line:column`, or as much of it as is known. */
export function placeLabel({ file, line, column }: Pick<Diagnostic, 'file' | 'line' | 'column'>): string {
  return [file, line, column].filter((part) => part !== undefined).join(':');
}

/** Reports a Fault. Anything else is a bug in vsite, and is thrown again. */
export function reportFault(thrown: unknown, report: Report): void {
  if (!(thrown instanceof Fault)) throw thrown;
  report(thrown.diagnostic);
}

/** Reports a Fault in `work` and goes on, so that one run finds all faulty files. */
export function attempt<Result>(report: Report, work: () => Result): Result | undefined {
  try {
    return work();
  } catch (thrown) {
    reportFault(thrown, report);
    return undefined;
  }
}

/** The message of whatever was thrown. */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}

/** The hint of whatever was thrown. A site's own code may give its errors one. */
export function hintOfThrown(thrown: unknown): Hint | undefined {
  const { hint } = (thrown instanceof Fault ? thrown.diagnostic : Object(thrown)) as { hint?: unknown };
  return typeof hint === 'string' || hint instanceof Suggestion ? hint : undefined;
}

/** A Fault for an existing diagnostic. */
export class KnownFault extends Fault {
  override readonly diagnostic: Diagnostic;

  constructor(diagnostic: Diagnostic) {
    super(diagnostic.code, diagnostic.message);
    this.diagnostic = diagnostic;
  }
}
