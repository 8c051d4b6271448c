import { frozenCopy } from '../../content/data.js';
import { fill } from '../../markdown/fill.js';
import type { LocalizedSite } from '../../site/model.js';
import { isExternal } from '../../site/paths.js';
import { mergeDeep } from '../../theme/merge.js';
import { memoize } from '../../util/lazy.js';
import { declareMembers, MapView, Markup, spend, toText } from '../../vtl/host.js';
import type { Context, RenderContext } from '../render-context.js';
import { directionOf, languageName } from './languages.js';
import { linkFromTemplate } from './links-and-images.js';
import { createObject, type Properties, property } from './object-type.js';
import { byTaxonomy, feedUrlOf } from './page-view.js';

/** Starting the Markdown parser takes about as long as this many iterations of a loop. */
const STEPS_PER_SNIPPET = 200;

export const SITE_PROPERTIES: Properties<LocalizedSite> = {
  title: property('String', "The site's title.", ({ language }, { config }) => language.title ?? config.title),
  description: property(
    'String?',
    "The site's description.",
    ({ language }, { config }) => language.description ?? config.description ?? null,
  ),
  url: property('Url', 'The public address, with a closing slash.', (_, { config }) => config.origin + config.basePath),
  language: property('SafeText', 'The language tag, such as en.', ({ language }) => language.code),
  direction: property('SafeText', 'ltr or rtl.', ({ language }) => directionOf(language.code)),
  params: property('Object', "The config's params, merged over the theme's.", paramsOf),
  home: property('Page', 'The home page.', ({ home }, ctx) => ctx.viewOf(home)),
  pages: property('List<Page>', 'All ordinary pages, in list order.', ({ pages }, ctx) => ctx.viewsOf(pages)),
  taxonomies: property('Map<Taxonomy,List<Page>>', 'The term pages of each taxonomy.', ({ taxonomies }, ctx) =>
    byTaxonomy(taxonomies, ctx),
  ),
  languages: property('List<Language>', "The site's languages, the main one first.", (_, ctx) =>
    Object.freeze(ctx.model.localizedSites.map((localized) => createObject(LANGUAGE, localized, ctx))),
  ),
  feedUrl: property('Url?', "The URL of the site's feed, if it has entries.", ({ home }, ctx) => feedUrlOf(home, ctx)),
  search: property('boolean', 'Whether search is on.', (_, { config }) => config.search),
};

/** One item of `$site.languages`. */
export const LANGUAGE: Properties<LocalizedSite> = {
  code: property('SafeText', 'The language tag.', ({ language }) => language.code),
  name: property('String', 'Its label in a language switch.', ({ language }) => languageName(language)),
  url: property('Url', 'The URL of its home page.', ({ home }, { links }) => links.urlOf(home.path)),
};

const VALUES = new Map(Object.entries(SITE_PROPERTIES));

/** `$site`, in one language. */
export class SiteView extends MapView {
  readonly #localized: LocalizedSite;
  readonly #ctx: RenderContext;
  readonly #valueOf = memoize((key: string) => VALUES.get(key)?.get(this.#localized, this.#ctx));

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

  page(path: unknown): MapView | null {
    const page = path === null ? undefined : this.#ctx.links.findPage(String(path), this.#localized.language);
    return page ? this.#ctx.viewOf(page) : null;
  }

  link(path: unknown): string | null {
    return linkFromTemplate(path, this.#ctx, this.#localized.language);
  }

  absolute(url: unknown): string | null {
    if (url === null || url === undefined) return null;
    return isExternal(String(url)) ? String(url) : this.#ctx.config.origin + String(url);
  }

  asset(path: unknown): string {
    return this.#ctx.assets.urlOf(String(path));
  }

  markdown(text: unknown): Markup | null {
    if (text === null || text === undefined) return null;
    const markdown = toText(text);
    spend(STEPS_PER_SNIPPET + markdown.length);
    const { body } = this.#ctx.markdown.compileSnippet(markdown);
    const phrases = this.#ctx.theme.phrases.get(this.#localized.language.code);
    return new Markup(fill(body, { url: ({ url }) => this.link(url)!, call: (slot) => slot.text, phrases }));
  }

  translate(phrase: unknown, ...values: unknown[]): string {
    const phrases = this.#ctx.theme.phrases.get(this.#localized.language.code);
    const translated = phrases?.get(String(phrase)) ?? String(phrase);
    if (values.length === 0) return translated;
    return translated.replace(/\{(\d+)\}/g, (slot, index: string) =>
      index in values ? toText(values[Number(index)]) : slot,
    );
  }

  override toString(): string {
    return String(this.get('title'));
  }
}

declareMembers(SiteView, {
  'page(PageName path): Page?': "A page by its file's name or its path.",
  'link(SitePath path): String?': 'The URL of a path or a content file, named from the top of the site.',
  'absolute(String url): String?': "Puts the site's origin before a URL that vsite made.",
  'asset(AssetName path): Url': "The URL of a file in the theme's assets/, with a hash of its content.",
  'markdown(String text): Html?': 'The text as Markdown. Raw HTML in it stays text, and macros do not run.',
  'translate(String phrase, Object... values): Text':
    'A phrase of the theme in this language, with {0}, {1}… filled in.',
});

function paramsOf({ language }: LocalizedSite, { config, theme }: RenderContext): Context {
  const settings = { timeZone: config.timeZone, language: language.code };
  return frozenCopy(mergeDeep(mergeDeep(theme.params, config.params), language.params ?? {}), settings) as Context;
}
