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
