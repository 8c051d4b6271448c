import { lastSegment } from './content-name.js';
import type { Page, PageDraft } from './model.js';

const LEADING_NUMBER = /^\d+(?:\.\d+)*(?=[-_. ]|$)/;
const collators = new Map<string, Intl.Collator>();

/** List order: by weight, then newest first, then by number, then by title. A page that lacks one comes after the rest. */
export function compareInList(a: Page, b: Page): number {
  if (a.weight !== b.weight) return (a.weight ?? Infinity) < (b.weight ?? Infinity) ? -1 : 1;
  if (a.isNumbered && b.isNumbered) return compareByNumber(a, b);
  if (a.isNumbered !== b.isNumbered && !a.date && !b.date) return a.isNumbered ? -1 : 1;
  return compareNewestFirst(a, b);
}

/** Whether its name is such as "01-intro", "2_setup" or "1.2-glazes". */
export function hasNumber({ key }: Page): boolean {
  return LEADING_NUMBER.test(lastSegment(key));
}

/** Folder by folder, so that a list of pages from several sections keeps each section together. */
function compareByNumber(a: Page, b: Page): number {
  const [namesOfA, namesOfB] = [a.key.split('/'), b.key.split('/')];
  const depth = namesOfA.findIndex((name, index) => name !== namesOfB[index]);
  const [nameOfA, nameOfB] = [namesOfA[depth], namesOfB[depth]];
  if (nameOfA === undefined || nameOfB === undefined) return namesOfA.length - namesOfB.length;
  const [numberOfA, numberOfB] = [LEADING_NUMBER.exec(nameOfA)?.[0], LEADING_NUMBER.exec(nameOfB)?.[0]];
  if ((numberOfA === undefined) !== (numberOfB === undefined)) return numberOfA === undefined ? 1 : -1;
  const { compare } = collatorFor(a.language.code);
  return compare(numberOfA ?? '', numberOfB ?? '') || compare(nameOfA, nameOfB) || (nameOfA < nameOfB ? -1 : 1);
}

export function compareNewestFirst(a: Page, b: Page): number {
  const timeOfA = a.date?.time ?? -Infinity;
  const timeOfB = b.date?.time ?? -Infinity;
  if (timeOfA !== timeOfB) return timeOfA > timeOfB ? -1 : 1;
  return collatorFor(a.language.code).compare(a.title, b.title) || (a.path < b.path ? -1 : 1);
}

export function collatorFor(language: string): Intl.Collator {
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

/**
 * What a section holds, as it is read: the run of pages that `previous` and `next` link, which may hold sections too,
 * and then its other sections.
 */
export function childrenInReadingOrder({ kind, pages, sections }: Page): readonly Page[] {
  // The pages of a term are linked within their own sections.
  if (kind === 'taxonomy' || kind === 'term') return pages;
  let first = pages[0];
  while (first?.previous) first = first.previous;
  const children = new Set<Page>();
  for (let page = first; page; page = page.next) children.add(page);
  return [...new Set([...children, ...sections])];
}

/** A page, then all within it, depth first. */
export function readingOrder(top: Page): Page[] {
  return [top, ...childrenInReadingOrder(top).flatMap(readingOrder)];
}
