import { suggest, type Suggestion } from './fix.js';

/** The candidate that `name` is most likely a typo for, if any is close. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = name.toLowerCase();
  let nearest: string | undefined;
  let bound = Math.max(1, Math.floor((name.length + 1) / 3)) + 1;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) >= bound) continue;
    const distance = editDistance(wanted, candidate.toLowerCase(), bound);
    if (distance < bound && distance < name.length) {
      nearest = candidate;
      bound = distance;
    }
  }
  return nearest;
}

/** Whether one letter is wrong, missing or extra, or two are swapped. */
export function isOneEditFrom(name: string, other: string): boolean {
  return editDistance(name, other, 2) === 1;
}

/** A hint that offers the nearest candidate, written by `show`. */
export function didYouMean(
  name: string,
  candidates: Iterable<string>,
  show: (candidate: string) => string = (candidate) => `"${candidate}"`,
): Suggestion | undefined {
  const nearest = nearestName(name, candidates);
  return nearest === undefined ? undefined : suggest({ wrong: name, right: nearest }, show(nearest));
}

/** Levenshtein's distance, where swapping two neighbours counts as one edit. It gives up at `limit`. */
function editDistance(first: string, second: string, limit: number): number {
  let shared = 0;
  while (shared < first.length && first[shared] === second[shared]) shared++;
  const [a, b] = [first.slice(shared), second.slice(shared)];
  let twoBack: number[] = [];
  let previous: number[] = [];
  for (let j = 0; j <= b.length; j++) previous.push(j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    let least = i;
    for (let j = 1; j <= b.length; j++) {
      let best = Math.min(previous[j]! + 1, row[j - 1]! + 1, previous[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) best = Math.min(best, twoBack[j - 2]! + 1);
      row.push(best);
      least = Math.min(least, best);
    }
    if (least >= limit) return limit;
    twoBack = previous;
    previous = row;
  }
  return previous[b.length]!;
}
