import { type Report, warning } from '../../base/diagnostics/diagnostic.js';
import { type Hint, suggest } from '../../base/diagnostics/fix.js';
import { didYouMean, nearestName } from '../../base/diagnostics/nearest-name.js';
import type { Language } from '../../config/config.js';
import { contentLabel } from '../../config/content-paths.js';
import type { Page } from '../../site/model.js';
import { decodePath, isExternal } from '../../site/paths.js';
import { getProperty, isPlainObject, propertyNames, toList, toText } from '../../vtl/host.js';
import type { RenderContext, TemplateValues } from '../render-context.js';
import { linkFromTemplate } from './links-and-images.js';
import { createObject, type Properties, property } from './object-type.js';
import { PageView } from './page-view.js';

export interface MenuItem {
  readonly title: string;
  readonly url: string | null;
  readonly page: Page | undefined;
  readonly children: readonly MenuItem[];
}

/** What VitePress, Starlight, Docusaurus and Hugo call the keys of an item. */
const KEYS_ELSEWHERE = new Map(
  Object.entries({
    title: ['text', 'label', 'name'],
    path: ['link', 'href', 'to', 'slug', 'pageRef'],
    children: ['items'],
  }).flatMap(([ours, theirs]) => theirs.map((name) => [name, ours] as const)),
);

/** One item of `$site.menu(items)`. */
export const MENU_ITEM: Properties<MenuItem> = {
  title: property('String', "Its own title, translated, else its page's.", ({ title }) => title),
  url: property('Url?', 'Where it leads. Null for a heading.', ({ url }) => url),
  page: property('Page?', 'The page that it leads to.', ({ page }, ctx) => (page ? ctx.viewOf(page) : null)),
  children: property('List<MenuItem>', 'The items below it.', ({ children }, ctx) => menuObjects(children, ctx)),
  pages: property('List<Page>', 'Its page and those of all items below it, in order.', (item, ctx) =>
    ctx.viewsOf(pagesIn([item])),
  ),
};

export function menuObjects(items: readonly MenuItem[], ctx: RenderContext): readonly TemplateValues[] {
  return Object.freeze(items.map((item) => createObject(MENU_ITEM, item, ctx)));
}

export function pagesIn(items: readonly MenuItem[]): Page[] {
  return items.flatMap(({ page, children }) => [...(page ? [page] : []), ...pagesIn(children)]);
}

/** Reads a menu as params have it: paths, and tables with a `title`, a `path` and `children`. */
export class MenuReader {
  readonly #language: Language;
  readonly #ctx: RenderContext;
  readonly #report: Report;

  constructor(language: Language, ctx: RenderContext, report: Report) {
    this.#report = report;
    this.#language = language;
    this.#ctx = ctx;
  }

  read(items: unknown): MenuItem[] {
    if (items === null || items === undefined || items === false) return [];
    return (toList(items) ?? [items]).flatMap((item) => (item === null || item === undefined ? [] : this.#item(item)));
  }

  /** Gives nothing for a hidden or unlisted page, and for a heading over nothing but those. */
  #item(item: unknown): MenuItem[] {
    if (item instanceof PageView) return [this.#pageItem(PageView.pageOf(item), undefined, [])];
    const isTable = isPlainObject(item) || item instanceof Map;
    const field = (name: string): unknown => (isTable ? (getProperty(item, name) ?? undefined) : undefined);
    const written = isTable ? (field('path') ?? field('url') ?? field('page')) : item;
    const title = field('title') === undefined ? undefined : this.#translate(toText(field('title')));
    const below = field('children');
    const children = this.read(below);
    const heading = (): MenuItem[] =>
      children.length === 0 || title === undefined ? children : [{ title, url: null, page: undefined, children }];
    if (isTable) this.#checkKeys(propertyNames(item), written === undefined, below === undefined);
    if (written instanceof PageView) return [this.#pageItem(PageView.pageOf(written), title, children)];
    if (written === undefined)
      return toList(below)?.length ? heading() : [{ title: title ?? '', url: null, page: undefined, children }];

    const { links } = this.#ctx;
    const path = toText(written);
    const page = links.findPage(path, this.#language);
    if (page) return page.isUnlisted ? heading() : [this.#pageItem(page, title, children)];
    if (!isExternal(path) && links.namesHidden(path, this.#language)) return heading();
    this.#checkName(path);
    const { problem, url: resolved } = links.resolve(path, this.#language);
    if (problem) this.#warn(problem.message, path, problem.hint);
    const url = problem ? resolved : linkFromTemplate(path, this.#ctx, this.#language);
    return [{ title: title ?? this.#translate(path), url, page: undefined, children }];
  }

  #pageItem(page: Page, title: string | undefined, children: readonly MenuItem[]): MenuItem {
    const own = page.kind === 'taxonomy' ? this.#translate(page.title) : page.title;
    return { title: title ?? own, url: this.#ctx.links.urlOf(page.path), page, children };
  }

  #translate(phrase: string): string {
    return this.#ctx.theme.phrases.get(this.#language.code)?.get(phrase) ?? phrase;
  }

  /** A bare name such as "setup" can only mean a page. An address may be one that something else on the host serves. */
  #checkName(path: string): void {
    const { links, model, config } = this.#ctx;
    if (/^\/|[.:#?]/.test(path) || links.resolve(path, this.#language).page) return;
    if (links.isOtherAddress(`/${decodePath(path)}`)) return;
    const names = model.localizedSites.flatMap(({ all }) => all.map(({ key }) => key));
    const hint =
      didYouMean(path, names) ??
      `Name a file or a folder of ${contentLabel(config)}. For another address, write "/${path}".`;
    this.#warn(`The menu's item "${path}" names no page.`, path, hint);
    links.reportedUrls.add(links.resolve(path, this.#language).url);
  }

  /** Any other key is the theme's own, unless it seems to stand for one that the item lacks. */
  #checkKeys(keys: readonly string[], lacksPath: boolean, lacksChildren: boolean): void {
    for (const key of keys) {
      const meant = KEYS_ELSEWHERE.get(key) ?? nearestName(key, ['path', 'children']);
      if (
        (meant === 'path' && lacksPath) ||
        (meant === 'children' && lacksChildren) ||
        (meant === 'title' && lacksPath && !keys.includes('title'))
      )
        this.#warn(
          `"${key}" means nothing in a menu's item.`,
          key,
          suggest({ wrong: key, right: meant, isKey: true }),
          true,
        );
    }
  }

  #warn(message: string, written: string, hint: Hint | undefined, isSuspicion = false): void {
    this.#report(
      warning('broken-link', message, { at: this.#ctx.config.file.placeOf('params', written), hint, isSuspicion }),
    );
  }
}
