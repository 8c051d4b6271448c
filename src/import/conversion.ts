import { join } from 'node:path';
import { lazy } from '../base/lazy.js';
import { readText } from '../base/text-files.js';
import { BUNDLED_THEMES } from '../theme/layers.js';
import { type LinkRewriter, relativeLink } from './links.js';
import { GENERATED, reference } from './markdown/forms.js';
import type { Conversion, ImportedPage, Needs } from './model.js';
import type { Notes } from './notes.js';
import { dig, type Table } from './source/values.js';

const PARAM_NAME = /^[A-Za-z][\w-]*$/;
/** vsite escapes what a reference prints, and does not read it as Markdown. Nor does it add the base path to it. */
const IS_NOT_PLAIN = /[<>&*`[\]\n]|^\/|^$/;
/** The bundled themes give these a meaning of their own. */
const themeParams = lazy(() =>
  ['default', 'docs'].flatMap((theme) =>
    Object.keys(JSON.parse(readText(join(BUNDLED_THEMES, theme, 'theme.json')).text).params),
  ),
);

export class PageConversion implements Conversion {
  readonly page: ImportedPage;
  readonly needs: Needs;
  hasMath = false;
  readonly #notes: Notes;
  readonly #links: LinkRewriter;

  constructor(page: ImportedPage, needs: Needs, notes: Notes, links: LinkRewriter) {
    this.#links = links;
    this.page = page;
    this.needs = needs;
    this.#notes = notes;
  }

  get isHtml(): boolean {
    return this.page.name.endsWith('.html');
  }

  todo(message: string, near?: string): void {
    this.#notes.todo(this.page, message, near);
  }

  changed(message: string, near?: string): void {
    this.#notes.changed(this.page, message, near);
  }

  linkTo({ name }: { name: string }): string {
    return GENERATED + relativeLink(this.page, name);
  }

  readonly rewriteLink = (url: string): string => this.#links.rewrite(url, this.page);

  rewriteArgument(path: string): string {
    return path.startsWith('/') || this.#links.leadsSomewhere(path, this.page) || !this.#links.at(`/${path}`)
      ? this.rewriteLink(path)
      : `/${path}`;
  }

  param(path: readonly string[], value: unknown): string | undefined {
    const printed = this.value(['site', 'params', ...path], value);
    if (printed === undefined || themeParams().includes(path[0]!)) return undefined;
    const known = dig(this.needs.params, ...path);
    if (known !== undefined) return known === value ? printed : undefined;
    let table = this.needs.params;
    for (const key of path.slice(0, -1)) {
      if (!Object.hasOwn(table, key)) table[key] = {};
      if (typeof table[key] !== 'object') return undefined;
      table = table[key] as Table;
    }
    table[path.at(-1)!] = value;
    return printed;
  }

  value(path: readonly string[], value: unknown): string | undefined {
    const isPlain = typeof value === 'number' || (typeof value === 'string' && !IS_NOT_PLAIN.test(value));
    return isPlain && !this.isHtml && path.every((key) => PARAM_NAME.test(key)) ? reference(path) : undefined;
  }
}
