import { type Report, warning } from '../base/diagnostics/diagnostic.js';
import { Recorded } from '../base/diagnostics/diagnostic-list.js';
import { Fault, KnownFault } from '../base/diagnostics/fault.js';
import { memoize, memoizeWeakly } from '../base/lazy.js';
import { isWithin } from '../base/paths.js';
import { isList, isPaginated, type Page } from '../site/model.js';
import { isHtmlPath } from '../site/paths.js';
import { formatOfFile } from '../theme/escaping/formats.js';
import { BUNDLED_THEMES } from '../theme/layers.js';
import { type MapView, Markup } from '../vtl/host.js';
import { renderTemplateBody } from './contents.js';
import { PageView } from './context/page-view.js';
import { PaginationView, Paginator } from './context/pagination-view.js';
import { withNoIndex } from './hidden-links.js';
import { layoutOf, renderLayout } from './layouts.js';
import type { RenderContext } from './render-context.js';
import type { Renderer } from './renderer.js';
import { renderAt, type RenderedRoute } from './route.js';
import { wellFormed } from './xml.js';

interface Paging {
  readonly paginator: Paginator;
  readonly items: readonly unknown[];
  /** Whether the layout shows the items. A body is rendered only once, so the warnings of this trial are kept for the route. */
  trial?: Recorded<boolean>;
}

const pagingsOf = memoizeWeakly((renderer: Renderer) =>
  memoize((list: Page): Paging => {
    const items = renderer.ctx.itemsOf(list)!;
    const paginator = new Paginator(list, items, renderer.ctx);
    return { paginator, items };
  }),
);

/** Whether a list that has too many items for one page goes on to /page/2/. That depends on its templates. */
export function isPaged(list: Page, renderer: Renderer): boolean {
  if (layoutOf(list, renderer.ctx) === 'list') return true;
  const paging = pagingsOf(renderer)(list);
  return (paging.trial ??= new Recorded((report) => showsItsItems(list, paging.paginator, renderer, report))).value;
}

/** The routes of one page: one for each page of a list, else just one. Each answer of `isPaged` is noted in `pagedLists`. */
export function pageRoutes(page: Page, renderer: Renderer, pagedLists: Map<Page, boolean>): RenderedRoute[] {
  const { path } = page;
  if (page.kind === 'file')
    return [{ type: 'file', path, page, render: renderAt(path, (ctx) => renderFile(page, ctx)) }];
  if (!isList(page) && !isPaginated(page))
    return [{ type: 'page', path, page, number: 1, render: renderAt(path, (ctx) => renderPage(page, ctx)) }];

  const { paginator } = pagingsOf(renderer)(page);
  if (paginator.count > 1) pagedLists.set(page, isPaged(page, renderer));
  const count = pagedLists.get(page) ? paginator.count : 1;
  return Array.from({ length: count }, (_, index) => listRoute(page, paginator.pathOf(index + 1), index + 1));
}

function listRoute(page: Page, path: string, number: number): RenderedRoute {
  const render = (renderer: Renderer, report: Report): string => {
    const { ctx, within } = renderer;
    const { paginator, items, trial } = pagingsOf(renderer)(page);
    if (number === 1) trial?.replay(report);
    return within(path, blameItems(page, items, ctx, report), () =>
      renderPage(page, ctx, new PaginationView(paginator, number)),
    );
  };
  return { type: 'page', path, page, number, render };
}

/** The bundled themes list pages. Where `paginate` gives them other items, the fault is in the config. */
function blameItems(page: Page, items: readonly unknown[], { config }: RenderContext, report: Report): Report {
  if (!isPaginated(page) || items.every((item) => item instanceof PageView)) return report;
  return (diagnostic) => {
    if (diagnostic.code !== 'undefined-reference' || !isWithin(BUNDLED_THEMES, diagnostic.file ?? ''))
      return report(diagnostic);
    const message = `The bundled list layout needs a title and a url for each item, and those that "${page.key}" paginates lack them.`;
    const hint =
      'Give the items those keys, or give the page a "layout" of your own that loops over $pagination.items.';
    const at = config.file.placeOf('pages', 'paginate');
    report({ ...warning('undefined-reference', message, { at, hint }), page: diagnostic.page });
  };
}

/** A landing page that never looks at `$pagination` must not be repeated as /page/2/, /page/3/ and so on. */
function showsItsItems(list: Page, paginator: Paginator, { ctx, within }: Renderer, report: Report): boolean {
  let shows = false;
  const pagination = new PaginationView(paginator, 1, (key) => (shows ||= key !== 'number' && key !== 'count'));
  try {
    within(list.path, report, () => renderPage(list, ctx, pagination));
  } catch (thrown) {
    // The page's own route reports it.
    if (!(thrown instanceof Fault)) throw thrown;
  }
  return shows;
}

function renderPage(page: Page, ctx: RenderContext, pagination?: MapView): string {
  const { entry } = page;
  if (entry?.failure) throw new KnownFault(entry.failure);
  const context = ctx.contextOf(page);
  if (pagination) context.pagination = pagination;

  // The body of an index.vm may use $pagination, and then differs on each page of the list.
  const body =
    pagination && entry?.format === 'vtl' ? new Markup(renderTemplateBody(entry, context, 'html', ctx)) : undefined;
  if (body) context.page = new PageView(page, { ...ctx, shownContentOf: () => body });
  const layout = layoutOf(page, ctx);
  const html = layout === undefined ? (body ?? ctx.contentOf(page)).html : renderLayout(layout, context, ctx);
  return page.isUnlisted ? withNoIndex(html) : html;
}

function renderFile(page: Page, ctx: RenderContext): string {
  const entry = page.entry!;
  if (entry.failure) throw new KnownFault(entry.failure);
  const context = ctx.contextOf(page);
  const format = isHtmlPath(page.path) ? 'html' : formatOfFile(page.path);
  const text = renderTemplateBody(entry, context, format, ctx);
  return format === 'xml' ? wellFormed(text) : text;
}
