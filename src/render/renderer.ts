import type { Language } from '../config/config.js';
import { withOrigin } from '../config/modules/errors.js';
import { frozenCopy, inLanguage } from '../content/data.js';
import type { Diagnostic, Report } from '../diagnostics/diagnostic.js';
import { Fault, KnownFault } from '../diagnostics/fault.js';
import type { Page, SiteModel } from '../site/model.js';
import { compareInList } from '../site/order.js';
import { createTools } from '../tools/index.js';
import { lazy, memoize } from '../util/lazy.js';
import type { MapView } from '../vtl/host.js';
import { Assets } from './assets.js';
import { Contents } from './contents.js';
import { PageView } from './context/page-view.js';
import { SiteView } from './context/site-view.js';
import { advertisedFeedOf } from './feeds.js';
import { LimitErrors } from './limit-errors.js';
import { Links } from './links.js';
import type { Context, RenderContext, SiteInputs } from './render-context.js';

export interface Renderer {
  readonly ctx: RenderContext;
  readonly limitErrors: LimitErrors;
  /** Runs the rendering of one route, so that its warnings and its Fault say which page they came from. */
  within(path: string, report: Report, render: () => string): string;
}

const NO_PAGES: readonly Page[] = [];

/** Connects the parts of rendering. Everything in it is computed on demand, and at most once. */
export function createRenderer(inputs: SiteInputs): Renderer {
  const { config, model, copied } = inputs;
  // The first route for a path wins, and a Map keeps the last.
  const files = new Map(copied.toReversed().map((route) => [route.path, route]));
  const links = new Links(config, model, files);
  const backlinks = lazy(() => findBacklinks(model, links));
  let reportToRoute: Report | undefined;

  const ctx: RenderContext = {
    ...inputs,
    links,
    assets: new Assets(config.basePath, files),
    report: (diagnostic) => reportToRoute?.(diagnostic),
    viewOf: memoize((page: Page): MapView => new PageView(page, ctx)),
    viewsOf: memoize((pages: readonly Page[]) => Object.freeze(pages.map((page) => ctx.viewOf(page)))),
    contextFor: memoize((language: Language) => sharedContext(ctx, language)),
    contextOf: (page) => ({ page: ctx.viewOf(page), ...ctx.contextFor(page.language) }),
    contentOf: (page) => contents.contentOf(page),
    shownContentOf: (page) => contents.shownContentOf(page),
    summaryOf: (page) => contents.summaryOf(page),
    headingsOf: (page) => contents.headingsOf(page),
    backlinksOf: (page) => backlinks().get(page) ?? NO_PAGES,
    advertisedFeedOf: memoize((page: Page) => advertisedFeedOf(page, ctx)),
  };
  const contents = new Contents(ctx);
  const limitErrors = new LimitErrors();

  function within(path: string, report: Report, render: () => string): string {
    const onPage = (diagnostic: Diagnostic): Diagnostic => ({ ...diagnostic, page: links.urlOf(path) });
    reportToRoute = (diagnostic) => report(onPage(diagnostic));
    contents.startRoute(path);
    try {
      return render();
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

function sharedContext(ctx: RenderContext, language: Language): Context {
  const { config, model, data } = ctx;
  const settings = { timeZone: config.timeZone, language: language.code };
  const localized = model.localizedSites.find((candidate) => candidate.language === language)!;
  return {
    ...createTools(settings),
    ...(frozenCopy({ ...config.context }, settings) as Context),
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
