import { type DiagnosticCode, WARNING_CODES } from './codes.js';
import type { Diagnostic } from './diagnostic.js';
import { countOf } from './format.js';

/** Up to this many of one kind are all shown. */
const MOST_IN_FULL = 10;
const EXAMPLES = 5;
/** The other kinds are always errors, and each of those is shown. */
const ABRIDGED_CODES: ReadonlySet<DiagnosticCode> = new Set(WARNING_CODES);

export interface Abridged {
  /** In the order given. */
  readonly shown: readonly Diagnostic[];
  /** A sentence that counts the rest of a kind, by the last example of that kind. */
  readonly counts: ReadonlyMap<Diagnostic, string>;
}

/** Cuts each numerous kind of warning, raised or not, down to a few examples and a count. */
export function abridge(diagnostics: readonly Diagnostic[]): Abridged {
  const hidden = new Set<Diagnostic>();
  const counts = new Map<Diagnostic, string>();
  for (const kind of byKind(diagnostics.filter(({ code }) => ABRIDGED_CODES.has(code)))) {
    if (kind.length <= MOST_IN_FULL) continue;
    const examples = examplesOf(kind);
    const rest = kind.filter((diagnostic) => !examples.has(diagnostic));
    for (const diagnostic of rest) hidden.add(diagnostic);
    counts.set(
      kind.findLast((diagnostic) => examples.has(diagnostic))!,
      describeRest(rest),
    );
  }
  return { shown: diagnostics.filter((diagnostic) => !hidden.has(diagnostic)), counts };
}

function byKind(diagnostics: readonly Diagnostic[]): Iterable<Diagnostic[]> {
  const kinds = new Map<string, Diagnostic[]>();
  for (const diagnostic of diagnostics) {
    const key = `${diagnostic.severity} ${diagnostic.code}`;
    if (!kinds.has(key)) kinds.set(key, []);
    kinds.get(key)!.push(diagnostic);
  }
  return kinds.values();
}

/** Different messages come first, so that a rare cause is not hidden behind a common one. */
function examplesOf(kind: readonly Diagnostic[]): Set<Diagnostic> {
  const firstByMessage = new Map<string, Diagnostic>();
  for (const diagnostic of kind) {
    if (!firstByMessage.has(diagnostic.message)) firstByMessage.set(diagnostic.message, diagnostic);
  }
  return new Set([...new Set([...firstByMessage.values(), ...kind])].slice(0, EXAMPLES));
}

function describeRest(rest: readonly Diagnostic[]): string {
  const { severity, code } = rest[0]!;
  const files = new Set(rest.flatMap(({ file }) => file ?? []));
  const where = files.size === 0 ? '' : ` in ${countOf(files.size, 'file')}`;
  return `… and ${countOf(rest.length, `more ${severity}`)} [${code}]${where}.`;
}
