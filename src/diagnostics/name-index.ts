import { nearestName } from './nearest-name.js';

/** Up to this many names are all compared. */
const FEW = 100;
/** These two bound the work of one search. */
const MAX_ENTRIES_READ = 2000;
const MAX_COMPARED = 16;

/**
 * `nearestName` for many searches among many names. Comparing each with each would take quadratic time, so a name is
 * compared only with those that share the most of its rarest trigrams (runs of three characters).
 */
export class NameIndex {
  readonly #names: readonly string[];
  /** The indexes of the names that have each trigram. */
  readonly #byTrigram = new Map<string, number[]>();
  /** By the index of a name. All are 0 between searches. */
  readonly #sharedCounts: Uint16Array;

  constructor(names: Iterable<string>) {
    this.#names = [...names];
    this.#sharedCounts = new Uint16Array(this.#names.length);
    if (this.#names.length <= FEW) return;
    for (const [index, name] of this.#names.entries()) {
      for (const trigram of trigramsOf(name)) {
        const indexes = this.#byTrigram.get(trigram);
        if (indexes) indexes.push(index);
        else this.#byTrigram.set(trigram, [index]);
      }
    }
  }

  nearest(name: string): string | undefined {
    return nearestName(name, this.#names.length <= FEW ? this.#names : this.#similarTo(name));
  }

  /** In the order given to the constructor, which decides between names that are equally near. */
  #similarTo(name: string): string[] {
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
    return best.sort((a, b) => a.index - b.index).map(({ index }) => this.#names[index]!);
  }
}

/** The padding gives the first and the last character as many trigrams as the others. */
function trigramsOf(name: string): Set<string> {
  const padded = `  ${name.toLowerCase()}  `;
  const trigrams = new Set<string>();
  for (let start = 0; start + 3 <= padded.length; start++) trigrams.add(padded.slice(start, start + 3));
  return trigrams;
}
