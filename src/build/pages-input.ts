import { lazy } from '../base/lazy.js';
import type { SitePage } from '../config/user-config.js';
import { withWordsAsText } from '../content/copies.js';
import { SiteDate } from '../content/site-date.js';
import { PageView } from '../render/context/page-view.js';
import type { RenderContext } from '../render/render-context.js';
import type { MakeView } from '../render/renderer.js';
import type { Page } from '../site/model.js';
import { Markup, WrittenNumber } from '../vtl/host.js';

/** What `pages()` can read. */
export interface PagesSources {
  readonly data: Readonly<Record<string, unknown>>;
  /** The site of `content/` alone. Making it takes time, so it is made only if it is asked for. */
  readonly site: (viewOf?: MakeView) => RenderContext;
}

/** One thing that was read, and the way to read it from a later state of the site. */
interface Read {
  readonly fingerprint: string | undefined;
  readonly again: (sources: PagesSources) => unknown;
}

/**
 * The argument of `pages()`. It notes all that the function reads. If each of those reads gives the same after an edit,
 * the edit cannot change the function's result, and the dev server need not run it again: it may fetch remote data.
 */
export class PagesInput {
  /** Whether the function has asked for the pages, so that its result may hold some. */
  hasGivenPages = false;
  readonly #sources: PagesSources;
  /** Undefined for a single build, which needs none. */
  readonly #reads: Map<string, Read> | undefined;
  #isRunning = false;
  #pages: readonly SitePage[] | undefined;

  constructor(sources: PagesSources, { incremental }: { incremental: boolean }) {
    this.#sources = sources;
    this.#reads = incremental ? new Map() : undefined;
  }

  async run<Result>(
    pages: (input: { data: PagesSources['data']; pages: readonly SitePage[] }) => Result,
  ): Promise<Awaited<Result>> {
    this.#isRunning = true;
    const input = { data: this.#data(), pages: [] };
    Object.defineProperty(input, 'pages', { get: () => (this.#pages ??= this.#listPages()) });
    try {
      return await pages(input);
    } finally {
      this.#isRunning = false;
    }
  }

  /** Whether all that was read is the same in another state of the site. */
  holdsFor(sources: PagesSources): boolean {
    if (!this.#reads) return false;
    try {
      return [...this.#reads.values()].every(({ fingerprint, again }) => fingerprintOf(again(sources)) === fingerprint);
    } catch {
      // A page is gone, or its body now fails. Running the function reports what is wrong.
      return false;
    }
  }

  #note<Value>(id: string, value: Value, again: Read['again']): Value {
    if (this.#isRunning && this.#reads && !this.#reads.has(id))
      this.#reads.set(id, { fingerprint: fingerprintOf(value), again });
    return value;
  }

  /** Reads are noted by file or folder at the top of `data/`. Getters do that, since `structuredClone` refuses a proxy. */
  #data(): PagesSources['data'] {
    const { data } = this.#sources;
    if (!this.#reads) return withWordsAsText(data) as PagesSources['data'];
    const noting = {};
    // Asking for a name that is missing leaves no trace, so which names there are is always noted.
    for (const key of this.#note('data', Object.keys(data), (later) => Object.keys(later.data))) {
      const get = lazy(() => withWordsAsText(this.#note(`data.${key}`, data[key], (later) => later.data[key])));
      Object.defineProperty(noting, key, { get, enumerable: true });
    }
    return Object.freeze(noting);
  }

  #listPages(): readonly SitePage[] {
    this.hasGivenPages = true;
    const note = <Value>(page: Page, what: string, value: Value, again: (view: PageView) => unknown): Value =>
      this.#note(`${idOf(page)} ${what}`, value, ({ site }) =>
        again(site().viewOf(site().links.samePage(page)!) as PageView),
      );

    class NotingView extends PageView {
      constructor(page: Page, ctx: RenderContext) {
        super(page, ctx);
        // A key that the page lacks is no property, so asking for it leaves no trace. This notes which keys there are.
        this.keys();
      }

      override get(key: string): unknown {
        return note(PageView.pageOf(this), `.${key}`, super.get(key), (view) => view.get(key));
      }

      override keys(): readonly string[] {
        return note(PageView.pageOf(this), 'keys', super.keys(), (view) => view.keys());
      }

      override link(path: unknown): string | null {
        return note(PageView.pageOf(this), `link ${String(path)}`, super.link(path), (view) => view.link(path));
      }

      override image(path: unknown, attributes?: unknown): Markup | null {
        const id = `image ${fingerprintOf([path, attributes])}`;
        return note(PageView.pageOf(this), id, super.image(path, attributes), (view) => view.image(path, attributes));
      }
    }

    const ctx = this.#sources.site(this.#reads && ((page, context) => new NotingView(page, context)));
    // The list is not frozen, so that it can be sorted in place.
    return this.#note('pages', allPages(ctx), ({ site }) => allPages(site())) as unknown as SitePage[];
  }
}

function allPages({ model, viewOf }: RenderContext): unknown[] {
  return model.localizedSites.flatMap(({ pages }) => pages.map((page) => viewOf(page)));
}

function idOf({ entry, language, key }: Page): string {
  return entry?.name ?? `${language.code}:${key}`;
}

/** A text that differs where the values do. A page stands for itself, since what is read of it is noted on its own. */
function fingerprintOf(value: unknown): string | undefined {
  return JSON.stringify(value, function (this: Record<string, unknown>, key, item: unknown) {
    // `item` has been through its `toJSON`, which hides a difference between "1" and 1.
    const original = this[key];
    if (original instanceof PageView) return { page: idOf(PageView.pageOf(original)) };
    if (original instanceof SiteDate) return { date: original.time, text: String(original) };
    if (original instanceof WrittenNumber || typeof original === 'bigint') return { number: String(original) };
    if (original instanceof Markup) return { html: original.html };
    return original instanceof Map ? { map: [...original] } : item;
  });
}
