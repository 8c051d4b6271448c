import type { Language } from '../config/config.js';
import { frozenCopy, inLanguage } from '../content/data.js';
import type { Diagnostic, Report } from '../diagnostics/diagnostic.js';
import { Fault, KnownFault } from '../diagnostics/fault.js';
import type { Page } from '../site/model.js';
import { createTools } from '../theme/tools/index.js';
import type { MapView } from '../vtl/host.js';
import { Assets } from './assets.js';
import { findBacklinks } from './backlinks.js';
import { CallerWarnings } from './caller-warnings.js';
import { Contents } from './contents.js';
import { withOwnerHint } from './context/owners.js';
import { PageView } from './context/page-view.js';
import { SiteView } from './context/site-view.js';
import { advertisedFeedOf } from './feeds.js';
import { lazy, memoize } from './lazy.js';
import { Links } from './links.js';
import { Runaways } from './runaways.js';
import type { Context, Ingredients, Scene } from './scene.js';

export interface Renderer {
  readonly scene: Scene;
  readonly runaways: Runaways;
  /** Runs the rendering of one route, so that its warnings and its Fault say which page they came from. */
  within(path: string, report: Report, render: () => string): string;
}

const NO_PAGES: readonly Page[] = [];

/** Wires the parts of rendering together. Everything in it is worked out on demand, and at most once. */
export function createRenderer(ingredients: Ingredients): Renderer {
  const { config, model, copied } = ingredients;
  // The first route for a path wins, and a Map keeps the last.
  const files = new Map(copied.toReversed().map((route) => [route.path, route]));
  const links = new Links(config, model, files);
  const backlinks = lazy(() => findBacklinks(model, links));
  let reportToRoute: Report | undefined;
  const callerWarnings = new CallerWarnings((diagnostic) => reportToRoute?.(diagnostic));

  const scene: Scene = {
    ...ingredients,
    links,
    assets: new Assets(config.basePath, files),
    report: (diagnostic) => reportToRoute?.(diagnostic),
    warnCaller: (problem) => callerWarnings.warn(problem),
    viewOf: memoize((page: Page): MapView => new PageView(page, scene)),
    viewsOf: memoize((pages: readonly Page[]) => Object.freeze(pages.map((page) => scene.viewOf(page)))),
    contextFor: memoize((language: Language) => sharedContext(scene, language)),
    contextOf: (page) => ({ page: scene.viewOf(page), ...scene.contextFor(page.language) }),
    contentOf: (page) => contents.contentOf(page),
    shownContentOf: (page) => contents.shownContentOf(page),
    summaryOf: (page) => contents.summaryOf(page),
    headingsOf: (page) => contents.headingsOf(page),
    backlinksOf: (page) => backlinks().get(page) ?? NO_PAGES,
    advertisedFeedOf: memoize((page: Page) => advertisedFeedOf(page, scene)),
  };
  const contents = new Contents(scene);
  const runaways = new Runaways();

  function within(path: string, report: Report, render: () => string): string {
    const contextAt = (): Context =>
      scene.contextOf(links.findPage(path, config.languages[0]) ?? model.editions[0]!.home);
    const onPage = (diagnostic: Diagnostic): Diagnostic => ({
      ...withOwnerHint(diagnostic, contextAt),
      page: links.urlOf(path),
    });
    reportToRoute = (diagnostic) => report(onPage(diagnostic));
    contents.startRoute(path);
    try {
      return callerWarnings.run(render);
    } catch (thrown) {
      if (!(thrown instanceof Fault) || thrown instanceof KnownFault) throw thrown;
      runaways.note(thrown);
      throw new KnownFault(onPage(thrown.diagnostic));
    } finally {
      reportToRoute = undefined;
    }
  }
  return { scene, runaways, within };
}

function sharedContext(scene: Scene, language: Language): Context {
  const { config, model, data } = scene;
  const settings = { timeZone: config.timeZone, language: language.code };
  const edition = model.editions.find((candidate) => candidate.language === language)!;
  return {
    ...createTools(settings),
    ...(frozenCopy({ ...config.context }, settings) as Context),
    site: new SiteView(edition, scene),
    data: language.code === config.language ? data : inLanguage(data, language.code),
  };
}
