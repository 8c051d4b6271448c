import { codeFrame } from './code-frame.js';
import type { DiagnosticCode, WarningCode } from './codes.js';
import { type Fix, type Hint, placeFix, Suggestion } from './fix.js';
import type { Place } from './source-text.js';

/** One macro call, `#parse` or `#evaluate` on the way to a fault. */
export interface CallSite {
  /** The call, such as `#card` or `#parse("partials/head.vm")`. */
  readonly label: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** An error or a warning about a user's files. It is plain data, fit for JSON. */
export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  /** Names the kind of fault, such as `broken-link`. Unlike the wording, it never changes. */
  readonly code: DiagnosticCode;
  /** What is wrong. */
  readonly message: string;
  /** How to fix it. */
  readonly hint?: string;
  /** The edit that the hint suggests, if it suggests one. */
  readonly fix?: Fix;
  readonly file?: string;
  /** From 1, counted from the top of the file. */
  readonly line?: number;
  readonly column?: number;
  /** How far the faulty text runs from there, in UTF-16 code units. */
  readonly length?: number;
  /** The lines around the place, with carets under it. */
  readonly frame?: string;
  /** The calls that led here, innermost first. */
  readonly chain?: readonly CallSite[];
  /** The URL of the page that was being rendered. */
  readonly page?: string;
  /** Set where vsite cannot be sure of the fault. It is then a warning by default, whatever its code. */
  readonly isSuspicion?: true;
}

export interface Details {
  /** A place, or a path where the fault concerns a whole file. */
  readonly at?: Place | string;
  readonly hint?: Hint;
  readonly chain?: readonly CallSite[];
  /** See `Diagnostic.isSuspicion`. */
  readonly isSuspicion?: boolean;
}

/** Takes diagnostics that do not stop the current work. */
export type Report = (diagnostic: Diagnostic) => void;

/** For work whose faults are reported elsewhere, such as reading a file a second time. */
export const ignore: Report = () => undefined;

export function error(code: DiagnosticCode, message: string, details: Details = {}): Diagnostic {
  return describe('error', code, message, details);
}

/** A fault that the work can go on after. It gets its level in the end: see `atLevel`. */
export function warning(code: WarningCode, message: string, details: Details = {}): Diagnostic {
  return describe('warning', code, message, details);
}

export function callSite(label: string, { source, offset }: Place): CallSite {
  return { label, file: source.path, ...source.position(offset) };
}

/** Orders by file, then by line and column. */
export function byPlace(a: Diagnostic, b: Diagnostic): number {
  const [first, second] = [a.file ?? '', b.file ?? ''];
  if (first !== second) return first < second ? -1 : 1;
  return (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
}

function describe(
  severity: Diagnostic['severity'],
  code: DiagnosticCode,
  message: string,
  { at, hint, chain, isSuspicion }: Details,
): Diagnostic {
  return {
    severity,
    code,
    message,
    ...(hint !== undefined && { hint: String(hint) }),
    ...(hint instanceof Suggestion && { fix: fixOf(hint, at) }),
    ...(typeof at === 'string' && { file: at }),
    ...(typeof at === 'object' && { file: at.source.path, ...at.source.position(at.offset), frame: codeFrame(at) }),
    ...(typeof at === 'object' && at.length !== undefined && { length: at.length }),
    ...(chain !== undefined && chain.length > 0 && { chain }),
    ...(isSuspicion && { isSuspicion }),
  };
}

function fixOf({ change }: Suggestion, at: Details['at']): Fix {
  return typeof at === 'object' ? placeFix(change, at) : { wrong: change.wrong, right: change.right };
}
