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
