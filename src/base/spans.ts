/** A range of offsets in a text. `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Replacement extends Span {
  readonly text: string;
}

/** `replacements` are in order, and do not overlap. */
export function replaceSpans(text: string, replacements: readonly Replacement[]): string {
  let result = '';
  let copied = 0;
  for (const replacement of replacements) {
    result += text.slice(copied, replacement.start) + replacement.text;
    copied = replacement.end;
  }
  return result + text.slice(copied);
}

/** The index of the first span that starts at or after an offset. */
export function firstFrom(sorted: readonly Span[], start: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >> 1;
    if (sorted[middle]!.start < start) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The span that holds the character at an offset. The spans are in order, and do not overlap. */
export function spanAt<Found extends Span>(sorted: readonly Found[], offset: number): Found | undefined {
  const span = sorted[firstFrom(sorted, offset + 1) - 1];
  return span !== undefined && offset < span.end ? span : undefined;
}

/** In order, with those that overlap joined. */
export function mergedSpans(spans: readonly Span[]): Span[] {
  const merged: { start: number; end: number }[] = [];
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last !== undefined && start < last.end) last.end = Math.max(last.end, end);
    else merged.push({ start, end });
  }
  return merged;
}
