import { isPost, isWholeDocument, isWithinPost, type Page, type PageDraft } from './model.js';
import { compareInList, hasNumber, linkNeighbours } from './order.js';

/** Fills in `pages`, `sections`, `previous` and `next`. In `all`, a section comes before what it holds. */
export function fillLists(all: readonly PageDraft[]): void {
  const members = new Map<Page, PageDraft[]>();
  /** The sections that hold a page which is in no list, and whether the author asked for that. */
  const withUnlisted = new Map<Page, boolean>();
  // From the innermost pages outwards, since what a section holds decides how it is listed itself.
  for (const page of all.toReversed()) {
    const own = members.get(page);
    if (own) fillList(page, own);
    else if (page.kind === 'section' && withUnlisted.has(page)) {
      // The folder holds only what is in no list, so there is nothing for it to list.
      if (isPost(page)) page.kind = 'page';
      else if (!page.entry) [page.listed, page.isUnlisted] = [false, withUnlisted.get(page)!];
    }

    const { parent } = page;
    if (!parent || page.kind === 'file') continue;
    if (isEmbedded(page)) page.listed = false;
    if (!page.listed) withUnlisted.set(parent, page.isUnlisted);
    else if (members.has(parent)) members.get(parent)!.push(page);
    else members.set(parent, [page]);
  }
}

/** A whole HTML document in the folder of a post, such as a plot or a demo. One with a date is a post itself. */
function isEmbedded(page: Page): boolean {
  const { kind, date, entry } = page;
  return kind === 'page' && !date && entry !== undefined && isWholeDocument(entry) && isWithinPost(page);
}

function fillList(section: PageDraft, members: readonly PageDraft[]): void {
  const pages = members.filter((page) => page.kind === 'page' || isPost(page));
  const sections = members.filter(({ kind }) => kind === 'section');
  const [numberedPages, numberedSections] = [markNumbered(pages), markNumbered(sections)];
  section.pages = pages.sort(compareInList);
  section.sections = sections.sort(compareInList);
  // `02-tools/` is read between `01-intro.md` and `03-glazes.md`.
  const isMixed = numberedPages.length > 0 && numberedSections.length > 0;
  linkNeighbours(isMixed ? [...pages, ...numberedSections].sort(compareInList) : pages);
}

/** Marks and returns those without a date or a weight, if all of them have a number. */
function markNumbered(list: readonly PageDraft[]): PageDraft[] {
  const unordered = list.filter(({ date, weight }) => !date && weight === undefined);
  if (!unordered.every(hasNumber)) return [];
  for (const page of unordered) page.isNumbered = true;
  return unordered;
}
