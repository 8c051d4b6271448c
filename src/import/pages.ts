// What both the readers and the writer ask about a page.
import { lastSegment, parentKey } from '../site/content-name.js';
import { slugify } from '../site/slug.js';
import { now } from '../site/visibility.js';
import { titleOf } from './markdown/parsed.js';
import type { ImportedPage, Settings } from './model.js';
import { addressOf, stemOf } from './source/addresses.js';
import { dig, getKey, isYes, textOf, textsOf } from './source/values.js';

/** The name of a page's file in `content/`. */
export function contentName(stem: string, extension: string, language?: string): string {
  const known = /^\.(?:html?|xhtml)$/i.test(extension) ? '.html' : extension === '.markdown' ? extension : '.md';
  return stem + (language === undefined ? '' : `.${language}`) + known;
}

function bareStem({ name, language }: ImportedPage): string {
  const stem = stemOf(name);
  return language === undefined ? stem : stem.slice(0, -language.length - 1);
}

export function isIndex(page: ImportedPage): boolean {
  return /^_?index$/i.test(lastSegment(bareStem(page)));
}

/** A page's place in vsite's tree: `posts/a` for both `posts/a.md` and `posts/a/index.de.md`. */
export function keyOf(page: ImportedPage): string {
  return isIndex(page) ? parentKey(bareStem(page)) : bareStem(page);
}

export function rename(page: ImportedPage, stem: string): void {
  page.name = contentName(stem, page.name.slice(stemOf(page.name).length), page.language);
}

export function valueOf({ data, inherited = {} }: ImportedPage, key: string): unknown {
  return getKey(data, key) ?? getKey(inherited, key);
}

export function isDraft(page: ImportedPage): boolean {
  return isYes(valueOf(page, 'draft'));
}

export function isPublished(page: ImportedPage, { hidesFuture }: Pick<Settings, 'hidesFuture'>): boolean {
  return !isDraft(page) && !(hidesFuture && page.date && page.date.time > now());
}

export function titleOfPage(page: ImportedPage): string | undefined {
  return textOf(valueOf(page, 'title')) ?? (page.name.endsWith('.html') ? undefined : titleOf(page.file.body));
}

export function termsOf(page: ImportedPage, taxonomy: string): string[] {
  return [...textsOf(valueOf(page, taxonomy)), ...textsOf(dig(page.data, 'taxonomies', taxonomy))];
}

export function homeOf(language: string | undefined): string {
  return language === undefined ? '/' : `/${language}/`;
}

export function homesOf({ languages = {} }: Settings): string[] {
  return [undefined, ...Object.keys(languages)].map(homeOf);
}

/** Where vsite lists the pages of a term, or the terms of a taxonomy. */
export function termListAddress(language: string | undefined, taxonomy: string, term?: string): string {
  return addressOf(homeOf(language), slugify(taxonomy), term === undefined ? '' : slugify(term), '/');
}

export interface TermList {
  readonly language: string | undefined;
  readonly taxonomy: string;
  /** Undefined for the list of the terms. */
  readonly term: string | undefined;
  /** In the new site. */
  readonly address: string;
}

export function termListsOf(
  pages: readonly ImportedPage[],
  settings: Pick<Settings, 'taxonomies' | 'hidesFuture'>,
): TermList[] {
  const lists = new Map<string, TermList>();
  for (const page of pages.filter((it) => isPublished(it, settings))) {
    const { language } = page;
    for (const taxonomy of settings.taxonomies) {
      for (const term of termsOf(page, taxonomy).flatMap((name) => [undefined, name])) {
        const list = { language, taxonomy, term, address: termListAddress(language, taxonomy, term) };
        lists.set(`${list.address} ${term}`, list);
      }
    }
  }
  return [...lists.values()];
}
