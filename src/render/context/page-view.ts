import type { Page } from '../../site/model.js';
import { MapView, type Markup } from '../../vtl/host.js';
import type { RenderContext } from '../render-context.js';
import { languageName } from './languages.js';
import { imageMarkup, linkFromTemplate } from './links-and-images.js';
import { tableOfContents } from './toc.js';

type Getter = (page: Page, ctx: RenderContext) => unknown;

const NO_META = Object.freeze({});
const NO_PAGES: readonly Page[] = [];

const viewOrNull = (page: Page | undefined, ctx: RenderContext): MapView | null => (page ? ctx.viewOf(page) : null);

/** These hide a front matter key of the same name, which stays within reach as `$page.meta.name`. */
const BUILT_IN = new Map<string, Getter>([
  ['title', ({ title }) => title],
  ['url', ({ path }, { links }) => links.urlOf(path)],
  ['absoluteUrl', ({ path }, { links }) => links.absoluteUrlOf(path)],
  ['kind', ({ kind }) => kind],
  ['date', ({ date }) => date ?? null],
  ['updated', ({ entry }) => entry?.source.fields.updated ?? null],
  ['content', (page, ctx) => ctx.shownContentOf(page)],
  ['summary', (page, ctx) => ctx.summaryOf(page)],
  ['toc', (page, ctx) => tableOfContents(ctx.headingsOf(page))],
  ['wordCount', ({ entry }) => entry?.document.wordCount ?? 0],
  ['readingTime', ({ entry }) => Math.max(1, Math.ceil(entry?.document.readingTime ?? 0))],
  ['parent', ({ parent }, ctx) => viewOrNull(parent, ctx)],
  ['pages', ({ pages }, ctx) => ctx.viewsOf(pages)],
  ['sections', ({ sections }, ctx) => ctx.viewsOf(sections)],
  ['terms', ({ terms }, ctx) => byTaxonomy(terms, ctx)],
  ['previous', ({ previous }, ctx) => viewOrNull(previous, ctx)],
  ['next', ({ next }, ctx) => viewOrNull(next, ctx)],
  ['backlinks', (page, ctx) => ctx.viewsOf(ctx.backlinksOf(page))],
  ['translations', translationsOf],
  ['meta', ({ entry }) => entry?.source.meta ?? NO_META],
]);

/** These give way to the front matter, so that adding one can never break a site. New names go here. */
const DEFAULTS = new Map<string, Getter>([
  ['description', () => null],
  ['draft', () => false],
  ['hasMore', ({ entry }) => entry?.document.hasMore ?? false],
  ['ancestors', ancestorsOf],
  ['languageCode', ({ language }) => language.code],
  ['languageName', ({ language }) => languageName(language)],
  ['feedUrl', feedUrlOf],
]);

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
    const builtIn = BUILT_IN.get(key);
    if (builtIn) return builtIn(this.#page, this.#ctx);
    const meta = this.#page.entry?.source.meta;
    return meta && Object.hasOwn(meta, key) ? meta[key] : DEFAULTS.get(key)?.(this.#page, this.#ctx);
  }

  keys(): readonly string[] {
    return [...new Set([...BUILT_IN.keys(), ...Object.keys(this.#page.entry?.source.meta ?? {}), ...DEFAULTS.keys()])];
  }

  /** The URL of a link, as if it were written in this page's Markdown. */
  link(path: unknown): string | null {
    return linkFromTemplate(path, this.#ctx, this.#page.language, this.#page);
  }

  /** An `<img>` for a picture named as in this page's Markdown, responsive where `images` is on. */
  image(path: unknown, attributes?: unknown): Markup | null {
    return imageMarkup(path, attributes, this.#page, this.#ctx);
  }

  /** Pages refer to each other, so printing one as a map would never end. */
  override toString(): string {
    return this.#page.title;
  }
}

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
