import { join } from 'node:path';
import { groupBy } from '../../base/collections.js';
import { ignore } from '../../base/diagnostics/diagnostic.js';
import { attempt } from '../../base/diagnostics/fault.js';
import type { Place, SourceText } from '../../base/diagnostics/source-text.js';
import { isFile } from '../../base/file-stats.js';
import { lazy, memoize } from '../../base/lazy.js';
import { readText } from '../../base/text-files.js';
import { isDataFile } from '../../content/data.js';
import { listFiles } from '../../content/files.js';
import type { UrlSlot } from '../../content/markdown/document.js';
import { placesIn } from '../../render/contents.js';
import type { CopiedRoute } from '../../render/file-route.js';
import type { RenderContext } from '../../render/render-context.js';
import { isRendered, type PlannedRoute } from '../../render/route.js';
import type { Page } from '../../site/model.js';
import type { Template } from '../templates/template-index.js';
import { ContentSearch, type Neighbours } from './content-search.js';
import type { Link } from './link.js';
import { readCopy } from './scan-site.js';
import { SourceSearch } from './source-search.js';
import { spellingsOf, tailsOf } from './spellings.js';
import { TemplateUrls } from './template-urls.js';

/** One URL on one finished page. */
export interface UrlOnPage {
  readonly route: PlannedRoute;
  /** Each time that the page holds it. */
  readonly links: readonly [Link, ...Link[]];
  /** The pages that this page links to. A list prints the summaries and front matter of those. */
  neighbours(): Neighbours;
}

/** Places where a URL is typed. Pages that have it from the same template or data get the same array. */
export type Places = readonly Place[];

/** Traces a URL in finished HTML or CSS back to where its author typed it. */
export class Origins {
  readonly #ctx: RenderContext;
  readonly #templatesBehind: (page: Page) => readonly Template[];
  readonly #templateUrls = new TemplateUrls((name) => this.#ctx.theme.files.read(name));
  readonly #data = lazy(() => new SourceSearch(dataSources(this.#ctx)));
  readonly #copies = memoize((route: CopiedRoute) => readCopy(route)!);
  readonly #tails = memoize(tailsOf);
  readonly #spellings = memoize((url: string) => spellingsOf(url, this.#ctx.config));
  readonly #slots = memoize((page: Page) => slotsByUrl(page, this.#ctx));
  readonly #searchOf = memoize((source: SourceText) => new SourceSearch([source]));
  readonly #content = lazy(() => new ContentSearch(this.#ctx.model, (page) => this.#slots(page).keys()));

  constructor(ctx: RenderContext, templatesBehind: (page: Page) => readonly Template[]) {
    this.#ctx = ctx;
    this.#templatesBehind = templatesBehind;
  }

  /** Empty where it cannot be traced. */
  placesOf({ route, links, neighbours }: UrlOnPage): Places[] {
    if (route.type === 'copy') return [links.map((link) => placeInCopy(this.#copies(route), link))];
    if (route.type === 'bundle') return [];
    if (route.at !== undefined) return typeof route.at === 'string' ? [] : [[route.at]];
    const { url } = links[0];
    const page = route.page!;
    const own = route.type === 'alias' ? [] : this.#inPage(page, url).slice(0, links.length);
    if (own.length === links.length) return [own];

    const templates = this.#templatesBehind(page);
    const [spellings, tails] = [this.#spellings(url), this.#tails(url)];
    const typedIn = (forms: readonly string[]): Places[] =>
      templates.map((template) => this.#templateUrls.typed(template, forms));
    return firstFound([
      () => [own, ...typedIn(spellings)],
      () => [this.#data().find(spellings)],
      () => [this.#tailInPage(page, url)],
      () => [this.#inPage(this.#content().firstWith(neighbours(), spellings, url), url)],
      () => typedIn(tails),
      () => [this.#data().find(tails)],
      () => [this.#tailInPage(this.#content().firstWith(neighbours(), tails), url)],
      () => [this.#templateUrls.assembled(templates, url)],
    ]);
  }

  /** The file that stands for a page as a whole. */
  fileOf(route: PlannedRoute): string {
    if (!isRendered(route)) return route.source;
    if (route.at !== undefined) return typeof route.at === 'string' ? route.at : route.at.source.path;
    const page = route.page!;
    return (page.entry?.source ?? this.#templatesBehind(page)[0])?.source.path ?? this.#ctx.config.root;
  }

  #inPage(page: Page | undefined, url: string): Places {
    if (!page?.entry) return [];
    const { source, bodyOffset } = page.entry.source;
    const slots = this.#slots(page).get(url) ?? [];
    const spelled = this.#searchOf(source).find(this.#spellings(url));
    if (slots.length === 0) return spelled;
    return [
      ...slots.map((slot) => placesIn(page.entry!, this.#ctx).ofUrl(slot)),
      ...spelled.filter(({ offset }) => offset < bodyOffset),
    ];
  }

  #tailInPage(page: Page | undefined, url: string): Places {
    return page?.entry ? this.#searchOf(page.entry.source.source).find(this.#tails(url)).slice(0, 1) : [];
  }
}

function firstFound(searches: readonly (() => Places[])[]): Places[] {
  for (const search of searches) {
    const found = search().filter((places) => places.length > 0);
    if (found.length > 0) return found;
  }
  return [];
}

function slotsByUrl(page: Page, { links }: RenderContext): Map<string, UrlSlot[]> {
  return groupBy(page.entry?.document.links ?? [], ({ url }) => links.resolve(url, page.language, page).url);
}

function placeInCopy(source: SourceText, { url, offset, length }: Link): Place {
  if (length !== undefined) return source.at(offset, length);
  const found = source.text.slice(offset, source.text.indexOf('>', offset)).indexOf(url);
  return found === -1 ? source.at(offset) : source.at(offset + found, url.length);
}

/** The data files, the config and each `theme.json`. */
function dataSources({ config, theme }: RenderContext): SourceText[] {
  const data = listFiles(join(config.root, 'data'), { dotfiles: false }, ignore).filter(({ name }) => isDataFile(name));
  const configPlace = config.file.placeOf('params');
  const paths = [
    ...data.map(({ path }) => path),
    typeof configPlace === 'string' ? configPlace : configPlace.source.path,
    ...theme.layers.map(({ dir }) => join(dir, 'theme.json')),
  ];
  return paths.filter(isFile).flatMap((path) => attempt(ignore, () => readText(path)) ?? []);
}
