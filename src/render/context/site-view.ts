import { frozenCopy } from '../../content/data.js';
import { fill } from '../../markdown/fill.js';
import type { Edition } from '../../site/model.js';
import { isExternal } from '../../site/paths.js';
import { mergeDeep } from '../../theme/merge.js';
import { MapView, Markup, spend, toText } from '../../vtl/host.js';
import { memoize } from '../lazy.js';
import type { Context, Scene } from '../scene.js';
import { directionOf } from './language-direction.js';
import { languageName } from './language-name.js';
import { linkFromTemplate } from './link.js';

/** Starting the Markdown parser takes about as long as this many turns of a loop. */
const STEPS_PER_SNIPPET = 200;
import { byTaxonomy, feedUrlOf } from './page-view.js';

type Getter = (edition: Edition, scene: Scene) => unknown;

const VALUES = new Map<string, Getter>([
  ['title', ({ language }, { config }) => language.title ?? config.title],
  ['description', ({ language }, { config }) => language.description ?? config.description ?? null],
  ['url', (_, { config }) => config.origin + config.basePath],
  ['language', ({ language }) => language.code],
  ['direction', ({ language }) => directionOf(language.code)],
  ['params', paramsOf],
  ['home', ({ home }, scene) => scene.viewOf(home)],
  ['pages', ({ pages }, scene) => scene.viewsOf(pages)],
  ['taxonomies', ({ taxonomies }, scene) => byTaxonomy(taxonomies, scene)],
  ['languages', languagesOf],
  ['feedUrl', ({ home }, scene) => feedUrlOf(home, scene)],
  ['search', (_, { config }) => config.search],
]);

/** `$site`, in one language. */
export class SiteView extends MapView {
  readonly #edition: Edition;
  readonly #scene: Scene;
  readonly #valueOf = memoize((key: string) => VALUES.get(key)?.(this.#edition, this.#scene));

  constructor(edition: Edition, scene: Scene) {
    super();
    this.#edition = edition;
    this.#scene = scene;
  }

  get(key: string): unknown {
    return this.#valueOf(key);
  }

  keys(): readonly string[] {
    return [...VALUES.keys()];
  }

  /** A page by its file's name or its path, else null. */
  page(path: unknown): MapView | null {
    const page = path === null ? undefined : this.#scene.links.findPage(String(path), this.#edition.language);
    return page ? this.#scene.viewOf(page) : null;
  }

  /** The URL of a path or a content file, named from the top of the site. */
  link(path: unknown): string | null {
    return linkFromTemplate(path, this.#scene, this.#edition.language);
  }

  /** Puts the site's origin before a URL that vsite made, such as `$page.url` or the result of `link`. */
  absolute(url: unknown): string | null {
    if (url === null || url === undefined) return null;
    return isExternal(String(url)) ? String(url) : this.#scene.config.origin + String(url);
  }

  /** The URL of a file in the theme's `assets/`, with a hash of its content. */
  asset(path: unknown): string {
    return this.#scene.assets.urlOf(String(path));
  }

  markdown(text: unknown): Markup | null {
    if (text === null || text === undefined) return null;
    const markdown = toText(text);
    spend(STEPS_PER_SNIPPET + markdown.length);
    const { body } = this.#scene.markdown.compileSnippet(markdown);
    const words = this.#scene.theme.words.get(this.#edition.language.code);
    return new Markup(fill(body, { url: ({ url }) => this.link(url)!, call: (hole) => hole.text, words }));
  }

  /** A phrase of the theme in this language, with `{0}`, `{1}`… filled in. One with no translation stays as it is. */
  translate(phrase: unknown, ...values: unknown[]): string {
    const words = this.#scene.theme.words.get(this.#edition.language.code);
    const translated = words?.get(String(phrase)) ?? String(phrase);
    if (values.length === 0) return translated;
    return translated.replace(/\{(\d+)\}/g, (slot, index: string) =>
      index in values ? toText(values[Number(index)]) : slot,
    );
  }

  override toString(): string {
    return String(this.get('title'));
  }
}

function paramsOf({ language }: Edition, { config, theme }: Scene): Context {
  const settings = { timeZone: config.timeZone, language: language.code };
  return frozenCopy(mergeDeep(mergeDeep(theme.params, config.params), language.params ?? {}), settings) as Context;
}

function languagesOf(_: Edition, { model, links }: Scene): readonly Context[] {
  const describe = ({ language, home }: Edition): Context =>
    Object.freeze({ code: language.code, name: languageName(language), url: links.urlOf(home.path) });
  return Object.freeze(model.editions.map(describe));
}
