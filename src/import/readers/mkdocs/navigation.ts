// MkDocs' `nav`, and the order of a folder where `nav` does not give one.
import { posix } from 'node:path';
import { isExternal } from '../../../site/paths.js';
import { capitalize } from '../../markdown/forms.js';
import { Parsed } from '../../markdown/parsed.js';
import type { ImportedPage, NavItem } from '../../model.js';
import { addressOf } from '../../source/addresses.js';
import type { SourceFolder } from '../../source/source-folder.js';
import { isTable, listOf, textOf } from '../../source/values.js';
import { navOfList } from '../common.js';
import type { MkDocsConfig } from './config.js';

export class Navigation {
  readonly #source: SourceFolder;
  readonly #config: MkDocsConfig;
  /** By name within the folder of the pages. */
  readonly #pages: ReadonlyMap<string, ImportedPage>;
  /** The folders whose own list is being read, which may name the folder itself. */
  readonly #open = new Set<string>();

  constructor(source: SourceFolder, config: MkDocsConfig, pages: ReadonlyMap<string, ImportedPage>) {
    this.#source = source;
    this.#config = config;
    this.#pages = pages;
  }

  read(): NavItem[] {
    const { nav, pages } = this.#config.values;
    return (nav ?? pages) == null ? this.#ofFolder('') : this.#ofList(nav ?? pages, '');
  }

  /** `...` stands for all that the list does not name. */
  #ofList(list: unknown, folder: string): NavItem[] {
    const entries = listOf(list).flatMap((item): [string | undefined, unknown][] =>
      isTable(item) ? Object.entries(item) : [[undefined, item]],
    );
    const named = entries.map(([, value]) => textOf(value)?.replace(/\/$/, ''));
    return entries.flatMap(([written, value]): NavItem[] => {
      const title = textOf(written);
      if (typeof value === 'object') return [withIndex({ title, children: this.#ofList(value, folder) })];
      if (typeof value !== 'string') return [];
      return /^(?:\.\.\.|\*)/.test(value) ? this.#byName(folder, named) : [this.#ofPath(value, title, folder)];
    });
  }

  #ofPath(path: string, title: string | undefined, folder: string): NavItem {
    if (isExternal(path)) return { title, target: path };
    const name = posix.join(folder, path).replace(/^\/|\/$/g, '');
    const page = this.#pages.get(name);
    if (page) return { title, target: page };
    if (!this.#holdsPages(name) || this.#open.has(name)) return { title, target: addressOf(name) };
    const own = textOf(this.#settingsOf(name).title);
    const words = posix.basename(name).replace(/[-_]/g, ' ');
    return withIndex({
      title: title ?? own ?? (words === words.toLowerCase() ? capitalize(words) : words),
      children: this.#ofFolder(name),
    });
  }

  #holdsPages(folder: string): boolean {
    return [...this.#pages.keys()].some((name) => name.startsWith(`${folder}/`));
  }

  /** The file of the plugins awesome-pages and awesome-nav. */
  #settingsOf(folder: string): Record<string, unknown> {
    const path = posix.join(this.#config.root, folder);
    return this.#source.settings(this.#source.find(`${path}/.nav.yml`, `${path}/.pages`, `${path}/.pages.yml`));
  }

  #ofFolder(folder: string): NavItem[] {
    this.#open.add(folder);
    const items = this.#fromNavFile(folder) ?? this.#ofList(this.#settingsOf(folder).nav ?? ['...'], folder);
    this.#open.delete(folder);
    return items;
  }

  /** The plugin literate-nav takes the last list of a Markdown file. */
  #fromNavFile(folder: string): NavItem[] | undefined {
    const options = this.#config.plugins.get('literate-nav');
    const name = posix.join(folder, textOf(options?.nav_file) ?? 'SUMMARY.md');
    const text = options && this.#source.text(posix.join(this.#config.root, name));
    const list = new Parsed(text ?? '').root().children.findLast((node) => node.type === 'list');
    if (list === undefined) return undefined;
    const items = navOfList(list, (path, title) => this.#ofPath(path, title, folder));
    return options?.implicit_index === true ? [{ target: this.#pages.get(name) }, ...items] : items;
  }

  /** The index, then the other pages by name, then the folders. */
  #byName(folder: string, except: readonly (string | undefined)[]): NavItem[] {
    const prefix = folder === '' ? '' : `${folder}/`;
    const inner = [...this.#pages.keys()]
      .filter((name) => name.startsWith(prefix))
      .map((name) => name.slice(prefix.length).replace(/\/.*/, '/'));
    const rank = (name: string): number => (/^(?:index|README)\./.test(name) ? 0 : name.endsWith('/') ? 2 : 1);
    const names = [...new Set(inner)].filter((name) => !except.includes(name.replace(/\/$/, '')));
    return names
      .sort((a, b) => rank(a) - rank(b) || (a < b ? -1 : 1))
      .map((name) => this.#ofPath(name, undefined, folder));
  }
}

/** A group that starts with an index page that has no title of its own leads to that page. */
function withIndex({ title, children = [] }: NavItem): NavItem {
  const [first, ...rest] = children;
  const isIndex =
    typeof first?.target === 'object' && first.title === undefined && /(?:^|\/)index\.md$/.test(first.target.name);
  return isIndex ? { title, target: first.target, children: rest } : { title, children };
}
