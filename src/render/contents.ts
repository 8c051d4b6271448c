import { warning } from '../base/diagnostics/diagnostic.js';
import { SourceText } from '../base/diagnostics/source-text.js';
import { plainText } from '../base/html/text.js';
import { rewriteUrls } from '../base/html/urls.js';
import { memoizeWeakly } from '../base/lazy.js';
import type { CallSlot, Document, Fragment, Heading, UrlSlot } from '../content/markdown/document.js';
import { fill, type Filler } from '../content/markdown/fill.js';
import { withUniqueFootnoteIds } from '../content/markdown/footnotes.js';
import { compileHtml } from '../content/markdown/processor.js';
import { SlotPlaces } from '../content/markdown/slot-places.js';
import { parseAsHtml } from '../content/markdown/syntax-tree.js';
import { summaryOf } from '../content/markdown/transforms/summary.js';
import type { Entry, Page } from '../site/model.js';
import { isHtmlPath } from '../site/paths.js';
import { escapingFor, type Format, outputAfter } from '../theme/escaping/formats.js';
import { Markup, type Runtime } from '../vtl/host.js';
import { rebaseFor } from './base-path.js';
import { withoutHiddenLinks } from './hidden-links.js';
import type { RenderContext, TemplateValues } from './render-context.js';

const NOTHING = new Markup('');

const summaryFragmentOf = memoizeWeakly(({ document, source }: Entry) => summaryOf(document, source.source));
const places = new WeakMap<Document, SlotPlaces>();

/** Where the slots of a page's body are written. */
export function placesIn({ document, source, format }: Entry, { markdown }: RenderContext): SlotPlaces {
  const parse = format === 'markdown' ? markdown.parse : parseAsHtml;
  if (!places.has(document)) places.set(document, new SlotPlaces(source.source, source.bodyOffset, parse));
  return places.get(document)!;
}

/** What has been rendered, either with the theme's hooks or without. */
class Variant {
  /** Only what ran templates is kept. The rest is cheaper to fill again than to hold for a whole site. */
  readonly rendered = new Map<Fragment | Page, Markup>();
  readonly inProgress = new Set<Fragment | Page>();
  /** A summary is short, and every list that holds its page shows it. */
  readonly summaries = new Map<Page, Markup>();
}

/** Turns pages' compiled bodies into HTML: links resolved, macros run, pictures sized. */
export class Contents {
  readonly #ctx: RenderContext;
  readonly #plain = new Variant();
  readonly #hooked = new Variant();
  /**
   * Hooks run only for HTML pages, since a feed is read without the site's styles and scripts. Nor do they run for what a
   * hook itself reads, so that a link's hook can show the summary of a page that links back.
   */
  #variant = this.#plain;
  readonly #compiledCalls = new Map<CallSlot, ReturnType<Runtime['compileCall']>>();
  /** The route that is being rendered. A layout may read its page's content more than once. */
  #route: { readonly path: string; content?: Markup } | undefined;

  constructor(ctx: RenderContext) {
    this.#ctx = ctx;
  }

  contentOf(page: Page): Markup {
    const { entry } = page;
    if (!entry) return NOTHING;
    if (entry.format !== 'vtl') return this.#filled(entry.document.body, page, entry);
    return this.#once(page, page, () => renderTemplateBody(entry, this.#ctx.contextOf(page), 'html', this.#ctx));
  }

  startRoute(path: string): void {
    this.#route = { path };
    this.#variant = this.#ctx.theme.hooks.size > 0 && isHtmlPath(path) ? this.#hooked : this.#plain;
  }

  shownContentOf(page: Page): Markup {
    const route = this.#route;
    if (page.path === route?.path)
      return this.#ctx.theme.hooks.size > 0 ? this.contentOf(page) : (route.content ??= this.contentOf(page));
    return new Markup(withUniqueFootnoteIds(this.contentOf(page).html, page.path));
  }

