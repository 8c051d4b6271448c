import { posix, relative } from 'node:path';
import { error, type Report, warning } from '../base/diagnostics/diagnostic.js';
import type { Config } from '../config/config.js';
import { contentLabel } from '../config/content-paths.js';
import { folderOf, outputFileOf } from '../site/paths.js';
import { FolderSpellings, type Spelling } from './folder-spellings.js';
import { isRendered, originOf, type PlannedRoute } from './route.js';

/** A route, or the description of files that get their routes only after rendering. */
type Owner = PlannedRoute | string;

/** Every address of the site, each with one owner. `build`, `serve` and `check` all work from it. */
export class RouteTable {
  /** By output file in lower case, because macOS and Windows take "A" and "a" for one name. */
  readonly #byFile = new Map<string, PlannedRoute>();
  /** One route that is within each output folder. */
  readonly #byFolder = new Map<string, PlannedRoute>();
  readonly #spellings = new FolderSpellings<Owner>((earlier, later) => this.#warnOfCase(earlier, later));
  readonly #config: Config;
  readonly #report: Report;

  constructor(config: Config, report: Report) {
    this.#config = config;
    this.#report = report;
  }

  get all(): PlannedRoute[] {
    return [...this.#byFile.values()];
  }

  /** The route that answers a site path. `/a/` and `/a/index.html` are the same. */
  get(path: string): PlannedRoute | undefined {
    const file = outputFileOf(path);
    const route = this.#byFile.get(file.toLowerCase());
    return route && outputFileOf(route.path) === file ? route : undefined;
  }

  /** A clash is an error that names both. */
  add(route: PlannedRoute): void {
    const holder = this.#claim(route);
    if (!holder) return;
    const [mine, theirs] = [outputFileOf(route.path), outputFileOf(holder.path)];
    const both = `${this.#describe(holder)} and ${this.#describe(route)}`;
    let message = `Two things have the URL ${route.path}: ${both}.`;
    if (mine !== theirs) {
      const cause =
        mine.toLowerCase() === theirs.toLowerCase()
          ? 'differ only by case, so they collide on a case-insensitive disk'
          : 'need one name to be both a file and a folder';
      message = `The URLs ${holder.path} and ${route.path} ${cause}: ${both}.`;
    }
    const hint = hintFor([holder, route], contentLabel(this.#config));
    this.#report(error('address-conflict', message, { at: originOf(route) ?? originOf(holder), hint }));
  }

  /** An alias that is already taken is dropped with a warning. */
  addAlias(route: PlannedRoute & { type: 'alias' }): void {
    const holder = this.#claim(route);
    const leadsThere = holder && isRendered(holder) && (holder.page === route.page || holder.leadsTo === route.leadsTo);
    const changesNothing = leadsThere && this.get(route.path);
    if (!holder || changesNothing) return;
    const spelling = holder.path === route.path ? '' : ` (as ${holder.path})`;
    const message = `The alias ${route.path} is already taken${spelling} by ${this.#describe(holder)}, so it was left out.`;
    this.#report(
      warning('alias-taken', message, { at: originOf(route), hint: 'Remove the alias, or move what is there.' }),
    );
  }

  /** A redirect that is in the way of anything else is an error. False then. */
  addRedirect(route: PlannedRoute & { type: 'alias' }): boolean {
    const holder = this.#claim(route);
    if (!holder) return true;
    const spelling = holder.path === route.path ? '' : ` (as ${holder.path})`;
    const [message, hint] =
      holder.type === 'alias'
        ? [`There is already a redirect from ${route.path}${spelling}.`, 'Remove one of the two.']
        : [
            `The redirect from ${route.path} would hide ${this.#describe(holder)}${spelling}.`,
            'Remove the redirect, or move what is there.',
          ];
    this.#report(error('invalid-redirect', message, { at: route.at, hint }));
    return false;
  }

  /** For what vsite or the theme supplies only where the site has nothing of its own. */
  addIfFree(route: PlannedRoute): void {
    this.#claim(route);
  }

  /** For a folder that is filled after rendering, so that another spelling of its name is found too. */
  addFolder(path: string, description: string): void {
    this.#spellings.add(path, description);
  }

  /** Adds the route, or returns the one that is in its way. */
  #claim(route: PlannedRoute): PlannedRoute | undefined {
    const file = outputFileOf(route.path).toLowerCase();
    const holder = this.#byFile.get(file) ?? this.#byFolder.get(file);
    if (holder) return holder;

    const newFolders: string[] = [];
    for (let end = file.lastIndexOf('/'); end > 0; end = file.lastIndexOf('/', end - 1)) {
      const folder = file.slice(0, end);
      if (this.#byFolder.has(folder)) break;
      if (this.#byFile.has(folder)) return this.#byFile.get(folder);
      newFolders.push(folder);
    }
    for (const folder of newFolders) this.#byFolder.set(folder, route);
    this.#byFile.set(file, route);
    this.#spellings.add(folderOf(route.path), route);
    return undefined;
  }

  #warnOfCase(earlier: Spelling<Owner>, later: Spelling<Owner>): void {
    const both = `${this.#describe(earlier.owner)} and ${this.#describe(later.owner)}`;
    const message = `The folders ${earlier.folder} and ${later.folder} differ only by case: ${both}.`;
    const hint =
      'Spell both alike. A build on macOS or Windows merges them, and most hosts then miss the files of one.';
    // The user can rename the site's own file, but not a theme's.
    const places = [later, earlier].map(({ owner }) =>
      typeof owner === 'string' || (owner.type === 'copy' && owner.fromTheme) ? undefined : originOf(owner),
    );
    this.#report(warning('folder-case', message, { at: places[0] ?? places[1], hint }));
  }

  #describe(route: Owner): string {
    if (typeof route === 'string') return route;
    const origin = originOf(route);
    if (origin !== undefined) {
      const file = relative(this.#config.root, typeof origin === 'string' ? origin : origin.source.path).replaceAll(
        '\\',
        '/',
      );
      return route.type === 'alias' ? `${route.page ? 'an alias' : 'a redirect'} in ${file}` : file;
    }
    if (route.type !== 'page') return `the ${route.type}`;
    const list = `the ${route.page!.kind === 'home' ? 'home page' : `${route.page!.kind} "${route.page!.title}"`}`;
    return route.number === 1 ? list : `page ${route.number} of ${list}`;
  }
}

function hintFor(conflicting: readonly PlannedRoute[], content: string): string {
  const pages = conflicting.map((route) => (route.type === 'page' && route.number === 1 ? route.page : undefined));
  const list = pages.find((page) => page?.kind === 'taxonomy' || page?.kind === 'term');
  const folder = pages.find((page) => page && !page.entry);
  const file = pages.find((page) => page?.entry?.source.fields.permalink !== undefined)?.entry;
  if (!list && folder && file) {
    const index = posix.join(content, folder.key, `index${posix.extname(file.name)}`);
    return `To make the file the text of that list, move it to ${index}. Else change its "permalink".`;
  }
  if (!list) return 'Rename one of them, or give it a "slug" or "permalink" of its own.';
  return `To give the ${list.kind} a title and text, write them in ${content}${list.key}/_index.md. Else rename the other, or change "taxonomies" in the config.`;
}
