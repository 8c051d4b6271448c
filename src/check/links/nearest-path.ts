import { groupBy } from '../../base/collections.js';
import { NameIndex } from '../../base/diagnostics/name-index.js';
import { memoize } from '../../base/lazy.js';

/** Finds the site path that a wrong one was meant to be. */
export class NearestPath {
  /** By their segments in lower case, joined by slashes. */
  readonly #paths = new Map<string, string>();
  readonly #children = new Map<string, Set<string>>();
  readonly #byName: ReadonlyMap<string, readonly string[]>;
  readonly #childIndex = memoize((folder: string) => new NameIndex(this.#children.get(folder) ?? []));
  readonly #sameNameIndex = memoize((name: string) => new NameIndex(this.#byName.get(name) ?? []));

  constructor(paths: readonly string[]) {
    this.#byName = groupBy(paths, nameOf);
    for (const path of paths) {
      const segments = segmentsOf(path);
      this.#paths.set(segments.join('/'), path);
      for (const [depth, segment] of segments.entries()) {
        const folder = segments.slice(0, depth).join('/');
        this.#children.set(folder, (this.#children.get(folder) ?? new Set<string>()).add(segment));
      }
    }
  }

  /** The path that differs only in case, else the only thing of that name, else one with a similar spelling. */
  find(path: string): string | undefined {
    const segments = segmentsOf(path);
    const sameName = this.#byName.get(nameOf(path)) ?? [];
    if (this.#paths.has(segments.join('/'))) return this.#paths.get(segments.join('/'));
    if (sameName.length === 1) return sameName[0];
    // A file beside `a.md` is published beside the folder `a/`, from which a wrong link to it starts.
    const respelt = this.#respell(segments) ?? (namesPage(path) ? undefined : this.#respell(segments.toSpliced(-2, 1)));
    return respelt !== undefined && namesPage(respelt) === namesPage(path)
      ? respelt
      : this.#sameNameIndex(nameOf(path)).nearest(path);
  }

  #respell(segments: readonly string[]): string | undefined {
    const found: string[] = [];
    for (const segment of segments) {
      const folder = found.join('/');
      const nearest = this.#children.get(folder)?.has(segment) ? segment : this.#childIndex(folder).nearest(segment);
      if (nearest === undefined) return undefined;
      found.push(nearest);
    }
    return this.#paths.get(found.join('/'));
  }
}

/** Whether a path looks like that of a page, rather than of a picture or another file. */
export function namesPage(path: string): boolean {
  return !/\.(?!(?:html?|md|markdown|php)$)[a-z]\w*$/i.test(path);
}

function segmentsOf(path: string): string[] {
  return path
    .toLowerCase()
    .replace(/\/index\.html?$/, '')
    .split('/')
    .filter((segment) => segment !== '');
}

/** The last segment without its extension. A page and a file never have the same name. */
function nameOf(path: string): string {
  const stem = (segmentsOf(path).at(-1) ?? '').replace(/\.[a-z]\w*$/, '');
  return namesPage(path) ? `${stem}/` : stem;
}
