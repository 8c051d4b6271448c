import type { ElementKind } from '../../../content/markdown/document.js';
import { HOOK_VALUES } from '../../../render/context/hook-values.js';
import { PaginationView, Paginator } from '../../../render/context/pagination-view.js';
import { BUILT_IN_LAYOUTS, contextTypes } from '../../../render/context/types.js';
import type { RenderContext } from '../../../render/render-context.js';
import type { Page } from '../../../site/model.js';
import { parseType } from '../../../vtl/host.js';
import { concreteValue, UNKNOWN, type Value } from '../values/value.js';
import type { Pages } from './pages.js';

export type Variables = [name: string, value: Value][];

/** The variables that each kind of template starts with. */
export class StartVariables {
  readonly #ctx: RenderContext;
  readonly #pages: Pages;
  readonly #shared: Variables;

  constructor(ctx: RenderContext, pages: Pages) {
    this.#ctx = ctx;
    this.#pages = pages;
    const startVariables = ctx.config.languages.map((language) => ctx.contextFor(language));
    this.#shared = [
      ...Array.from(ctx.theme.runtime.settings.scopeControls, (name): Variables[0] => [name, UNKNOWN]).filter(
        ([name]) => name !== 'foreach',
      ),
      ...Object.keys(startVariables[0]!).map((name): Variables[0] => [
        name,
        {
          ...concreteValue(startVariables.map((context) => context[name])),
          isConfigurable: Object.hasOwn(ctx.config.context, name),
        },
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
    const lists = pages.map(this.#ctx.itemsOf).filter((items) => items !== undefined);
    return lists.length > 0 || pages.length === 0 ? [...variables, ['pagination', this.#pagination(lists)]] : variables;
  }

  /** For the layouts that vsite renders by name. Undefined for any other. */
  ofBuiltIn(layout: string): Variables | undefined {
    const types = BUILT_IN_LAYOUTS.get(layout);
    return types && this.#withTypes(types);
  }

  ofHook(kind: ElementKind): Variables {
    return this.#withTypes({ page: 'Page', [kind]: HOOK_VALUES[kind].type });
  }

  #withTypes(types: Readonly<Record<string, string>>): Variables {
    const bindings = { Page: () => this.#pages.valueOf(this.#pages.all) };
    const own = Object.entries(types).map(([name, type]): Variables[0] => [
      name,
      this.#pages.typed.of(parseType(type), bindings),
    ]);
    return [...this.#shared, ...own];
  }

  #pagination(lists: readonly (readonly unknown[])[]): Value {
    const { localizedSites } = this.#ctx.model;
    const items = lists.flat();
    const sample = new PaginationView(new Paginator(localizedSites[0]!.home, [], this.#ctx), 1);
    const bindings = { Page: () => (items.length === 0 ? this.#pages.anyPage : concreteValue(items)) };
    return this.#pages.typed.object('Pagination', contextTypes().get('Pagination')!, sample, bindings);
  }
}
