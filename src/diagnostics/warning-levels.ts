import { DEFAULT_LEVELS, type DiagnosticCode } from './codes.js';
import type { Diagnostic } from './diagnostic.js';

export const WARNING_LEVELS = ['off', 'warning', 'error'] as const;

/** The config's `warnings`: what becomes of each kind of warning. */
export type WarningLevels = Readonly<Partial<Record<DiagnosticCode, (typeof WARNING_LEVELS)[number]>>>;

/** The diagnostic at the config's level, else at its code's. Undefined where it is off. An error stays one, whatever its code. */
export function atLevel(diagnostic: Diagnostic, levels: WarningLevels): Diagnostic | undefined {
  const { code, isSuspicion } = diagnostic;
  const level = levels[code] ?? (isSuspicion ? 'warning' : (DEFAULT_LEVELS as WarningLevels)[code]);
  if (diagnostic.severity === 'error' || (level ?? 'warning') === 'warning') return diagnostic;
  return level === 'off' ? undefined : { ...diagnostic, severity: 'error' };
}
