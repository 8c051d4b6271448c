import type { CallSite, Diagnostic } from './diagnostic.js';
import { placeLabel } from './fault.js';

export interface FormatOptions {
  readonly color?: boolean;
  /** Shortens a path for the reader. */
  readonly showPath?: (path: string) => string;
}

const ANSI = { error: 31, warning: 33, bold: 1, dim: 2, hint: 36 } as const;
const MAX_CALLS_SHOWN = 8;

/** A diagnostic as text for a terminal: place, message, code, code frame, hint, call chain and page. */
export function formatDiagnostic(diagnostic: Diagnostic, options: FormatOptions = {}): string {
  const { color = false, showPath = (path: string): string => path } = options;
  const paint = (style: keyof typeof ANSI, text: string): string => {
    const printable = withoutControls(text);
    return color ? `\x1b[${ANSI[style]}m${printable}\x1b[0m` : printable;
  };
  const where = (place: Diagnostic | CallSite): string =>
    placeLabel({ ...place, file: place.file && showPath(place.file) });

  const { severity, code, message, frame, hint, chain = [], page } = diagnostic;
  const place = diagnostic.file === undefined ? '' : `${paint('bold', where(diagnostic))}: `;
  const [headline, ...rest] = withoutControls(message).split('\n');
  const lines = [`${place}${paint(severity, severity)}: ${headline} ${paint('dim', `[${code}]`)}`, ...rest];
  for (const row of frame?.split('\n') ?? []) {
    const style = row.startsWith('>') ? 'bold' : /^ +\|\s*\^+$/.test(row) ? severity : 'dim';
    lines.push(`  ${paint(style, row)}`);
  }
  if (hint !== undefined) lines.push(`  ${paint('hint', hint.replaceAll('\n', '\n  '))}`);
  const calls = chain.map((call) => `in ${call.label}, called at ${where(call)}`);
  if (calls.length > MAX_CALLS_SHOWN) {
    const hidden = calls.length - MAX_CALLS_SHOWN + 1;
    calls.splice(MAX_CALLS_SHOWN / 2, hidden, `… ${hidden} more calls`);
  }
  if (page !== undefined) calls.push(`while rendering ${page}`);
  return [...lines, ...calls.map((call) => `  ${paint('dim', call)}`)].join('\n');
}

/** Users' text is quoted in messages, and must not be able to drive the terminal. */
function withoutControls(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]/gu, '\uFFFD');
}

/** "1 page", "2,000 pages". */
export function countOf(count: number, noun: string): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${noun}${count === 1 ? '' : 's'}`;
}
