import type { DiagnosticCode } from '../../base/diagnostics/codes.js';
import { callSite, type CallSite, type Diagnostic, warning } from '../../base/diagnostics/diagnostic.js';
import { Fault, hintOfThrown, messageOf } from '../../base/diagnostics/fault.js';
import type { Hint } from '../../base/diagnostics/fix.js';
import type { Place } from '../../base/diagnostics/source-text.js';
import { isStackOverflow, RenderError, ValueError } from '../errors.js';
import { perSource } from '../per-source.js';
import { spend } from '../values/budget.js';
import { Jump } from './jumps.js';
import type { Problem, Render } from './program.js';

const STEPS_PER_WARNING = 10;
const MAX_CHAIN = 100;
const MAX_REMEMBERED = 10_000;
/** A layout warns of the same thing on every page, so each warning is built once. */
const warningsIn = perSource(() => new Map<string, Diagnostic>());

export function chainOf({ calls }: Render): CallSite[] {
  return calls
    .slice(-MAX_CHAIN)
    .map(({ label, place }) => callSite(label, place))
    .reverse();
}

function hintOf({ hint }: Problem<DiagnosticCode>): Hint | undefined {
  return typeof hint === 'function' ? hint() : hint;
}

export function fail(render: Render, at: Place, problem: Problem<DiagnosticCode>): never {
  throw new RenderError(problem.message, { code: problem.code, at, hint: hintOf(problem), chain: chainOf(render) });
}

/** Reports a likely mistake that Velocity silently ignores. */
export function warn(render: Render, at: Place, problem: Problem): void {
  if (render.report === undefined) return;
  spend(STEPS_PER_WARNING);
  const known = warningsIn(at.source);
  const { code, message, isSuspicion = false } = problem;
  const key = `${at.offset} ${isSuspicion} ${message}`;
  let diagnostic = known.get(key);
  if (diagnostic === undefined) {
    diagnostic = warning(code, message, { at, hint: hintOf(problem), chain: chainOf(render), isSuspicion });
    if (known.size < MAX_REMEMBERED) known.set(key, diagnostic);
  }
  render.report(diagnostic);
}

/** Reports what `warnCaller` has been given since the last time. */
export function reportCallerWarnings(render: Render, at: Place): void {
  for (const problem of render.callerWarnings.splice(0)) warn(render, at, problem);
}

/** An error in strict mode, and a warning otherwise. */
export function failOrWarn(isStrict: boolean, render: Render, at: Place, problem: Problem): void {
  (isStrict ? fail : warn)(render, at, problem);
}

/** Converts what was thrown at this place into the error to rethrow. A fault that has a place of its own keeps it. */
export function located(thrown: unknown, render: Render, at: Place, subject?: string): unknown {
  if (thrown instanceof Jump || (thrown instanceof Fault && thrown.diagnostic.file !== undefined)) return thrown;
  const details = { at, chain: chainOf(render), cause: thrown };
  if (isStackOverflow(thrown)) {
    const hint =
      'Look for a macro or a template that calls itself without end, or for a list or map that holds itself.';
    return new RenderError('Calls or values nest too deeply.', { ...details, code: 'render-limit', hint });
  }
  const message = (subject === undefined ? '' : `${subject} failed: `) + withFullStop(messageOf(thrown));
  const code =
    thrown instanceof Fault ? thrown.diagnostic.code : thrown instanceof ValueError ? thrown.code : undefined;
  return new RenderError(message, { ...details, code, hint: hintOfThrown(thrown) });
}

/** The host's own errors are seldom written as sentences. */
function withFullStop(message: string): string {
  return /[.!?]$/.test(message) ? message : `${message}.`;
}
