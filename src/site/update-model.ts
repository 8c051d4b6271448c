// Most edits change a page's text and leave its place in the site alone. The dev server then keeps the model.
import { ignore } from '../base/diagnostics/diagnostic.js';
import { attempt } from '../base/diagnostics/fault.js';
import type { Config } from '../config/config.js';
import { asBoolean } from '../vtl/host.js';
import { hasForeignKey } from './foreign-keys.js';
import { type Entry, isWholeDocument, type Page, type PageDraft, type SiteModel, writtenTitle } from './model.js';
import { compareInList } from './order.js';
import { indexOf } from './page-index.js';
import { chosenPath } from './page-path.js';

/** Each new title is compared with every page, so with more than this a new model is quicker. */
const MAX_NEW_TITLES = 10;

/**
 * Gives pages their new entries in place, where that makes the model what `buildModel` would make. `edits` lead from each
 * old entry to its new one. After false, the model must not be used any more.
 */
export function updateModel(model: SiteModel, edits: ReadonlyMap<Entry, Entry>, config: Config): boolean {
  let newTitles = 0;
  for (const [before, entry] of edits) {
    if (structureOf(before) !== structureOf(entry)) return false;
    const page: PageDraft | undefined = indexOf(model).byName().get(entry.name);
    if (model.hidden.has(entry.name)) {
      // The title of a hidden page may be part of the address that links to it name.
      if (writtenTitle(before) !== writtenTitle(entry)) return false;
      model.hidden.set(entry.name, entry);
      continue;
    }
    if (page?.entry !== before) return false;
    const title = writtenTitle(entry) ?? page.title;
    if (title !== page.title) {
      if (++newTitles > MAX_NEW_TITLES || !keepsItsPlace(page, { ...page, entry, title }, model, config)) return false;
    }
    page.entry = entry;
    page.title = title;
  }
  return true;
}

/** All that the model and the route table take from an entry, but for the words of its title. */
function structureOf(entry: Entry): string {
  const { name, key, date, failure, source, hiddenBy, isUnlisted } = entry;
  // A field that is added later counts as structure, until it is named here.
  const fields = { ...source.fields, title: 0, updated: 0, summary: 0, description: 0, layout: 0 };
  const { sitemap, paginate, cascade } = source.meta;
  const ofRoutes = [asBoolean(sitemap) === false, entry.made && Array.isArray(paginate) && paginate.length];
  const tests = [Boolean(failure), writtenTitle(entry) !== undefined, isWholeDocument(entry), hasForeignKey(entry)];
  return JSON.stringify([name, key, date?.time, hiddenBy, isUnlisted, cascade, fields, tests, ofRoutes]);
}

/** A title may be part of the address, and decides the order of pages with the same weight and date. */
function keepsItsPlace(before: Page, after: Page, model: SiteModel, config: Config): boolean {
  const pathOf = (page: Page): string | null => attempt(ignore, () => chosenPath(page, config) ?? '') ?? null;
  if (pathOf(after) === null || pathOf(after) !== pathOf(before)) return false;
  const { all } = model.localizedSites.find(({ language }) => language === before.language)!;
  return all.every((other) => other === before || compareInList(before, other) < 0 === compareInList(after, other) < 0);
}
