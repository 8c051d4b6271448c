import type { LocalizedSite, Page } from './model.js';

/** The list is cut off, since on a site whose pages all share a term the lists would grow with the square of its size. */
const MAX_RELATED = 10;
/** A page with n terms has 2^n combinations of them. Its commoner terms beyond this many are indexed one by one. */
const MAX_COMBINED = 6;

/** One combination of terms. */
interface Combination {
  /** How many terms it has. */
  readonly size: number;
  /** The first pages that have all of these terms, by their index. */
  readonly pages: number[];
  /** By the term that they add. */
  longer?: Map<number, Combination>;
}

/**
 * Finds the pages that share the most terms with a page, then the rarest, then in list order.
 *
 * Comparing each page with all that share a term would take quadratic time. So each combination of terms keeps only its
 * first few pages. No better page is missed: one that is left out comes after enough others that share at least as much.
 */
export class RelatedPages {
  readonly #pages: readonly Page[];
  /** The terms that two or more pages have, numbered from the rarest. */
  readonly #numbers = new Map<Page, number>();
  /** How many pages have each term, by its number. */
  readonly #sizes: number[] = [];
  readonly #termsByIndex: (readonly number[])[];
  readonly #root: Combination = { size: 0, pages: [] };

  constructor({ pages, taxonomies }: LocalizedSite) {
    this.#pages = pages;
    const terms = Object.values(taxonomies).flat();
    for (const term of terms.filter((it) => it.pages.length > 1).sort((a, b) => a.pages.length - b.pages.length)) {
      this.#numbers.set(term, this.#sizes.length);
      this.#sizes.push(term.pages.length);
    }
    this.#termsByIndex = pages.map((page) => this.#termsOf(page));
    this.#termsByIndex.forEach((own, index) =>
      eachCombination(own, this.#root, (combination) => {
        // One page more than is shown is kept, because a page is not related to itself.
        if (combination.pages.length <= MAX_RELATED) combination.pages.push(index);
      }),
    );
  }

  of(page: Page): Page[] {
    const own = this.#termsOf(page);
    const candidates = new Set<number>();
    const bySize: Combination[][] = [];
    eachCombination(own, this.#root, (combination) => (bySize[combination.size - 1] ??= []).push(combination));
    for (const combinations of bySize.reverse()) {
      // A page that is found only now shares fewer terms than all before it, unless some of them were not combined.
      if (candidates.size >= MAX_RELATED && own.length <= MAX_COMBINED) break;
      for (const { pages } of combinations) {
        for (const index of pages) if (this.#pages[index] !== page) candidates.add(index);
      }
    }
    const scored = Array.from(candidates, (index) => {
      let [count, commonness] = [0, 1];
      for (const term of this.#termsByIndex[index]!) {
        if (!own.includes(term)) continue;
        count++;
        commonness *= this.#sizes[term]!;
      }
      return { index, count, commonness };
    });
    scored.sort((a, b) => b.count - a.count || a.commonness - b.commonness || a.index - b.index);
    return scored.slice(0, MAX_RELATED).map(({ index }) => this.#pages[index]!);
  }

  #termsOf({ terms }: Page): number[] {
    const numbers: number[] = [];
    for (const taxonomy in terms) {
      for (const term of terms[taxonomy]!) if (this.#numbers.has(term)) numbers.push(this.#numbers.get(term)!);
    }
    return numbers.sort((a, b) => a - b);
  }
}

function eachCombination(terms: readonly number[], root: Combination, visit: (found: Combination) => void): void {
  function extend(shorter: Combination, start: number, end: number): void {
    for (let at = start; at < end; at++) {
      const longer = (shorter.longer ??= new Map());
      if (!longer.has(terms[at]!)) longer.set(terms[at]!, { size: shorter.size + 1, pages: [] });
      const combination = longer.get(terms[at]!)!;
      visit(combination);
      extend(combination, at + 1, Math.min(terms.length, MAX_COMBINED));
    }
  }
  extend(root, 0, terms.length);
}
