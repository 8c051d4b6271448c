import type { Span } from './ast.js';

/** The spans that overlap a range, out of a list that is in order and has no overlaps. It searches by halves. */
export function spansWithin<Item extends Span>(spans: readonly Item[], { start, end }: Span): Item[] {
  let [first, bound] = [0, spans.length];
  while (first < bound) {
    const middle = (first + bound) >> 1;
    if (spans[middle]!.end <= start) first = middle + 1;
    else bound = middle;
  }
  let last = first;
  while (last < spans.length && spans[last]!.start < end) last++;
  return spans.slice(first, last);
}
