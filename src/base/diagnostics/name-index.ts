import { nearestName } from './nearest-name.js';

/** Up to this many names are all compared. */
const FEW = 100;
/** Two limits bound the work of one search. */
const MAX_ENTRIES_READ = 2000;
const MAX_COMPARED = 16;

/**
 * `nearestName` for many searches among many names. Comparing each with each would take quadratic time, so a name is
 * compared only with those that are one edit away. If there is none, it is compared with those that share the most of
 * its rarest trigrams (runs of three characters).
 */
export class NameIndex {
  readonly #names: readonly string[];
  /** The indexes of the names that have each trigram. */
  readonly #byTrigram = new Map<string, number[]>();
  /** The indexes of the names, by the name in lower case. */
  readonly #byLowerCase = new Map<string, number[]>();
  /** By their first two characters, which tells what may follow those. */
  readonly #trigramsByStart = new Map<string, string[]>();
  /** By the index of a name. All are 0 between searches. */
  readonly #sharedCounts: Uint16Array;

  constructor(names: Iterable<string>) {
    this.#names = [...names];
    this.#sharedCounts = new Uint16Array(this.#names.length);
    if (this.#names.length <= FEW) return;
    for (const [index, name] of this.#names.entries()) {
      append(this.#byLowerCase, name.toLowerCase(), index);
      for (const trigram of trigramsOf(name)) append(this.#byTrigram, trigram, index);
    }
    for (const trigram of this.#byTrigram.keys()) append(this.#trigramsByStart, trigram.slice(0, 2), trigram);
  }

  nearest(name: string): string | undefined {
    if (this.#names.length <= FEW) return nearestName(name, this.#names);
    // The order given to the constructor decides between names that are equally near.
    const nearestOf = (indexes: number[]): string | undefined =>
      nearestName(
        name,
        indexes.sort((a, b) => a - b).map((index) => this.#names[index]!),
      );
    return nearestOf(this.#withinOneEdit(name.toLowerCase())) ?? nearestOf(this.#similarTo(name));
  }

  #withinOneEdit(name: string): number[] {
    const edited = [name];
    for (let at = 0; at <= name.length; at++) {
      const [before, after] = [name.slice(0, at), name.slice(at)];
      const trigrams = this.#trigramsByStart.get(`  ${before}`.slice(-2));
      // No name starts like this, so the mistake is not further on.
      if (trigrams === undefined) break;
      edited.push(before + after.slice(1), before + after.charAt(1) + after.charAt(0) + after.slice(2));
      for (const trigram of trigrams) edited.push(before + trigram[2]! + after, before + trigram[2]! + after.slice(1));
    }
    return edited.flatMap((other) => this.#byLowerCase.get(other) ?? []);
  }

  #similarTo(name: string): number[] {
    const counts = this.#sharedCounts;
    const lists = Array.from(trigramsOf(name), (trigram) => this.#byTrigram.get(trigram) ?? []);
    const found: number[] = [];
    let remaining = MAX_ENTRIES_READ;
    for (const list of lists.sort((a, b) => a.length - b.length)) {
      // A part of a list would favour the first names, so it is read only where there is nothing else.
      if (list.length > remaining && found.length > 0) break;
      for (const index of list.slice(0, remaining)) if (counts[index]!++ === 0) found.push(index);
      remaining = Math.max(0, remaining - list.length);
    }

    const best: { index: number; score: number }[] = [];
    for (const index of found) {
      const score = counts[index]! - Math.abs(this.#names[index]!.length - name.length);
      counts[index] = 0;
      if (best.length === MAX_COMPARED && score <= best.at(-1)!.score) continue;
      best.splice(best.findLastIndex((other) => other.score >= score) + 1, 0, { index, score });
      if (best.length > MAX_COMPARED) best.pop();
    }
    return best.map(({ index }) => index);
  }
}

function append<Item>(lists: Map<string, Item[]>, key: string, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** The padding gives the first and the last character as many trigrams as the others. */
function trigramsOf(name: string): Set<string> {
  const padded = `  ${name.toLowerCase()}  `;
  const trigrams = new Set<string>();
  for (let start = 0; start + 3 <= padded.length; start++) trigrams.add(padded.slice(start, start + 3));
  return trigrams;
}
