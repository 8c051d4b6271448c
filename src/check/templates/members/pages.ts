import type { Place } from '../../../base/diagnostics/source-text.js';
import { lazy } from '../../../base/lazy.js';
import { knownName } from '../../../content/page-fields.js';
import { DEFAULT_PAGE_PROPERTIES, type PageView } from '../../../render/context/page-view.js';
import { contextTypes } from '../../../render/context/types.js';
import type { RenderContext } from '../../../render/render-context.js';
import type { Page } from '../../../site/model.js';
import { indexOf } from '../../../site/page-index.js';
import { formatType, type MapView, type Type } from '../../../vtl/host.js';
import { concreteValue, isAlwaysNull, join, listOf, shaped, type Value } from '../values/value.js';
import { TypedValues } from './typed-values.js';

/** Nothing is learned from the site's own values of these types, and some take long to compute. */
const READ_BY_TYPE = /^(?:Url|SafeText|Html|List<(?!Page>).*)\??$/;

/**
 * What the properties of `$page` and `$site` hold, by their declared types. Where this site has no example, such as a
 * `next` page on a site with one post, any value of the type is assumed, so that `$page.next.titel` is still found.
 */
export class Pages {
  readonly all: readonly Page[];
  /** Stands for a page that this site does not have. */
  readonly anyPage: Value;
  readonly typed: TypedValues;
  readonly frontMatterKeys = lazy(
    () => new Set(this.all.flatMap(({ entry }) => Object.keys(entry?.source.meta ?? {}))),
  );
  readonly #ctx: RenderContext;
  /** The list of all pages is one value, since what is read from a value is cached by it. */
  readonly #allPages: Value;

  constructor(ctx: RenderContext) {
    this.#ctx = ctx;
    this.all = indexOf(ctx.model).all;
    this.#allPages = concreteValue(this.all.map(ctx.viewOf));
    this.anyPage = { ...this.#allPages, isHypothetical: true };
    this.typed = new TypedValues(ctx, this.anyPage);
  }

  valueOf(pages: readonly Page[]): Value {
    if (pages.length === 0) return this.anyPage;
    return pages === this.all ? this.#allPages : concreteValue(pages.map(this.#ctx.viewOf));
  }

  /** Where the first page that has a front matter key sets it. */
  placeOfKey(key: string): Place | undefined {
    const page = this.all.find(({ entry }) => entry && Object.hasOwn(entry.source.meta, key));
    const place = page?.entry!.source.placeOf(key);
    return typeof place === 'string' ? undefined : place;
  }

  /** Undefined where none of the pages has the key. */
  readPages(views: readonly PageView[], key: string): Value | undefined {
    // The value of a key that vsite reads has been checked, so it has the declared type.
    const mayBeOverridden = Object.hasOwn(DEFAULT_PAGE_PROPERTIES, key) && !knownName(key, this.#ctx.config);
    const isOverridden = mayBeOverridden && views.some((view) => Object.hasOwn(view.get('meta') as object, key));
    const type = isOverridden ? undefined : typeOf('Page', key);
    if (type) return this.#read(views, key, type);
    const values = views.map((view) => view.get(key));
    return values.every((value) => value === undefined)
      ? undefined
      : { ...concreteValue(values), isConfigurable: true };
  }

  /** Undefined where `$site` has no such property. Another site's config gives most of them other values. */
  readSites(views: readonly MapView[], key: string): Value | undefined {
    const type = typeOf('Site', key);
    const value = type && this.#read(views, key, type);
    return value && /^(?:Object|boolean)$/.test(type.name) ? { ...value, isConfigurable: true } : value;
  }

  #read(views: readonly MapView[], key: string, type: Type): Value {
    if (READ_BY_TYPE.test(formatType(type))) return this.typed.of(type);
    const values = views.map((view) => view.get(key));
    return this.#refine(values, type);
  }

  #refine(values: readonly unknown[], type: Type): Value {
    const [first, second] = type.args;
    if (type.name === 'List') {
      const items = new Set<unknown>();
      for (const list of new Set(values)) for (const item of Array.isArray(list) ? list : [list]) items.add(item);
      return listOf(this.#refine([...items], first!));
    }
    if (first?.name === 'Taxonomy') {
      const valuesOf = (name: string): unknown[] => values.map((map) => (map as Record<string, unknown>)[name]);
      const fields = this.#ctx.config.taxonomies.map((name) => [name, this.#refine(valuesOf(name), second!)] as const);
      return shaped({ type: 'map', fields: new Map(fields) });
    }
    const value = concreteValue(values);
    return isAlwaysNull(value) ? { ...join(value, this.typed.of(type)), isHypothetical: true } : value;
  }
}

function typeOf(owner: 'Page' | 'Site', name: string): Type | undefined {
  const members = contextTypes().get(owner)!;
  return members.find((member) => member.name === name && member.parameters === undefined)?.type;
}
