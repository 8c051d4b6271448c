import { lazy } from '../../base/lazy.js';
import type { Page } from '../../site/model.js';
import { folderOf } from '../../site/paths.js';
import { MapView } from '../../vtl/host.js';
import type { RenderContext } from '../render-context.js';
import { exposeProperties, type Properties, property } from './object-type.js';

/** One list, cut into pages. */
export class Paginator {
  readonly count: number;
  readonly ctx: RenderContext;
  readonly urls: () => readonly string[];
  readonly #list: Page;
  readonly #items: readonly unknown[];

  constructor(list: Page, items: readonly unknown[], ctx: RenderContext) {
    this.#list = list;
    this.#items = items;
    this.ctx = ctx;
    this.count = Math.max(1, Math.ceil(items.length / ctx.config.pageSize));
    this.urls = lazy(() =>
      Object.freeze(Array.from({ length: this.count }, (_, index) => ctx.links.urlOf(this.pathOf(index + 1)))),
    );
  }

  pathOf(number: number): string {
    const { path } = this.#list;
    if (number === 1) return path;
    return `${path === folderOf(path) ? path : `${path.replace(/\.html?$/i, '')}/`}page/${number}/`;
  }

  itemsOf(number: number): readonly unknown[] {
    const { pageSize } = this.ctx.config;
    return Object.freeze(this.#items.slice((number - 1) * pageSize, number * pageSize));
  }
}

export const PAGINATION_PROPERTIES: Properties<readonly [Paginator, pageNumber: number]> = {
  items: property('List<Page>', "This page's share of the list.", ([paginator, number]) => paginator.itemsOf(number)),
  number: property('int', 'Which page this is, from 1.', ([, number]) => number),
  count: property('int', 'How many pages there are.', ([{ count }]) => count),
  previousUrl: property('Url?', 'The URL of the page before.', ([{ urls }, number]) => urls()[number - 2] ?? null),
  nextUrl: property('Url?', 'The URL of the page after.', ([{ urls }, number]) => urls()[number] ?? null),
  urls: property('List<Url>', 'The URL of every page of the list.', ([{ urls }]) => urls()),
};

const VALUES = new Map(Object.entries(PAGINATION_PROPERTIES));

/** `$pagination`: one page of a list. `onRead` is called with each key that a template reads. */
export class PaginationView extends MapView {
  readonly #paginator: Paginator;
  readonly #number: number;
  readonly #onRead: ((key: string) => void) | undefined;

  constructor(paginator: Paginator, number: number, onRead?: (key: string) => void) {
    super();
    this.#paginator = paginator;
    this.#number = number;
    this.#onRead = onRead;
  }

  get(key: string): unknown {
    this.#onRead?.(key);
    return VALUES.get(key)?.get([this.#paginator, this.#number], this.#paginator.ctx);
  }

  keys(): readonly string[] {
    return [...VALUES.keys()];
  }
}

exposeProperties(PaginationView.prototype, [...VALUES.keys()]);
