import type { Page } from '../../site/model.js';
import { MapView, type Markup } from '../../vtl/host.js';
import type { Scene } from '../scene.js';
import { imageMarkup } from './image.js';
import { languageName } from './language-name.js';
import { linkFromTemplate } from './link.js';
import { tableOfContents } from './toc.js';

type Getter = (page: Page, scene: Scene) => unknown;

const NO_META = Object.freeze({});
const NO_PAGES: readonly Page[] = [];

const viewOrNull = (page: Page | undefined, scene: Scene): MapView | null => (page ? scene.viewOf(page) : null);

/** These hide a front matter key of the same name, which stays within reach as `$page.meta.name`. */
const BUILT_IN = new Map<string, Getter>([
  ['title', ({ title }) => title],
  ['url', ({ path }, { links }) => links.urlOf(path)],
  ['absoluteUrl', ({ path }, { links }) => links.absoluteUrlOf(path)],
  ['kind', ({ kind }) => kind],
  ['date', ({ date }) => date ?? null],
  ['updated', ({ entry }) => entry?.source.fields.updated ?? null],
  ['content', (page, scene) => scene.shownContentOf(page)],
  ['summary', (page, scene) => scene.summaryOf(page)],
  ['toc', (page, scene) => tableOfContents(scene.headingsOf(page))],
  ['wordCount', ({ entry }) => entry?.document.wordCount ?? 0],
  ['readingTime', ({ entry }) => Math.max(1, Math.ceil(entry?.document.readingTime ?? 0))],
  ['parent', ({ parent }, scene) => viewOrNull(parent, scene)],
  ['pages', ({ pages }, scene) => scene.viewsOf(pages)],
  ['sections', ({ sections }, scene) => scene.viewsOf(sections)],
  ['terms', ({ terms }, scene) => byTaxonomy(terms, scene)],
  ['previous', ({ previous }, scene) => viewOrNull(previous, scene)],
  ['next', ({ next }, scene) => viewOrNull(next, scene)],
  ['backlinks', (page, scene) => scene.viewsOf(scene.backlinksOf(page))],
  ['translations', translationsOf],
  ['meta', ({ entry }) => entry?.source.meta ?? NO_META],
]);

/** These give way to the front matter, so that adding one can never break a site. New names go here. */
const DEFAULTS = new Map<string, Getter>([
  ['description', () => null],
  ['draft', () => false],
  ['hasMore', ({ entry }) => entry?.document.hasMore ?? false],
  ['ancestors', ancestorsOf],
  ['languageCode', ({ language }) => language.code],
  ['languageName', ({ language }) => languageName(language)],
  ['feedUrl', feedUrlOf],
]);

/** `$page`. */
export class PageView extends MapView {
  readonly #page: Page;
  readonly #scene: Scene;

  constructor(page: Page, scene: Scene) {
    super();
    this.#page = page;
    this.#scene = scene;
  }

  get(key: string): unknown {
    const builtIn = BUILT_IN.get(key);
    if (builtIn) return builtIn(this.#page, this.#scene);
    const meta = this.#page.entry?.source.meta;
    return meta && Object.hasOwn(meta, key) ? meta[key] : DEFAULTS.get(key)?.(this.#page, this.#scene);
  }

  keys(): readonly string[] {
    return [...new Set([...BUILT_IN.keys(), ...Object.keys(this.#page.entry?.source.meta ?? {}), ...DEFAULTS.keys()])];
  }

  /** The URL of a link, as if it were written in this page's Markdown. */
  link(path: unknown): string | null {
    return linkFromTemplate(path, this.#scene, this.#page.language, this.#page);
  }

  /** An `<img>` for a picture named as in this page's Markdown, responsive where `images` is on. */
  image(path: unknown, attributes?: unknown): Markup | null {
    return imageMarkup(path, attributes, this.#page, this.#scene);
  }

  /** Pages refer to each other, so printing one as a map would never end. */
  override toString(): string {
    return this.#page.title;
  }
}

/** Lists of terms by taxonomy, with a list for every taxonomy of the site. */
export function byTaxonomy(terms: Page['terms'], scene: Scene): Readonly<Record<string, readonly MapView[]>> {
  const lists: Record<string, readonly MapView[]> = {};
  for (const name of scene.config.taxonomies)
    lists[name] = scene.viewsOf(Object.hasOwn(terms, name) ? terms[name]! : NO_PAGES);
  return Object.freeze(lists);
}

export function feedUrlOf(page: Page, scene: Scene): string | null {
  const path = scene.advertisedFeedOf(page);
  return path === undefined ? null : scene.links.urlOf(path);
}

function translationsOf(page: Page, scene: Scene): readonly MapView[] {
  const others = scene.config.languages.filter((language) => language !== page.language);
  return Object.freeze(others.flatMap((language) => scene.links.translation(page, language) ?? []).map(scene.viewOf));
}

function ancestorsOf(page: Page, scene: Scene): readonly MapView[] {
  const ancestors: MapView[] = [];
  for (let above = page.parent; above; above = above.parent) ancestors.unshift(scene.viewOf(above));
  return Object.freeze(ancestors);
}
