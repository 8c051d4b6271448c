import { draftPage, type LocalizedSite, type Page } from '../site/model.js';
import { NOT_FOUND_KEY, plainPath } from '../site/page-path.js';
import { renderLayout } from './layouts.js';
import type { RenderContext } from './render-context.js';
import { renderAt, type RenderedRoute } from './route.js';

const LAYOUT = '404.html';
const TITLE = 'Page not found';

/** The theme's 404 page in each language. It is not in the model, so that no list, link or template finds it. */
export function notFoundRoutes(ctx: RenderContext): RenderedRoute[] {
  if (!hasNotFoundLayout(ctx)) return [];
  return ctx.model.localizedSites.map((localized) => {
    const page = notFoundPage(localized, ctx);
    // A route outlasts an edit to the theme, whose phrases give the title.
    const render = (now: RenderContext): string =>
      renderLayout(LAYOUT, now.contextOf(notFoundPage(localized, now)), now);
    return { type: 'not-found', path: page.path, page, render: renderAt(page.path, render) };
  });
}

export function hasNotFoundLayout({ theme }: RenderContext): boolean {
  return theme.layouts.has(LAYOUT);
}

function notFoundPage({ language, home }: LocalizedSite, { theme }: RenderContext): Page {
  const place = { kind: 'page', key: NOT_FOUND_KEY, language, parent: home } as const;
  const title = (): string => theme.phrases.get(language.code)?.get(TITLE) ?? TITLE;
  return Object.freeze({ ...draftPage({ ...place, path: plainPath(place), entry: undefined }, title), listed: false });
}
