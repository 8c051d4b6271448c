import type { Diagnostic } from '../base/diagnostics/diagnostic.js';
import type { Language } from '../config/config.js';
import type { SourceFile } from '../content/files.js';
import type { Document } from '../content/markdown/document.js';
import type { PageSource } from '../content/page-source.js';
import type { SiteDate } from '../content/site-date.js';
import type { ContentName } from './content-name.js';

/** One page as its author wrote it, read and compiled. Its document does not depend on any other file. */
export interface Entry extends ContentName {
  readonly source: PageSource;
  /** The source without the defaults of its sections. */
  readonly written: PageSource;
  readonly document: Document;
  /** From the front matter, else from the file's name. */
  readonly date: SiteDate | undefined;
  /** Why the file could not be read. It still has a page, where the dev server shows the error. */
  readonly failure?: Diagnostic;
  /** Why a build leaves it out, such as `draft: true`. */
  readonly hiddenBy?: string;
  readonly isUnlisted?: boolean;
  /** Set where a config's `pages` made it, and so it has no file. `mayHoldPages` if its front matter may. */
  readonly made?: { readonly mayHoldPages: boolean };
}

/** `file` is what a template such as `robots.txt.vm` makes. */
export type PageKind = 'home' | 'section' | 'page' | 'taxonomy' | 'term' | 'file';

/** A page while the model is being put together. Everything later sees it as a Page, but for `updateModel`. */
export interface PageDraft {
  kind: PageKind;
  /** The page's place in the tree, which all its translations share. */
  key: string;
  language: Language;
  /** The page's site path. */
  path: string;
  title: string;
  /** Absent where a list has no file of its own. */
  entry: Entry | undefined;
  date: SiteDate | undefined;
  weight: number | undefined;
  /** Whether the number that its name starts with gives its place in lists. */
  isNumbered: boolean;
  /** False for what is in no list, feed or sitemap: an unlisted page, the 404 page, a file or a document that a post embeds. */
  listed: boolean;
  /** The page is only for those who have its address. So it is in no menu either, and has `noindex`. */
  isUnlisted: boolean;
  parent: Page | undefined;
  /** A section's own pages, a term's pages or a taxonomy's terms, in list order. */
  pages: readonly Page[];
  sections: readonly Page[];
  /** The page's terms, by taxonomy. */
  terms: Readonly<Record<string, readonly Page[]>>;
  previous: Page | undefined;
  next: Page | undefined;
}

export type Page = Readonly<PageDraft>;

/** The site's pages in one language. */
export interface LocalizedSite {
  readonly language: Language;
  readonly home: Page;
  /** Every listed page of the kind `page` and every post, in list order. */
  readonly pages: readonly Page[];
  /** The terms of each taxonomy, by title. */
  readonly taxonomies: Readonly<Record<string, readonly Page[]>>;
  /** Pages of every kind. */
  readonly all: readonly Page[];
}

/** A file of `content/` that is not a page, with the site path that it is copied to. */
export interface Attachment extends SourceFile {
  readonly sitePath: string;
  /** The key of the nearest page or section above it. */
  readonly ownerKey: string;
  /** The file's name, counted from the folder of the page that owns it. */
  readonly nameInOwner: string;
  /** Whether its name or its folder hides it, unless a published page uses it. */
  readonly isPrivate: boolean;
  /** Whether it is in the folder of one published page, rather than of a section. */
  readonly isOfPage: boolean;
}

export interface SiteModel {
  readonly localizedSites: readonly LocalizedSite[];
  readonly attachments: readonly Attachment[];
  /** The entries that are left out, by name. */
  readonly hidden: Map<string, Entry>;
  /** The pages and lists that the site would also have with those entries, by site path. */
  readonly hiddenPages: () => ReadonlyMap<string, Page>;
}

const NONE: readonly Page[] = Object.freeze([]);
const WHOLE_DOCUMENT = /\s*(<!doctype\s|<html[\s>])/iy;
const NO_TERMS = Object.freeze({});

export function draftPage(
  basics: Pick<PageDraft, 'kind' | 'key' | 'language' | 'path' | 'entry' | 'parent'>,
  fallbackTitle: () => string,
): PageDraft {
  const { kind, key, language, path, entry, parent } = basics;
  return {
    kind,
    key,
    language,
    path,
    title: (entry && writtenTitle(entry)) ?? fallbackTitle(),
    entry,
    date: entry?.date,
    weight: entry?.source.fields.weight,
    isNumbered: false,
    listed: kind !== 'file' && !entry?.isUnlisted,
    isUnlisted: entry?.isUnlisted ?? false,
    parent,
    pages: NONE,
    sections: NONE,
    terms: NO_TERMS,
    previous: undefined,
    next: undefined,
  };
}

export function writtenTitle({ source, document }: Entry): string | undefined {
  return source.fields.title ?? document.title;
}

export function isList({ kind }: Page): boolean {
  return kind !== 'page' && kind !== 'file';
}

/** Whether `pages` in the config made it with a list in `paginate`. */
export function isPaginated({ entry }: Page): boolean {
  return entry?.made !== undefined && Array.isArray(entry.source.meta.paginate);
}

/** Changes what vsite acts on, and leaves the front matter as it is written. */
export function withFields(entry: Entry, fields: Partial<PageSource['fields']>): Entry {
  return { ...entry, source: { ...entry.source, fields: { ...entry.source.fields, ...fields } } };
}

/** A dated page. It stays among its parent's pages when other pages in its folder make it a section too. */
export function isPost({ date, entry, parent }: Page): boolean {
  return date !== undefined && parent !== undefined && entry?.index !== '_index';
}

/** Whether the nearest page above it that has a file is a post. */
export function isWithinPost({ parent }: Page): boolean {
  let owner = parent;
  while (owner && !owner.entry) owner = owner.parent;
  return owner !== undefined && isPost(owner);
}

/** Whether the body is an HTML document of its own, which needs no layout. */
export function isWholeDocument({ format, source }: Entry): boolean {
  WHOLE_DOCUMENT.lastIndex = source.bodyOffset;
  return format !== 'markdown' && WHOLE_DOCUMENT.test(source.source.text);
}

/** The date of the last change, which a post that was written ahead of its day has on that day. */
export function updatedOf({ entry, date }: Page): SiteDate | undefined {
  const updated = entry?.source.fields.updated;
  return updated && date && updated.time < date.time ? date : updated;
}

/** A list's own pages and those of all its subsections. */
export function pagesUnder({ pages, sections }: Page): Page[] {
  return [...pages, ...sections.flatMap(pagesUnder)];
}
