import { join } from 'node:path';
import { isDataFile } from '../../content/data.js';
import { listFiles } from '../../content/files.js';
import { readText } from '../../content/text.js';
import { attempt } from '../../diagnostics/fault.js';
import type { Place, SourceText } from '../../diagnostics/source-text.js';
import type { RenderContext } from '../../render/render-context.js';
import type { CopiedRoute, PlannedRoute } from '../../render/route.js';
import type { Page } from '../../site/model.js';
import { isFile } from '../../util/file-stats.js';
import { lazy, memoize } from '../../util/lazy.js';
import { ignore } from '../finding.js';
import type { Template } from '../templates/template-index.js';
import type { Link } from './scan-html.js';
import { readCopy } from './scan-site.js';
import { findSpelled, spellingsOf, tailsOf } from './spellings.js';
import { TemplateUrls } from './template-urls.js';

/** One URL on one finished page. */
export interface UrlOnPage {
  readonly route: PlannedRoute;
  /** Each time that the page holds it. */
  readonly links: readonly [Link, ...Link[]];
  /** The pages that this page links to. A list prints the summaries and front matter of those. */
  neighbours(): readonly Page[];
}

/** Traces a URL in finished HTML or CSS back to where its author typed it. */
export class Origins {
  readonly #ctx: RenderContext;
  readonly #templatesBehind: (page: Page) => readonly Template[];
  readonly #templateUrls = new TemplateUrls((name) => this.#ctx.theme.files.read(name));
  readonly #dataSources = lazy(() => dataSources(this.#ctx));
  readonly #copies = memoize((route: CopiedRoute) => readCopy(route)!);
  readonly #spellings = memoize((url: string) => spellingsOf(url, this.#ctx.config));
  readonly #slots = memoize((page: Page) => slotsByUrl(page, this.#ctx));
  readonly #inData = memoize((url: string) => this.#searchData(this.#spellings(url)));
  readonly #tailInData = memoize((url: string) => this.#searchData(tailsOf(url)));

  constructor(ctx: RenderContext, templatesBehind: (page: Page) => readonly Template[]) {
    this.#ctx = ctx;
    this.#templatesBehind = templatesBehind;
  }

  /** Empty where it cannot be traced. */
  placesOf({ route, links, neighbours }: UrlOnPage): Place[] {
    if (route.type === 'copy') return links.map((link) => placeInCopy(this.#copies(route), link));
    const { url } = links[0];
    const page = route.page!;
    const own = route.type === 'alias' ? [] : this.#inPage(page, url).slice(0, links.length);
    if (own.length === links.length) return own;

    const templates = this.#templatesBehind(page);
    const typedIn = (spellings: readonly string[]): Place[] =>
      templates.flatMap((template) => this.#templateUrls.typed(template, spellings));
    const typed = [...own, ...typedIn(this.#spellings(url))];
    if (typed.length > 0) return typed;
    return firstFound([
      () => this.#inData(url),
      () => tailInPage(page, url),
      () => firstFound(neighbours().map((other) => () => this.#inPage(other, url))),
      () => typedIn(tailsOf(url)),
      () => this.#tailInData(url),
      () => firstFound(neighbours().map((other) => () => tailInPage(other, url))),
      () => this.#templateUrls.assembled(templates, url),
    ]);
  }

  /** The file that stands for a page as a whole. */
  fileOf(route: PlannedRoute): string {
    if (route.type === 'copy') return route.source;
    const page = route.page!;
    return (page.entry?.source ?? this.#templatesBehind(page)[0])?.source.path ?? this.#ctx.config.root;
  }

  #inPage(page: Page, url: string): Place[] {
    if (!page.entry) return [];
    const { source, bodyOffset } = page.entry.source;
    const slots = this.#slots(page).get(url) ?? [];
    const spelled = findSpelled(source, this.#spellings(url));
    return slots.length === 0 ? spelled : [...slots, ...spelled.filter(({ offset }) => offset < bodyOffset)];
  }

  #searchData(spellings: readonly string[]): Place[] {
    return this.#dataSources().flatMap((source) => findSpelled(source, spellings));
  }
}

function firstFound(searches: readonly (() => Place[])[]): Place[] {
  for (const search of searches) {
    const places = search();
    if (places.length > 0) return places;
  }
  return [];
}

function slotsByUrl(page: Page, { links }: RenderContext): Map<string, Place[]> {
  const slots = new Map<string, Place[]>();
  for (const slot of page.entry?.document.links ?? []) {
    const { url } = links.resolve(slot.url, page.language, page);
    slots.set(url, [...(slots.get(url) ?? []), slot.place]);
  }
  return slots;
}

function tailInPage({ entry }: Page, url: string): Place[] {
  return entry ? findSpelled(entry.source.source, tailsOf(url)).slice(0, 1) : [];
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
  return paths.filter(isFile).flatMap((path) => attempt(ignore, () => readText(path, ignore)) ?? []);
}