  /** A `summary` in the front matter is text. A `.vm` page has no other, since it may well list its own. */
  summaryOf(page: Page): Markup | string {
    const { entry } = page;
    if (!entry) return NOTHING;
    if (entry.source.fields.summary !== undefined) return entry.source.fields.summary;
    if (entry.format === 'vtl') return NOTHING;
    const { summaries } = this.#variant;
    if (!summaries.has(page)) summaries.set(page, this.#fillSummary(page, entry));
    return summaries.get(page)!;
  }

  #fillSummary(page: Page, entry: Entry): Markup {
    const summary = this.#filled(summaryFragmentOf(entry), page, entry);
    if (!/=["']?#/.test(summary.html)) return summary;
    // A summary is shown on other pages, where a link to one of its own headings would lead nowhere.
    const own = this.#ctx.links.urlOf(page.path);
    return new Markup(rewriteUrls(summary.html, (url) => (url.startsWith('#') ? own + url : url)));
  }

  headingsOf(page: Page): readonly Heading[] {
    const { entry } = page;
    if (!entry) return [];
    if (entry.format === 'vtl') {
      // What a template prints is not rewritten, so only the headings that it gave an id can be linked to.
      const { html } = this.contentOf(page);
      return compileHtml(new SourceText(entry.name, html), 0).headings.filter(({ id }) => html.includes(`id="${id}"`));
    }
    return entry.document.headings.map((heading) =>
      heading.content
        ? { ...heading, text: plainText(this.#withoutHooks(() => this.#filled(heading.content!, page, entry)).html) }
        : heading,
    );
  }

  #filled(fragment: Fragment, page: Page, { document }: Entry): Markup {
    const runsHooks = this.#variant === this.#hooked && document.hasElementSlots;
    const isInSummary = fragment !== document.body;
    const render = (): string => {
      const filler = this.#fillerFor(page);
      if (runsHooks)
        filler.element = (slot, pieces) =>
          this.#withoutHooks(() => this.#ctx.renderHook?.({ slot, pieces, page, isInSummary }, this.#ctx));
      const html = fill(fragment, filler);
      return this.#ctx.model.hidden.size > 0 ? withoutHiddenLinks(html) : html;
    };
    return !document.calls && !runsHooks ? new Markup(render()) : this.#once(fragment, page, render);
  }

  #compileCall(slot: CallSlot, { source: { source } }: Entry): ReturnType<Runtime['compileCall']> {
    const { text, offset, length } = slot;
    if (!this.#compiledCalls.has(slot))
      this.#compiledCalls.set(slot, this.#ctx.theme.runtime.compileCall(text, source.at(offset, length)));
    return this.#compiledCalls.get(slot)!;
  }

  #withoutHooks<Result>(work: () => Result): Result {
    const outer = this.#variant;
    this.#variant = this.#plain;
    try {
      return work();
    } finally {
      this.#variant = outer;
    }
  }

  #once(key: Fragment | Page, page: Page, render: () => string): Markup {
    const { rendered, inProgress } = this.#variant;
    const known = rendered.get(key);
    if (known) return known;
    if (inProgress.has(key)) {
      const hint =
        "A page's body, and the macros that it calls, cannot use that same page's content. Leave this page out.";
      throw Object.assign(new Error(`The content of ${page.entry?.name} is needed to make that very content.`), {
        hint,
      });
    }
    inProgress.add(key);
    try {
      const markup = new Markup(render());
      rendered.set(key, markup);
      return markup;
    } finally {
      inProgress.delete(key);
    }
  }

  #fillerFor(page: Page): Filler {
    const { links, pictures, report, theme } = this.#ctx;
    const phrases = theme.phrases.get(page.language.code);
    const url = (slot: UrlSlot): string => {
      const { url: resolved, problem } = links.resolve(slot.url, page.language, page);
      if (problem)
        report(
          warning('broken-link', problem.message, {
            at: placesIn(page.entry!, this.#ctx).ofUrl(slot),
            hint: problem.hint,
          }),
        );
      return resolved;
    };
    const call: Filler['call'] = (slot, body, before = '') =>
      this.#compileCall(slot, page.entry!).render(this.#ctx.contextOf(page), {
        body: body === undefined ? undefined : new Markup(body),
        output: outputAfter(before, rebaseFor(this.#ctx)),
        report,
      });
    if (!pictures) return { url, call, phrases };
    const image: Filler['image'] = ({ src, attributes }) => {
      const target = links.resolve(src.url, page.language, page);
      return target.file && pictures.html(target.file, target.url, attributes, report);
    };
    return { url, call, phrases, image };
  }
}

/** Renders the body of a `.vm` file in `content/`. */
export function renderTemplateBody(
  { source }: Entry,
  context: TemplateValues,
  format: Format,
  ctx: RenderContext,
): string {
  const template = ctx.theme.runtime.compile(source.source, { start: source.bodyOffset });
  return template.render(context, escapingFor(format, ctx.report, rebaseFor(ctx)));
}
