import { SiteDate } from '../../../dates/site-date.js';
import type { Place } from '../../../diagnostics/source-text.js';
import { PageView } from '../../../render/context/page-view.js';
import { tableOfContents } from '../../../render/context/toc.js';
import type { RenderContext } from '../../../render/render-context.js';
import type { Page } from '../../../site/model.js';
import { lazy, memoize } from '../../../util/lazy.js';
import { Markup } from '../../../vtl/host.js';
import { concreteValue, isAlwaysNull, join, listOf, shaped, someText, type Value } from '../values/value.js';

const URL_KEYS = new Set(['url', 'absoluteUrl', 'feedUrl']);
const PAGE_KEYS = new Set(['parent', 'previous', 'next']);
const LIST_KEYS = new Set(['pages', 'sections', 'backlinks', 'translations', 'ancestors']);

/**
 * What the names of `$page` hold. Where this site has no example, such as a `next` page on a site with one post, a
 * stand-in takes its place, so that `$page.next.titel` is still found.
 */
export class Pages {
  readonly all: readonly Page[];
  /** Stands for a page that this site does not have. */
  readonly anyPage: Value;
  /** The names that every page has. */
  readonly builtIns: ReadonlySet<string>;
  readonly frontMatterKeys = lazy(
    () => new Set(this.all.flatMap(({ entry }) => Object.keys(entry?.source.meta ?? {}))),
  );
  readonly #ctx: RenderContext;

  constructor(ctx: RenderContext) {
    this.#ctx = ctx;
    this.all = ctx.model.localizedSites.flatMap(({ all }) => all);
    this.anyPage = { ...this.valueOf(this.all), isHypothetical: true };
    this.builtIns = new Set(new PageView({ ...this.all[0]!, entry: undefined }, ctx).keys());
  }

  valueOf(pages: readonly Page[]): Value {
    return pages.length === 0 ? this.anyPage : concreteValue(pages.map(this.#ctx.viewOf));
  }

  /** The items of some lists of pages. */
  itemsOf(lists: readonly unknown[]): Value {
    const items = concreteValue([...new Set(lists)].flat());
    return isAlwaysNull(items) ? this.anyPage : items;
  }

  /** For `$page.terms` and `$site.taxonomies`. */
  byTaxonomy(maps: readonly unknown[]): Value {
    const lists = (name: string): unknown[] => maps.map((map) => (map as Record<string, unknown>)[name]);
    const fields = new Map(this.#ctx.config.taxonomies.map((name) => [name, listOf(this.itemsOf(lists(name)))]));
    return shaped({ type: 'map', fields });
  }

  /** Where the first page that has a front matter key sets it. */
  placeOfKey(key: string): Place | undefined {
    const page = this.all.find(({ entry }) => entry && Object.hasOwn(entry.source.meta, key));
    const place = page?.entry!.source.placeOf(key);
    return typeof place === 'string' ? undefined : place;
  }

  date(): Value {
    return concreteValue([new SiteDate(0, this.#ctx.config)]);
  }

  /** Undefined where none of the pages has the key. */
  read(views: readonly PageView[], key: string): Value | undefined {
    if (key === 'content' || key === 'summary') return this.#html(views, key);
    if (key === 'toc')
      return concreteValue([tableOfContents([1, 2].map((level) => ({ level, id: 'id', text: 'text' })))]);
    const values = views.map((view) => view.get(key));
    if (values.every((value) => value === undefined)) return undefined;
    const value = concreteValue(values);
    const isFrontMatter = (view: PageView): boolean => Object.hasOwn(view.get('meta') as object, key);
    if (!this.builtIns.has(key) || (key === 'ancestors' && views.some(isFrontMatter)))
      return { ...value, isConfigurable: true };

    if (URL_KEYS.has(key)) return { ...someText('url'), mayBeNull: value.mayBeNull };
    if (key === 'kind' || key === 'languageCode') return someText('safe');
    if (LIST_KEYS.has(key)) return listOf(this.itemsOf(values));
    if (key === 'terms') return this.byTaxonomy(values);
    return isAlwaysNull(value) ? { ...join(value, this.#standInFor(key)), isHypothetical: true } : value;
  }

  #standInFor(key: string): Value {
    if (PAGE_KEYS.has(key)) return this.anyPage;
    return key === 'description' ? someText('data') : this.date();
  }

  /** Bodies are rendered only to see whether one would end a quoted attribute. */
  #html(views: readonly PageView[], key: string): Value {
    const holds = memoize((quote: string) => views.some((view) => htmlOf(view, key).includes(quote)));
    return shaped({ type: 'html', holds });
  }
}

function htmlOf(view: PageView, key: string): string {
  try {
    const value = view.get(key);
    return value instanceof Markup ? value.html : '';
  } catch {
    // The page's own route has reported it.
    return '';
  }
}
