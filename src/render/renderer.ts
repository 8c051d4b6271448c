import { groupBy } from '../base/collections.js';
import type { Diagnostic, Report } from '../base/diagnostics/diagnostic.js';
import { Fault, KnownFault } from '../base/diagnostics/fault.js';
import { lazy, memoize } from '../base/lazy.js';
import { hasUserCode, type Language } from '../config/config.js';
import { withOrigin } from '../config/modules/errors.js';
import { copyWith } from '../content/copies.js';
import { frozenCopy, inLanguage } from '../content/data.js';
import { isList, isPaginated, type LocalizedSite, type Page, type SiteModel } from '../site/model.js';
import { compareInList } from '../site/order.js';
import { isHtmlPath } from '../site/paths.js';
import { RelatedPages } from '../site/related.js';
import { createTools } from '../theme/tools/index.js';
import type { MapView } from '../vtl/host.js';
import { Assets } from './assets.js';
import { Contents } from './contents.js';
import { PageView } from './context/page-view.js';
import { SiteView } from './context/site-view.js';
import { advertisedFeedsOf } from './feeds.js';
import { withoutHiddenLinks } from './hidden-links.js';
import { LimitErrors } from './limit-errors.js';
import { Links } from './links.js';
import type { RenderContext, SiteInputs, TemplateValues } from './render-context.js';
import type { RouteRenderer } from './route.js';

export interface Renderer extends RouteRenderer {
  readonly limitErrors: LimitErrors;
}

export type MakeView = (page: Page, ctx: RenderContext) => PageView;

const NO_PAGES: readonly Page[] = [];
const NO_META: TemplateValues = Object.freeze({});

/** Connects the parts of rendering. Everything in it is computed on demand, and at most once. */
export function createRenderer(
  inputs: SiteInputs,
  makeView: MakeView = (page, ctx) => new PageView(page, ctx),
): Renderer {
  const { config, model, copied } = inputs;
  // The first route for a path wins, and a Map keeps the last.
  const files = new Map(copied.toReversed().map((route) => [route.path, route]));
  const links = new Links(config, model, files);
  const backlinks = lazy(() => findBacklinks(model, links));
  const localizedIn = (language: Language): LocalizedSite => model.localizedSites[config.languages.indexOf(language)]!;
  const pagesOnHome = memoize((language: Language) => {
    const { pages } = localizedIn(language);
    return pages.some(({ date }) => date) ? pages.filter(({ date }) => date) : pages;
  });
  const related = memoize((language: Language) => new RelatedPages(localizedIn(language)));
  const attachments = lazy(() =>
    groupBy(
      model.attachments.filter(({ sitePath, isPrivate }) => !isPrivate && files.has(sitePath)),
      ({ ownerKey }) => ownerKey,
    ),
  );
  // `pages()` saw the site before its own pages were in it, and the dev server keeps its result over many edits.
  const withThisSitesPages = memoize(
    (meta: TemplateValues) =>
      copyWith(meta, (leaf) => {
        const same = leaf instanceof PageView && links.samePage(PageView.pageOf(leaf));
        return same ? ctx.viewOf(same) : leaf;
      }) as TemplateValues,
  );
  let reportToRoute: Report | undefined;

  const ctx: RenderContext = {
    ...inputs,
    hasUserCode: hasUserCode(config),
    links,
    assets: new Assets(config.basePath, files, inputs.bundles),
    report: (diagnostic) => reportToRoute?.(diagnostic),
    viewOf: memoize((page: Page): MapView => makeView(page, ctx)),
    viewsOf: memoize((pages: readonly Page[]) => Object.freeze(pages.map((page) => ctx.viewOf(page)))),
    contextFor: memoize((language: Language) => sharedContext(ctx, localizedIn(language))),
    contextOf: (page) => ({ page: ctx.viewOf(page), ...ctx.contextFor(page.language) }),
    contentOf: (page) => contents.contentOf(page),
    shownContentOf: (page) => contents.shownContentOf(page),
    summaryOf: (page) => contents.summaryOf(page),
    headingsOf: (page) => contents.headingsOf(page),
    metaOf: ({ entry }) =>
      entry?.made?.mayHoldPages ? withThisSitesPages(entry.source.meta) : (entry?.source.meta ?? NO_META),
    itemsOf(page) {
      if (isPaginated(page)) return ctx.metaOf(page).paginate as unknown[];
      return isList(page) ? ctx.viewsOf(page.kind === 'home' ? pagesOnHome(page.language) : page.pages) : undefined;
    },
    relatedTo: memoize((page: Page) => related(page.language).of(page)),
    attachmentsOf: ({ key }) => attachments().get(key) ?? [],
    backlinksOf: (page) => backlinks().get(page) ?? NO_PAGES,
    advertisedFeedsOf: memoize((page: Page) => advertisedFeedsOf(page, config)),
  };
  const contents = new Contents(ctx);
  const limitErrors = new LimitErrors();

  function within(path: string, report: Report, render: () => string): string {
    const onPage = (diagnostic: Diagnostic): Diagnostic => ({ ...diagnostic, page: links.urlOf(path) });
    reportToRoute = (diagnostic) => report(onPage(diagnostic));
    contents.startRoute(path);
    try {
      return model.hidden.size > 0 && isHtmlPath(path) ? withoutHiddenLinks(render()) : render();
    } catch (thrown) {
      if (!(thrown instanceof Fault) || thrown instanceof KnownFault) throw thrown;
      limitErrors.note(thrown);
      throw new KnownFault(onPage(withOrigin(thrown)));
    } finally {
      reportToRoute = undefined;
    }
  }
  return { ctx, limitErrors, within };
}

function sharedContext(ctx: RenderContext, localized: LocalizedSite): TemplateValues {
  const { config, data } = ctx;
  const { language } = localized;
  const settings = { timeZone: config.timeZone, language: language.code };
  return {
    ...createTools(settings),
    ...(frozenCopy({ ...config.context }, settings) as TemplateValues),
    site: new SiteView(localized, ctx),
    data: language.code === config.language ? data : inLanguage(data, language.code),
  };
}

/** For each page, the listed pages whose text links to it, in list order. Links made by templates do not count. */
function findBacklinks(model: SiteModel, links: Links): Map<Page, Page[]> {
  const backlinks = new Map<Page, Page[]>();
  const authors = model.localizedSites
    .flatMap(({ all }) => all)
    .filter((page) => page.listed && page.entry?.format !== 'vtl');
  for (const page of authors) {
    const slots = page.entry?.document.links.filter(({ kind }) => kind === 'link') ?? [];
    for (const target of new Set(slots.map(({ url }) => links.resolve(url, page.language, page).page))) {
      if (!target || target === page) continue;
      const list = backlinks.get(target);
      if (list) list.push(page);
      else backlinks.set(target, [page]);
    }
  }
  for (const list of backlinks.values()) list.sort(compareInList);
  return backlinks;
}
