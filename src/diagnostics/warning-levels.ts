import type { DiagnosticCode } from './codes.js';
import type { Diagnostic } from './diagnostic.js';

export const WARNING_LEVELS = ['off', 'warning', 'error'] as const;

/** The config's `warnings`: what becomes of each kind of warning. */
export type WarningLevels = Readonly<Partial<Record<DiagnosticCode, (typeof WARNING_LEVELS)[number]>>>;

/** The diagnostic at its configured level, or undefined where it is off. An error stays one, whatever its code. */
export function atLevel(diagnostic: Diagnostic, levels: WarningLevels): Diagnostic | undefined {
  const level = levels[diagnostic.code] ?? 'warning';
  if (diagnostic.severity === 'error' || level === 'warning') return diagnostic;
  return level === 'off' ? undefined : { ...diagnostic, severity: 'error' };
}
