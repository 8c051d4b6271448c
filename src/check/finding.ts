import { DEFAULT_LEVELS } from '../base/diagnostics/codes.js';
import { byPlace, type Diagnostic } from '../base/diagnostics/diagnostic.js';
import { placeLabel } from '../base/diagnostics/fault.js';
import type { Place } from '../base/diagnostics/source-text.js';

/** A fault that the check found by itself. Rendering may have met it too. */
export interface Finding {
  readonly diagnostic: Diagnostic;
  /** Where another report of this fault would point, besides the diagnostic's own place. */
  readonly otherPlaces?: readonly Place[];
  /** Other places that the fault affects. They are not reported separately. */
  readonly effects?: readonly Place[];
  /** The fault is a call that lacks an argument, so the macro's own warnings follow from it. */
  readonly lacksArgument?: boolean;
}

/** One diagnostic for each fault, in the order of files and lines. The build's message is kept, so that both commands agree. Where the reports of one fault differ in level, the error wins. */
export function mergeFindings(fromBuild: readonly Diagnostic[], findings: readonly Finding[]): Diagnostic[] {
  const { merged, confirmed } = withoutRepeats(fromBuild, findings);
  const indexByPlace = new Map(merged.map((diagnostic, index) => [identityOf(diagnostic), index]));
  for (const finding of findings) {
    const { otherPlaces = [] } = finding;
    const diagnostic = confirmed.has(finding) ? asError(finding.diagnostic) : finding.diagnostic;
    const labels = [identityOf(diagnostic), ...otherPlaces.map(labelOf)];
    const earlier = labels.map((label) => indexByPlace.get(label)).find((found) => found !== undefined);
    const index = earlier ?? merged.push(diagnostic) - 1;
    for (const label of labels) if (!indexByPlace.has(label)) indexByPlace.set(label, index);
    if (isError(diagnostic) && !isError(merged[index]!)) merged[index] = diagnostic;
    // The check has read every template, so it knows better where an unknown macro is defined. And a suggestion is the best hint.
    const kept = merged[index]!;
    const knowsBetter = diagnostic.code === 'unknown-macro' || (diagnostic.fix && !kept.fix) || kept.hint === undefined;
    if (knowsBetter && diagnostic.hint !== undefined)
      merged[index] = { ...kept, hint: diagnostic.hint, fix: diagnostic.fix };
  }
  return merged.sort(byPlace);
}

/** Leaves out what the build says of a finding's effects. `confirmed` are the findings that had an error among those. */
function withoutRepeats(
  fromBuild: readonly Diagnostic[],
  findings: readonly Finding[],
): { merged: Diagnostic[]; confirmed: Set<Finding> } {
  const byMessage = new Map(findings.map((finding) => [finding.diagnostic.message, finding]));
  const incompleteCalls = new Map(
    findings.filter(({ lacksArgument }) => lacksArgument).map((finding) => [placeLabel(finding.diagnostic), finding]),
  );
  const byEffect = new Map(findings.flatMap((finding) => finding.effects?.map((at) => [labelOf(at), finding]) ?? []));
  const causeOf = (diagnostic: Diagnostic): Finding | undefined =>
    byEffect.get(placeLabel(diagnostic)) ??
    diagnostic.chain?.map((call) => incompleteCalls.get(placeLabel(call))).find((found) => found !== undefined);
  const confirmed = new Set<Finding>();
  const seen = new Set<string>();
  const errorsFirst = fromBuild.toSorted((a, b) => Number(isError(b)) - Number(isError(a)));
  const merged = errorsFirst.filter((diagnostic) => {
    const { code, line, message, page } = diagnostic;
    if (line !== undefined && (page === undefined || !(code in DEFAULT_LEVELS))) return true;
    const cause = line === undefined ? byMessage.get(message) : causeOf(diagnostic);
    if (cause && isError(diagnostic)) confirmed.add(cause);
    // One reference may fail in different ways on different pages.
    const isRepeat = cause !== undefined || seen.has(identityOf(diagnostic));
    seen.add(identityOf(diagnostic));
    return !isRepeat;
  });
  return { merged, confirmed };
}

function isError({ severity }: Diagnostic): boolean {
  return severity === 'error';
}

function asError(diagnostic: Diagnostic): Diagnostic {
  return { ...diagnostic, severity: 'error', isSuspicion: undefined };
}

function identityOf(diagnostic: Diagnostic): string {
  return diagnostic.line === undefined ? `${placeLabel(diagnostic)} ${diagnostic.message}` : placeLabel(diagnostic);
}

function labelOf({ source, offset }: Place): string {
  return placeLabel({ file: source.path, ...source.position(offset) });
}
