import type { Diagnostic } from '../../base/diagnostics/diagnostic.js';
import { Fault, messageOf, placeLabel } from '../../base/diagnostics/fault.js';
import type { Place } from '../../base/diagnostics/source-text.js';

/** Finds the user's text for a line and a column of the code that runs. Both count from 1. */
export type Locate = (line: number, column: number) => Place | undefined;

/** An import that cannot be satisfied. It has Node's `code`, because code that catches it may test that. */
export class ImportError extends Error {
  readonly code: string;
  readonly hint: string | undefined;
  /** The import statement, which has no stack frame. */
  at: Place | string | undefined;

  constructor(code: string, message: string, hint?: string) {
    super(message);
    this.code = code;
    this.hint = hint;
  }
}

/** By the name that a script has in stack traces. It is global because an uncaught error does not say whose it is. */
const scripts = new Map<string, { names: string[]; locate: Locate }>();

/** Makes the stack frames of a script traceable. It replaces an earlier script of that name. */
export function registerScript(name: string, locate: Locate, ...otherNames: string[]): void {
  scripts.set(name, { names: [name, ...otherNames], locate });
}

/** The innermost of the user's own lines that led to an error. */
export function placeOfError(thrown: unknown): Place | undefined {
  if (!(thrown instanceof Error)) return undefined;
  for (const frame of String(thrown.stack).split('\n')) {
    const [, start = '', line, column] = /^(\s+at .+):(\d+):(\d+)\)?$/.exec(frame) ?? [];
    for (const { names, locate } of scripts.values()) {
      const isIn = names.some((name) => start.endsWith(` ${name}`) || start.endsWith(`(${name}`));
      const place = isIn && locate(Number(line), Number(column));
      if (place) return place;
    }
  }
  return undefined;
}

/** Where in the user's code an error was thrown, as `path:line:column`, for a diagnostic whose own place is elsewhere, such as in a template. */
export function originOfError(thrown: unknown): string | undefined {
  const place = placeOfError(thrown);
  return place && placeLabel({ file: place.source.path, ...place.source.position(place.offset) });
}

/** The diagnostic of a template's fault. If one of the user's functions caused it, the hint says where that failed. */
export function withOrigin({ diagnostic, cause }: Fault): Diagnostic {
  const origin = originOfError(cause);
  if (origin === undefined) return diagnostic;
  return { ...diagnostic, hint: [`It comes from ${origin}.`, diagnostic.hint].filter(Boolean).join('\n') };
}

/** A Fault for what the user's code threw. `fallback` is used where the error has no trace of that code. */
export function faultFor(thrown: unknown, doing: string, fallback: Place | string): Fault {
  if (thrown instanceof Fault) return thrown;
  const details = {
    at: (thrown instanceof ImportError ? thrown.at : undefined) ?? placeOfError(thrown) ?? fallback,
    cause: thrown,
  };
  return thrown instanceof ImportError
    ? new Fault('config-failed', thrown.message, { ...details, hint: thrown.hint })
    : new Fault('config-failed', `${doing}: ${messageOf(thrown)}`, details);
}
