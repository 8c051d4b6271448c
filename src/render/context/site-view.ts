import { Recorded } from '../../base/diagnostics/diagnostic-list.js';
import { withAbsoluteUrls } from '../../base/html/urls.js';
import { memoize } from '../../base/lazy.js';
import { frozenCopy } from '../../content/data.js';
import { mergeDeep } from '../../content/mappings.js';
import { fill } from '../../content/markdown/fill.js';
import type { LocalizedSite, Page } from '../../site/model.js';
import { childrenInReadingOrder, readingOrder } from '../../site/order.js';
import { isExternal } from '../../site/paths.js';
import { declareMembers, MapView, Markup, spend, takesEngineValues, toText, warnCaller } from '../../vtl/host.js';
import { FEED_LINK } from '../feeds.js';
import type { RenderContext, TemplateValues } from '../render-context.js';
import { directionOf, languageName } from './languages.js';
import { absoluteUrl, linkFromTemplate } from './links-and-images.js';
import { type MenuItem, menuObjects, MenuReader, pagesIn } from './menus.js';
import { createObject, exposeProperties, type Properties, property } from './object-type.js';
import { byTaxonomy, feedUrlOf, PageView } from './page-view.js';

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
  undatedPages: property(
    'List<Page>',
    'The pages at the top of the site that have no date, in list order.',
    ({ home }, ctx) => ctx.viewsOf(home.pages.filter(({ date }) => !date)),
  ),
  taxonomies: property('Map<Taxonomy,List<Page>>', 'The term pages of each taxonomy.', ({ taxonomies }, ctx) =>
    byTaxonomy(taxonomies, ctx),
  ),
  languages: property('List<Language>', "The site's languages, the main one first.", (_, ctx) =>
    Object.freeze(ctx.model.localizedSites.map((localized) => createObject(LANGUAGE, localized, ctx))),
  ),
  feedUrl: property('Url?', "The URL of the site's feed, if it has entries.", ({ home }, ctx) => feedUrlOf(home, ctx)),
  search: property('boolean', 'Whether search is on.', (_, { config }) => config.search),
  mode: property('SafeText', 'serve under the dev server, else build.', (_, { mode }) => mode),
};

/** One item of `$site.languages`. */
export const LANGUAGE: Properties<LocalizedSite> = {
  code: property('SafeText', 'The language tag.', ({ language }) => language.code),
  name: property('String', 'Its label in a language switch.', ({ language }) => languageName(language)),
  url: property('Url', 'The URL of its home page.', ({ home }, { links }) => links.urlOf(home.path)),
};

const VALUES = new Map(Object.entries(SITE_PROPERTIES));

interface Menu {
  readonly items: readonly MenuItem[];
  readonly objects: readonly TemplateValues[];
}

/** `$site`, in one language. */
export class SiteView extends MapView {
  readonly #localized: LocalizedSite;
  readonly #ctx: RenderContext;
  readonly #valueOf = memoize((key: string) => VALUES.get(key)?.get(this.#localized, this.#ctx));
  /** Every page shows the same menu. Only a read-only list stays the same. */
  readonly #menuOf = memoize((items: unknown) => this.#readMenu(items));
  readonly #feedsOf = memoize((list: Page) =>
    Object.freeze(this.#ctx.advertisedFeedsOf(list).map((feed) => createObject(FEED_LINK, feed, this.#ctx))),
  );
  readonly #childrenOf = memoize(childrenInReadingOrder);
  readonly #orderOf = memoize((top: Page) =>
    memoize((menu: Menu | undefined) => {
      const listed = menu ? [...new Set(pagesIn(menu.items))] : readingOrder(top);
      return this.#ctx.viewsOf(listed.includes(top) ? listed : [top, ...listed]);
    }),
  );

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
    return isExternal(String(url)) ? String(url) : absoluteUrl(String(url), this.#ctx);
  }

  absoluteHtml(html: unknown, from?: unknown): Markup | string | null {
    if (html === null || html === undefined) return null;
    const { links, config } = this.#ctx;
    const page = from instanceof PageView ? PageView.pageOf(from) : undefined;
    const base = absoluteUrl(links.urlOf((page ?? this.#localized.home).path), this.#ctx);
    const text = html instanceof Markup ? html.html : toText(html);
    spend(text.length);
    // Without its page, nothing tells where a link such as "#notes" leads.
    const absolute = config.origin === '' ? text : withAbsoluteUrls(text, base, (url) => !page && url.startsWith('#'));
    return html instanceof Markup ? new Markup(absolute) : absolute;
  }

  feedsOf(list: unknown): readonly TemplateValues[] | null {
    return list instanceof PageView ? this.#feedsOf(PageView.pageOf(list)) : null;
  }

  menu(items: unknown): readonly TemplateValues[] {
    return this.#menu(items).objects;
  }

  childrenOf(section: unknown): readonly MapView[] | null {
    return section instanceof PageView ? this.#ctx.viewsOf(this.#childrenOf(PageView.pageOf(section))) : null;
  }

  readingOrder(top: unknown, items?: unknown): readonly MapView[] | null {
    return top instanceof PageView ? this.#orderOf(PageView.pageOf(top))(items ? this.#menu(items) : undefined) : null;
  }

  asset(path: unknown): string {
    const { assets } = this.#ctx;
    const [url, problem] = [assets.urlOf(String(path)), assets.warningOf(String(path))];
    if (problem) warnCaller(problem);
    return url;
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

  #menu(items: unknown): Menu {
    return (Object.isFrozen(items) ? this.#menuOf(items) : this.#readMenu(items)).replay(this.#ctx.report);
  }

  #readMenu(written: unknown): Recorded<Menu> {
    return new Recorded((report) => {
      const items = new MenuReader(this.#localized.language, this.#ctx, report).read(written);
      return { items, objects: menuObjects(items, this.#ctx) };
    });
  }
}
// This method must tell markup from text, or it would either escape a page's body or let data through as HTML.
takesEngineValues.add(SiteView.prototype.absoluteHtml);
exposeProperties(SiteView.prototype, [...VALUES.keys()]);

declareMembers(SiteView, {
  'page(PageName path): Page?': "A page by its file's name or its path.",
  'link(SitePath path): String?': 'The URL of a path or a content file, named from the top of the site.',
  'absolute(String url): String?': "Puts the site's origin before a URL that vsite made.",
  'absoluteHtml(T html, [Page from]): T?': 'The same HTML with absolute URLs. Relative ones start from that page.',
  'feedsOf(Page list): List<FeedLink>?': 'The feeds of a list, if they have entries.',
  'menu(Object items): List<MenuItem>': 'A menu from the params, with its pages, titles and URLs looked up.',
  'childrenOf(Page section): List<Page>?': 'The pages and sections directly within, in reading order.',
  'readingOrder(Page top, [Object menu]): List<Page>?': 'A page, then all within it depth first, or all in a menu.',
  'asset(AssetName path): Url': "The URL of a file in the theme's assets/, with a hash of its content.",
  'markdown(String text): Html?': 'The text as Markdown. Raw HTML in it stays text, and macros do not run.',
  'translate(String phrase, Object... values): Text':
    'A phrase of the theme in this language, with {0}, {1}… filled in.',
});

function paramsOf({ language }: LocalizedSite, { config, theme }: RenderContext): TemplateValues {
  const settings = { timeZone: config.timeZone, language: language.code };
  return frozenCopy(
    mergeDeep(mergeDeep(theme.params, config.params), language.params ?? {}),
    settings,
  ) as TemplateValues;
}
