import { PaginationView, Paginator } from '../../render/context/pagination-view.js';
import type { Scene } from '../../render/scene.js';
import { isList, type Page } from '../../site/model.js';
import type { Pages } from './pages.js';
import { listOf, NUMBER, real, recordOf, someText, UNKNOWN, type Value } from './value.js';

export type Variables = [name: string, value: Value][];

/** The variables that each kind of template starts with. */
export class Contexts {
  readonly #scene: Scene;
  readonly #pages: Pages;
  readonly #shared: Variables;

  constructor(scene: Scene, pages: Pages) {
    this.#scene = scene;
    this.#pages = pages;
    const contexts = scene.config.languages.map((language) => scene.contextFor(language));
    this.#shared = [
      ...Array.from(scene.theme.runtime.settings.scopeControls, (name): Variables[0] => [name, UNKNOWN]).filter(
        ([name]) => name !== 'foreach',
      ),
      ...Object.keys(contexts[0]!).map((name): Variables[0] => [
        name,
        { ...real(contexts.map((context) => context[name])), isSetting: Object.hasOwn(scene.config.context, name) },
      ]),
    ];
  }

  /** For a call in a page's Markdown. */
  ofBody(page: Page): Variables {
    return [...this.#shared, ['page', this.#pages.valueOf([page])]];
  }

  /** For a template that renders these pages. With none, it may be meant for any. */
  ofPages(pages: readonly Page[]): Variables {
    const variables: Variables = [...this.#shared, ['page', this.#pages.valueOf(pages)]];
    const lists = pages.filter(isList);
    return lists.length > 0 || pages.length === 0 ? [...variables, ['pagination', this.#pagination(lists)]] : variables;
  }

  /** For the layouts that vsite renders by name. Undefined for any other. */
  ofBuiltIn(layout: string): Variables | undefined {
    const page = this.#pages.valueOf(this.#pages.all);
    const [text, url, updated] = [someText('data'), someText('url'), this.#pages.date()];
    switch (layout) {
      case 'alias.html':
        return [...this.#shared, ['page', page]];
      case 'feed.xml': {
        const entries = listOf(recordOf({ page, updated, authors: listOf(text), content: text, summary: text }));
        return [...this.#shared, ['page', page], ['feed', recordOf({ url, updated, author: text, entries })]];
      }
      case 'sitemap.xml':
        return [...this.#shared, ['sitemap', recordOf({ entries: listOf(recordOf({ page, updated })) })]];
      case 'sitemap-index.xml':
        return [...this.#shared, ['sitemap', recordOf({ urls: listOf(url) })]];
      default:
        return undefined;
    }
  }

  #pagination(lists: readonly Page[]): Value {
    const { editions } = this.#scene.model;
    const items = lists.flatMap((list) => editions.find(({ home }) => home === list)?.pages ?? list.pages);
    const url = { ...someText('url'), mayBeNull: true };
    return recordOf(
      {
        items: listOf(this.#pages.valueOf(items)),
        number: NUMBER,
        count: NUMBER,
        previousUrl: url,
        nextUrl: url,
        urls: listOf(url),
      },
      new PaginationView(new Paginator(editions[0]!.home, [], this.#scene), 1),
    );
  }
}
