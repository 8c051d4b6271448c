import { frozenCopy } from '../../content/data.js';
import { fill } from '../../markdown/fill.js';
import type { LocalizedSite } from '../../site/model.js';
import { isExternal } from '../../site/paths.js';
import { mergeDeep } from '../../theme/merge.js';
import { memoize } from '../../util/lazy.js';
import { MapView, Markup, spend, toText } from '../../vtl/host.js';
import type { Context, RenderContext } from '../render-context.js';
import { directionOf, languageName } from './languages.js';
import { linkFromTemplate } from './links-and-images.js';
import { byTaxonomy, feedUrlOf } from './page-view.js';

/** Starting the Markdown parser takes about as long as this many turns of a loop. */
const STEPS_PER_SNIPPET = 200;

type Getter = (localized: LocalizedSite, ctx: RenderContext) => unknown;

const VALUES = new Map<string, Getter>([
  ['title', ({ language }, { config }) => language.title ?? config.title],
  ['description', ({ language }, { config }) => language.description ?? config.description ?? null],
  ['url', (_, { config }) => config.origin + config.basePath],
  ['language', ({ language }) => language.code],
  ['direction', ({ language }) => directionOf(language.code)],
  ['params', paramsOf],
  ['home', ({ home }, ctx) => ctx.viewOf(home)],
  ['pages', ({ pages }, ctx) => ctx.viewsOf(pages)],
  ['taxonomies', ({ taxonomies }, ctx) => byTaxonomy(taxonomies, ctx)],
  ['languages', languagesOf],
  ['feedUrl', ({ home }, ctx) => feedUrlOf(home, ctx)],
  ['search', (_, { config }) => config.search],
]);

/** `$site`, in one language. */
export class SiteView extends MapView {
  readonly #localized: LocalizedSite;
  readonly #ctx: RenderContext;
  readonly #valueOf = memoize((key: string) => VALUES.get(key)?.(this.#localized, this.#ctx));

  constructor(localized: LocalizedSite, ctx: RenderContext) {
    super();
    this.#localized = localized;
    this.#ctx = ctx;
  }

  get(key: string): unknown {
    return this.#valueOf(key);
  }

  keys(): readonly string[] {
    return [...VALUES.keys()];
  }

  /** A page by its file's name or its path, else null. */
  page(path: unknown): MapView | null {
    const page = path === null ? undefined : this.#ctx.links.findPage(String(path), this.#localized.language);
    return page ? this.#ctx.viewOf(page) : null;
  }

  /** The URL of a path or a content file, named from the top of the site. */
  link(path: unknown): string | null {
    return linkFromTemplate(path, this.#ctx, this.#localized.language);
  }

  /** Puts the site's origin before a URL that vsite made, such as `$page.url` or the result of `link`. */
  absolute(url: unknown): string | null {
    if (url === null || url === undefined) return null;
    return isExternal(String(url)) ? String(url) : this.#ctx.config.origin + String(url);
  }

  /** The URL of a file in the theme's `assets/`, with a hash of its content. */
  asset(path: unknown): string {
    return this.#ctx.assets.urlOf(String(path));
  }

  markdown(text: unknown): Markup | null {
    if (text === null || text === undefined) return null;
    const markdown = toText(text);
    spend(STEPS_PER_SNIPPET + markdown.length);
    const { body } = this.#ctx.markdown.compileSnippet(markdown);
    const words = this.#ctx.theme.words.get(this.#localized.language.code);
    return new Markup(fill(body, { url: ({ url }) => this.link(url)!, call: (slot) => slot.text, words }));
  }

  /** A phrase of the theme in this language, with `{0}`, `{1}`… filled in. One with no translation stays as it is. */
  translate(phrase: unknown, ...values: unknown[]): string {
    const words = this.#ctx.theme.words.get(this.#localized.language.code);
    const translated = words?.get(String(phrase)) ?? String(phrase);
    if (values.length === 0) return translated;
    return translated.replace(/\{(\d+)\}/g, (slot, index: string) =>
      index in values ? toText(values[Number(index)]) : slot,
    );
  }

  override toString(): string {
    return String(this.get('title'));
  }
}

function paramsOf({ language }: LocalizedSite, { config, theme }: RenderContext): Context {
  const settings = { timeZone: config.timeZone, language: language.code };
  return frozenCopy(mergeDeep(mergeDeep(theme.params, config.params), language.params ?? {}), settings) as Context;
}

function languagesOf(_: LocalizedSite, { model, links }: RenderContext): readonly Context[] {
  const describe = ({ language, home }: LocalizedSite): Context =>
    Object.freeze({ code: language.code, name: languageName(language), url: links.urlOf(home.path) });
  return Object.freeze(model.localizedSites.map(describe));
}
