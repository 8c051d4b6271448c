import type { DiagnosticCode } from '../base/diagnostics/codes.js';
import type { CallSite, Details } from '../base/diagnostics/diagnostic.js';
import { Fault } from '../base/diagnostics/fault.js';
import type { Hint } from '../base/diagnostics/fix.js';

interface ErrorDetails extends Details, ErrorOptions {
  readonly code?: DiagnosticCode;
}

export const COPY_HINTS = {
  list: 'Change a copy instead: #set($copy = []) #set($ignore = $copy.addAll($list))',
  map: 'Change a copy instead: #set($copy = {}) #set($ignore = $copy.putAll($map))',
  object: 'Keep a copy of the value in a variable of your own instead: #set($copy = $object.name)',
};

/** A fault in a template, or in the engine's properties. */
abstract class TemplateError extends Fault {
  /** The name of the template that holds the fault. */
  readonly template: string | undefined;
  /** From 1. */
  readonly line: number | undefined;
  /** From 1. */
  readonly column: number | undefined;

  constructor(code: DiagnosticCode, message: string, details: ErrorDetails) {
    super(details.code ?? code, message, details);
    this.template = this.diagnostic.file;
    this.line = this.diagnostic.line;
    this.column = this.diagnostic.column;
  }
}

/** A syntax error, even one that is found while rendering `#parse` or `#evaluate`. */
export class ParseError extends TemplateError {
  override name = 'ParseError';
  readonly #details: ErrorDetails;

  constructor(message: string, details: ErrorDetails = {}) {
    super('template-syntax', message, details);
    this.#details = details;
  }

  /** The same error with the calls that led to its template. */
  static withChain(error: ParseError, chain: readonly CallSite[]): ParseError {
    return new ParseError(error.diagnostic.message, { ...error.#details, chain });
  }
}

/** Any other failure: a method that throws, a missing file, a strict reference, a limit. */
export class RenderError extends TemplateError {
  override name = 'RenderError';

  constructor(message: string, details: ErrorDetails = {}) {
    super('render-failed', message, details);
  }
}

/** Thrown by code that works on values and knows no place. The template node that ran it makes it a RenderError. */
export class ValueError extends Error {
  readonly hint: Hint | undefined;
  readonly code: DiagnosticCode;

  constructor(message: string, hint?: Hint, code: DiagnosticCode = 'render-failed') {
    super(message);
    this.hint = hint;
    this.code = code;
  }
}

/** The render has used up what one of the `limits.*` properties allows. */
export class LimitError extends ValueError {
  override readonly code = 'render-limit';
}

/** The engine's stack ran out. Browsers differ in the class and the words that they use. */
export function isStackOverflow(thrown: unknown): boolean {
  return thrown instanceof Error && /call stack size|too much recursion|stack overflow/i.test(thrown.message);
}

export function refuseChange(kind: keyof typeof COPY_HINTS): never {
  throw new ValueError(`This ${kind} is read-only.`, COPY_HINTS[kind], 'read-only');
}
