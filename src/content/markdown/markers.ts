// Markers are numbered tokens that stand in for calls and formulas. They pass through any Markdown parser unchanged, in
// text and in URLs. They start and end with punctuation, as a call does, so emphasis around them works the same.

import { memoizeGlobally } from '../../base/lazy.js';
import type { Span } from '../../base/spans.js';

export interface FoundMarker extends Span {
  readonly id: number;
}

// A plugin that parses raw HTML turns the block form into a comment.
const patternOf = memoizeGlobally(
  (key: string) => new RegExp(String.raw`\+${key}(\d+)\+|<(?:!--)?\?${key}(\d+)\?(?:--)?>`, 'g'),
);

/** The word that a set of markers shares. The text does not hold it, not even in the markers of an earlier step. */
export function markerKeyFor(text: string): string {
  let suffix = 0;
  while (text.includes(`vsite${suffix}x`)) suffix++;
  return `vsite${suffix}x`;
}

export function inlineMarker(key: string, id: number): string {
  return `+${key}${id}+`;
}

/** A processing instruction: alone on a line it is a block of its own, which needs no blank lines around it. */
export function blockMarker(key: string, id: number): string {
  return `<?${key}${id}?>`;
}

export function findMarkers(text: string, key: string): FoundMarker[] {
  return Array.from(text.matchAll(patternOf(key)), (found) => ({
    id: Number(found[1] ?? found[2]),
    start: found.index,
    end: found.index + found[0].length,
  }));
}

export function replaceMarkers(text: string, key: string, replacement: (id: number) => string): string {
  return text.replace(patternOf(key), (_, inline?: string, block?: string) => replacement(Number(inline ?? block)));
}
