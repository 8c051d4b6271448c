import { realpathSync } from 'node:fs';
import { dirname, join, posix, sep } from 'node:path';
import type { Diagnostic, Report } from '../base/diagnostics/diagnostic.js';
import { Fault } from '../base/diagnostics/fault.js';
import type { SourceText } from '../base/diagnostics/source-text.js';
import { isFile, readableEntries } from '../base/file-stats.js';
import type { SourceFile } from '../content/files.js';
import { NO_UNSAVED_FILES, type UnsavedFiles } from '../content/unsaved-files.js';

const OUTSIDE_HINT = 'Templates can read only the files under their root. Copy the file there.';
const SUGGESTION_DEPTH = 3;
const SUGGESTION_LIMIT = 2000;

/** A stack of folders seen as one, which no name can leave. The first folder that has a file wins. */
export class LayeredFiles {
  readonly unsaved: UnsavedFiles;
  readonly #roots: readonly string[];
  readonly #report: Report;
  /** By the first layer searched and the name. */
  readonly #paths = new Map<string, string | undefined>();
  /** By path, so that a file is compiled once, whichever name leads to it. */
  readonly #texts = new Map<string, SourceText>();
  #realRoots: string[] | undefined;

  constructor(roots: readonly string[], report: Report, unsaved = NO_UNSAVED_FILES) {
    this.unsaved = unsaved;
    this.#roots = roots;
    this.#report = report;
  }

  /** Undefined where no layer from `firstLayer` down has the file. Throws for a name that leads outside the layers. */
  read(name: string, firstLayer = 0): SourceText | undefined {
    const key = `${firstLayer} ${name}`;
    if (!this.#paths.has(key)) this.#paths.set(key, this.#find(name, firstLayer));
    const path = this.#paths.get(key);
    if (path === undefined) return undefined;
    if (!this.#texts.has(path)) this.#texts.set(path, this.unsaved.read(path));
    return this.#texts.get(path);
  }

  /** The files under `folder` in each layer, from the bottom layer up, named relative to `folder`. */
  listByLayer(folder: string, { dotfiles = false } = {}): SourceFile[][] {
    const checkLink = (path: string): Diagnostic | undefined =>
      this.#holds(path) ? undefined : outsideLink(path).diagnostic;
    return this.#roots
      .toReversed()
      .map((root) => this.unsaved.list(join(root, folder), { dotfiles, checkLink }, this.#report));
  }

  /** Names to suggest for a misspelt one. A root may be any folder, however large, so the walk is bounded. */
  names(firstLayer = 0): string[] {
    const names: string[] = [];
    const walk = (root: string, folder: string, depth: number): void => {
      for (const entry of readableEntries(join(root, folder))) {
        if (names.length >= SUGGESTION_LIMIT || entry.name.startsWith('.') || entry.name === 'node_modules') continue;
        const name = posix.join(folder, entry.name);
        if (!entry.isDirectory()) names.push(name);
        else if (depth < SUGGESTION_DEPTH) walk(root, name, depth + 1);
      }
    };
    for (const root of this.#roots.slice(firstLayer)) walk(root, '', 1);
    const unsaved = this.#roots.slice(firstLayer).flatMap((root) => this.unsaved.addTo([], root, { dotfiles: false }));
    return [...names, ...unsaved.map(({ name }) => name).filter((name) => !names.includes(name))];
  }

  /** The templates that are in effect and can be read, as far as `names` lists them. */
  templates(): SourceText[] {
    return this.names().flatMap((name) => {
      try {
        return (name.endsWith('.vm') && this.read(name)) || [];
      } catch {
        // A file that cannot be read is reported where it is listed or used.
        return [];
      }
    });
  }

  #find(name: string, firstLayer: number): string | undefined {
    // As in Velocity, a leading slash means the root of the templates.
    const relative = posix.normalize(name.replaceAll('\\', '/').replace(/^\/+/, ''));
    if (relative.split('/')[0] === '..' || /^[a-z]:/i.test(relative)) throw outside(name, 'is');
    const path = this.#roots
      .slice(firstLayer)
      .map((root) => join(root, relative))
      .find((candidate) => this.unsaved.isFile(candidate));
    // A file that is not saved yet is no link.
    if (path === undefined || (this.unsaved.get(path) && !isFile(path)) || this.#holds(path)) return path;
    let link = path;
    while (!this.#holds(dirname(link))) link = dirname(link);
    // A linked folder is one fault, however many of its files are asked for.
    throw link === path ? outside(name, 'is a symbolic link that leads') : outsideLink(link);
  }

  #holds(path: string): boolean {
    this.#realRoots ??= this.#roots.flatMap((root) => {
      try {
        return join(realpathSync.native(root), sep);
      } catch {
        return [];
      }
    });
    const real = join(realpathSync.native(path), sep);
    return this.#realRoots.some((root) => real.startsWith(root));
  }
}

/** A plain Error, so that the engine places it at the `#parse` or `#include`. */
function outside(name: string, verb: string): Error {
  return Object.assign(new Error(`"${name}" ${verb} outside the template root.`), { hint: OUTSIDE_HINT });
}

function outsideLink(path: string): Fault {
  return new Fault('broken-symlink', 'This symbolic link leads outside the theme.', { at: path, hint: OUTSIDE_HINT });
}
