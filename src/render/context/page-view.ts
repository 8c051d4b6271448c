import { relative, sep } from 'node:path';
import { lengthOf } from '../../content/markdown/word-count.js';
import { authorsOf } from '../../content/page-fields.js';
import { type Attachment, isList, isPost, type Page, updatedOf } from '../../site/model.js';
import { collatorFor } from '../../site/order.js';
import { declareMembers, MapView, type Markup } from '../../vtl/host.js';
import type { RenderContext } from '../render-context.js';
import { languageName } from './languages.js';
import { absoluteUrl, imageMarkup, linkFromTemplate } from './links-and-images.js';
import { createObject, exposeProperties, type Properties, property } from './object-type.js';
import { tableOfContents } from './toc.js';

const NO_PAGES: readonly Page[] = [];

const viewOrNull = (page: Page | undefined, ctx: RenderContext): MapView | null => (page ? ctx.viewOf(page) : null);

/** These properties hide a front matter key of the same name, which `$page.meta.name` still reads. This list is closed. */
export const FIXED_PAGE_PROPERTIES: Properties<Page> = {
  title: property('String', 'The title, as text.', ({ title }) => title),
  url: property('Url', "The URL from the host's root.", ({ path }, { links }) => links.urlOf(path)),
  absoluteUrl: property('Url', 'The URL with the origin.', ({ path }, ctx) => absoluteUrl(ctx.links.urlOf(path), ctx)),
  kind: property('SafeText', 'home, section, page, taxonomy, term or file.', ({ kind }) => kind),
  date: property('Date?', "The date of the front matter or the file's name.", ({ date }) => date ?? null),
  updated: property('Date?', 'The date of the last change.', (page) => updatedOf(page) ?? null),
  content: property('Html', 'The body.', (page, ctx) => ctx.shownContentOf(page)),
  summary: property('Html', "The front matter's summary, or the start of the body.", (page, ctx) =>
    ctx.summaryOf(page),
  ),
  toc: property('List<TocEntry>', 'The headings, nested.', (page, ctx) => tableOfContents(ctx.headingsOf(page), ctx)),
  wordCount: property('int', 'The number of words in the body.', ({ entry }) =>
    entry ? lengthOf(entry.document).words : 0,
  ),
  readingTime: property('int', 'The minutes that the body takes to read.', ({ entry }) =>
    Math.max(1, Math.ceil(entry ? lengthOf(entry.document).minutes : 0)),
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
  meta: property('Object', 'The front matter alone.', (page, ctx) => ctx.metaOf(page)),
  draft: property('boolean', 'Whether a build hides the page.', ({ entry }) => entry?.hiddenBy !== undefined),
};

/** A front matter key of the same name overrides these, so adding one never breaks a site. New properties go here. */
export const DEFAULT_PAGE_PROPERTIES: Properties<Page> = {
  description: property('String?', "The front matter's description.", () => null),
  hasMore: property('boolean', 'Whether the body has <!--more-->.', ({ entry }) => entry?.document.more !== undefined),
  ancestors: property('List<Page>', 'The pages above, from the home page down.', ancestorsOf),
  languageCode: property('SafeText', "The tag of the page's language, such as de.", ({ language }) => language.code),
  languageName: property('String', "The name of the page's language, such as Deutsch.", ({ language }) =>
    languageName(language),
  ),
  feedUrl: property('Url?', "The URL of this list's feed, if it has entries.", feedUrlOf),
  sourcePath: property('String?', "Its file, from the site's folder, such as content/posts/a.md.", sourcePathOf),
  files: property('List<PageFile>', 'The files beside it, by name.', filesOf),
  related: property('List<Page>', 'Other pages, those that share the most and the rarest terms first.', (page, ctx) =>
    ctx.viewsOf(ctx.relatedTo(page)),
  ),
  authorNames: property('List<String>', 'The names in author or authors.', (page, ctx) => authorsOf(ctx.metaOf(page))),
};

/** One item of `$page.files`. */
export const PAGE_FILE: Properties<Attachment> = {
  name: property('String', "Its name, from the page's folder.", ({ nameInOwner }) => nameInOwner),
  url: property('Url', "The URL from the host's root.", ({ sitePath }, { links }) => links.urlOf(sitePath)),
};

const FIXED = new Map(Object.entries(FIXED_PAGE_PROPERTIES));
const DEFAULTS = new Map(Object.entries(DEFAULT_PAGE_PROPERTIES));

/** `$page`. */
export class PageView extends MapView {
  readonly #page: Page;
  readonly #ctx: RenderContext;
  /** Every list and menu prints it. */
  #url: unknown;

  constructor(page: Page, ctx: RenderContext) {
    super();
    this.#page = page;
    this.#ctx = ctx;
    if (page.entry && ctx.hasUserCode)
      exposeProperties(
        this,
        Object.keys(page.entry.source.meta).filter((key) => !(key in this)),
      );
  }

  static pageOf(view: PageView): Page {
    return view.#page;
  }

  get(key: string): unknown {
    if (key === 'url') return (this.#url ??= FIXED.get(key)!.get(this.#page, this.#ctx));
    const fixed = FIXED.get(key);
    if (fixed) return fixed.get(this.#page, this.#ctx);
    const meta = this.#ctx.metaOf(this.#page);
    return Object.hasOwn(meta, key) ? meta[key] : DEFAULTS.get(key)?.get(this.#page, this.#ctx);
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

  previousIn(pages: unknown): unknown {
    return neighbourIn(pages, this.#ctx.viewOf(this.#page), -1);
  }

  nextIn(pages: unknown): unknown {
    return neighbourIn(pages, this.#ctx.viewOf(this.#page), 1);
  }

  /** Pages refer to each other, so printing one as a map would never end. */
  override toString(): string {
    return this.#page.title;
  }
}

declareMembers(PageView, {
  'link(String path): String?': "The URL of a link, as if it were written in this page's Markdown.",
  'image(String path, [Object attributes]): Markup?': 'An <img> for a picture, responsive where images is on.',
  'previousIn(List<Page> pages): Page?': 'The page before this one in a list.',
  'nextIn(List<Page> pages): Page?': 'The page after this one in a list.',
});
exposeProperties(PageView.prototype, [...FIXED.keys(), ...DEFAULTS.keys()]);

/** Every page of a manual looks itself up in the same long list. A list that can change is searched each time. */
const positions = new WeakMap<object, ReadonlyMap<unknown, number>>();

function neighbourIn(pages: unknown, view: MapView, step: 1 | -1): unknown {
  if (!Array.isArray(pages)) return null;
  if (Object.isFrozen(pages) && !positions.has(pages))
    positions.set(pages, new Map(pages.map((page, index) => [page, index] as const).reverse()));
  const index = positions.has(pages) ? (positions.get(pages)!.get(view) ?? -1) : pages.indexOf(view);
  return index === -1 ? null : (pages[index + step] ?? null);
}

/** Lists of terms by taxonomy, with a list for every taxonomy of the site. */
export function byTaxonomy(terms: Page['terms'], ctx: RenderContext): Readonly<Record<string, readonly MapView[]>> {
  const lists: Record<string, readonly MapView[]> = {};
  for (const name of ctx.config.taxonomies)
    lists[name] = ctx.viewsOf(Object.hasOwn(terms, name) ? terms[name]! : NO_PAGES);
  return Object.freeze(lists);
}

export function feedUrlOf(page: Page, ctx: RenderContext): string | null {
  const [first] = ctx.advertisedFeedsOf(page);
  return first ? ctx.links.urlOf(first.path) : null;
}

/** The name is the one on disk, in whichever form its accents have, since a link to a repository must match that. */
function sourcePathOf({ entry }: Page, { config }: RenderContext): string | null {
  return entry && !entry.made ? relative(config.root, entry.source.source.path).replaceAll(sep, '/') : null;
}

/** The folders within a section may hold any of the site's files, but those within a page's folder are its own. */
function filesOf(page: Page, ctx: RenderContext): readonly unknown[] {
  const { compare } = collatorFor(page.language.code);
  const files = ctx
    .attachmentsOf(page)
    .filter(({ nameInOwner }) => !isList(page) || isPost(page) || !nameInOwner.includes('/'))
    .sort((a, b) => compare(a.nameInOwner, b.nameInOwner));
  return Object.freeze(files.map((file) => createObject(PAGE_FILE, file, ctx)));
}

function translationsOf(page: Page, ctx: RenderContext): readonly MapView[] {
  const others = ctx.config.languages.filter((language) => language !== page.language);
  return Object.freeze(
    others
      .flatMap((language) => ctx.links.translation(page, language) ?? [])
      .filter(({ isUnlisted }) => page.isUnlisted || !isUnlisted)
      .map(ctx.viewOf),
  );
}

function ancestorsOf(page: Page, ctx: RenderContext): readonly MapView[] {
  const ancestors: MapView[] = [];
  for (let above = page.parent; above; above = above.parent) ancestors.unshift(ctx.viewOf(above));
  return Object.freeze(ancestors);
}
