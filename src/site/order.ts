import type { Page, PageDraft } from './model.js';

const collators = new Map<string, Intl.Collator>();

/** List order: by weight, then newest first, then by title. Pages without a weight or a date come after those with. */
export function compareInList(a: Page, b: Page): number {
  if (a.weight !== b.weight) return (a.weight ?? Infinity) < (b.weight ?? Infinity) ? -1 : 1;
  return compareNewestFirst(a, b);
}

export function compareNewestFirst(a: Page, b: Page): number {
  const timeOfA = a.date?.time ?? -Infinity;
  const timeOfB = b.date?.time ?? -Infinity;
  if (timeOfA !== timeOfB) return timeOfA > timeOfB ? -1 : 1;
  return collatorFor(a.language.code).compare(a.title, b.title) || (a.path < b.path ? -1 : 1);
}

function collatorFor(language: string): Intl.Collator {
  let collator = collators.get(language);
  if (!collator) {
    // Naming English second keeps an unknown language from falling back to the machine's locale.
    collator = new Intl.Collator([language, 'en'], { numeric: true });
    collators.set(language, collator);
  }
  return collator;
}

/**
 * Sets `previous` and `next` in reading order. That is list order, except that dated pages are read oldest first:
 * so the next post is newer, and the next chapter has the higher weight.
 */
export function linkNeighbours(list: readonly PageDraft[]): void {
  const reading: PageDraft[] = [];
  for (let start = 0, end = 1; start < list.length; start = end++) {
    const first = list[start]!;
    while (first.date && list[end]?.date && list[end]!.weight === first.weight) end++;
    for (let index = end - 1; index >= start; index--) reading.push(list[index]!);
  }
  reading.forEach((page, index) => {
    page.previous = reading[index - 1];
    page.next = reading[index + 1];
  });
}
