import type { Page } from '../../site/model.js';
import { declareMembers, MapView, type Markup } from '../../vtl/host.js';
import type { RenderContext } from '../render-context.js';
import { languageName } from './languages.js';
import { imageMarkup, linkFromTemplate } from './links-and-images.js';
import { type Properties, property } from './object-type.js';
import { tableOfContents } from './toc.js';

const NO_META = Object.freeze({});
const NO_PAGES: readonly Page[] = [];

const viewOrNull = (page: Page | undefined, ctx: RenderContext): MapView | null => (page ? ctx.viewOf(page) : null);

/** These hide a front matter key of the same name, which `$page.meta.name` still reads. This list is closed. */
export const FIXED_PAGE_PROPERTIES: Properties<Page> = {
  title: property('String', 'The title, as text.', ({ title }) => title),
  url: property('Url', "The URL from the host's root.", ({ path }, { links }) => links.urlOf(path)),
  absoluteUrl: property('Url', 'The URL with the origin.', ({ path }, { links }) => links.absoluteUrlOf(path)),
  kind: property('SafeText', 'home, section, page, taxonomy, term or file.', ({ kind }) => kind),
  date: property('Date?', "The date of the front matter or the file's name.", ({ date }) => date ?? null),
  updated: property('Date?', 'The date of the last change.', ({ entry }) => entry?.source.fields.updated ?? null),
  content: property('Html', 'The body.', (page, ctx) => ctx.shownContentOf(page)),
  summary: property('Html', "The front matter's summary, or the start of the body.", (page, ctx) =>
    ctx.summaryOf(page),
  ),
  toc: property('List<TocEntry>', 'The headings, nested.', (page, ctx) => tableOfContents(ctx.headingsOf(page), ctx)),
  wordCount: property('int', 'The number of words in the body.', ({ entry }) => entry?.document.wordCount ?? 0),
  readingTime: property('int', 'The minutes that the body takes to read.', ({ entry }) =>
    Math.max(1, Math.ceil(entry?.document.readingTime ?? 0)),
  ),
  parent: property('Page?', 'The section or taxonomy above.', ({ parent }, ctx) => viewOrNull(parent, ctx)),
  pages: property('List<Page>', 'The pages of a section or a term, or the terms of a taxonomy.', ({ pages }, ctx) =>
    ctx.viewsOf(pages),
  ),
  sections: property('List<Page>', 'The sections directly within.', ({ sections }, ctx) => ctx.viewsOf(sections)),
  terms: property('Map<Taxonomy,List<Page>>', 'Its term pages, by taxonomy.', ({ terms }, ctx) =>
    byTaxonomy(terms, ctx),
  ),
  previous: property('Page?', 'The page before it in its section.', ({ previous }, ctx) => viewOrNull(previous, ctx)),
  next: property('Page?', 'The page after it in its section.', ({ next }, ctx) => viewOrNull(next, ctx)),
  backlinks: property('List<Page>', 'The pages whose text links here.', (page, ctx) =>
    ctx.viewsOf(ctx.backlinksOf(page)),
  ),
  translations: property('List<Page>', 'The same page in the other languages.', translationsOf),
  meta: property('Object', 'The front matter alone.', ({ entry }) => entry?.source.meta ?? NO_META),
};

/** A front matter key of the same name overrides these, so adding one never breaks a site. New properties go here. */
export const DEFAULT_PAGE_PROPERTIES: Properties<Page> = {
  description: property('String?', "The front matter's description.", () => null),
  draft: property('boolean', 'Whether the page is a draft.', () => false),
  hasMore: property('boolean', 'Whether the body has <!--more-->.', ({ entry }) => entry?.document.hasMore ?? false),
  ancestors: property('List<Page>', 'The pages above, from the home page down.', ancestorsOf),
  languageCode: property('SafeText', "The tag of the page's language, such as de.", ({ language }) => language.code),
  languageName: property('String', "The name of the page's language, such as Deutsch.", ({ language }) =>
    languageName(language),
  ),
  feedUrl: property('Url?', "The URL of this list's feed, if it has entries.", feedUrlOf),
};

const FIXED = new Map(Object.entries(FIXED_PAGE_PROPERTIES));
const DEFAULTS = new Map(Object.entries(DEFAULT_PAGE_PROPERTIES));

/** `$page`. */
export class PageView extends MapView {
  readonly #page: Page;
  readonly #ctx: RenderContext;

  constructor(page: Page, ctx: RenderContext) {
    super();
    this.#page = page;
    this.#ctx = ctx;
  }

  get(key: string): unknown {
    const fixed = FIXED.get(key);
    if (fixed) return fixed.get(this.#page, this.#ctx);
    const meta = this.#page.entry?.source.meta;
    return meta && Object.hasOwn(meta, key) ? meta[key] : DEFAULTS.get(key)?.get(this.#page, this.#ctx);
  }

  keys(): readonly string[] {
    return [...new Set([...FIXED.keys(), ...Object.keys(this.#page.entry?.source.meta ?? {}), ...DEFAULTS.keys()])];
  }

  link(path: unknown): string | null {
    return linkFromTemplate(path, this.#ctx, this.#page.language, this.#page);
  }

  image(path: unknown, attributes?: unknown): Markup | null {
    return imageMarkup(path, attributes, this.#page, this.#ctx);
  }

  /** Pages refer to each other, so printing one as a map would never end. */
  override toString(): string {
    return this.#page.title;
  }
}

declareMembers(PageView, {
  'link(String path): String?': "The URL of a link, as if it were written in this page's Markdown.",
  'image(String path, [Object attributes]): Markup?': 'An <img> for a picture, responsive where images is on.',
});

/** Lists of terms by taxonomy, with a list for every taxonomy of the site. */
export function byTaxonomy(terms: Page['terms'], ctx: RenderContext): Readonly<Record<string, readonly MapView[]>> {
  const lists: Record<string, readonly MapView[]> = {};
  for (const name of ctx.config.taxonomies)
    lists[name] = ctx.viewsOf(Object.hasOwn(terms, name) ? terms[name]! : NO_PAGES);
  return Object.freeze(lists);
}

export function feedUrlOf(page: Page, ctx: RenderContext): string | null {
  const path = ctx.advertisedFeedOf(page);
  return path === undefined ? null : ctx.links.urlOf(path);
}

function translationsOf(page: Page, ctx: RenderContext): readonly MapView[] {
  const others = ctx.config.languages.filter((language) => language !== page.language);
  return Object.freeze(others.flatMap((language) => ctx.links.translation(page, language) ?? []).map(ctx.viewOf));
}

function ancestorsOf(page: Page, ctx: RenderContext): readonly MapView[] {
  const ancestors: MapView[] = [];
  for (let above = page.parent; above; above = above.parent) ancestors.unshift(ctx.viewOf(above));
  return Object.freeze(ancestors);
}
