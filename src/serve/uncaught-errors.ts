import { type Diagnostic, error } from '../base/diagnostics/diagnostic.js';
import { Fault, messageOf } from '../base/diagnostics/fault.js';
import { originOfError } from '../config/modules/errors.js';

const FRAME = /^\s+at (?!.*\bnode:)(.+)$/m;

/** A diagnostic for whatever was thrown. A long-running command must continue even after an error that is not a Fault. */
export function diagnosticOf(thrown: unknown): Diagnostic {
  if (thrown instanceof Fault) return thrown.diagnostic;
  const origin = originOfError(thrown) ?? (thrown instanceof Error ? FRAME.exec(thrown.stack ?? '')?.[1] : undefined);
  const advice = 'If it does not come from your config or a plugin, it is a bug in vsite: please report it.';
  return error('uncaught-error', `An error was thrown and not caught: ${messageOf(thrown)}`, {
    hint: origin === undefined ? advice : `It comes from ${origin}.\n${advice}`,
  });
}
