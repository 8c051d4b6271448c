import { nearestName } from '../../diagnostics/nearest-name.js';

/** Among more names than this, only those that start or end alike are compared. */
const MANY = 100;
const AFFIX = 4;

/** Finds the site path that a wrong one was meant to be. */
export class NearestPath {
  /** By their segments in lower case, joined by slashes. */
  readonly #paths = new Map<string, string>();
  readonly #children = new Map<string, Set<string>>();
  readonly #byStem = new Map<string, string[]>();

  constructor(paths: Iterable<string>) {
    for (const path of paths) {
      const segments = segmentsOf(path);
      this.#paths.set(segments.join('/'), path);
      for (const [depth, segment] of segments.entries()) {
        const folder = segments.slice(0, depth).join('/');
        this.#children.set(folder, (this.#children.get(folder) ?? new Set<string>()).add(segment));
      }
      const stem = stemOf(segments);
      if (!this.#byStem.has(stem)) this.#byStem.set(stem, []);
      this.#byStem.get(stem)!.push(path);
    }
  }

  /** The same path but for case, else the only thing of that name, else one with a similar spelling. */
  find(path: string): string | undefined {
    const segments = segmentsOf(path);
    const sameName = (this.#byStem.get(stemOf(segments)) ?? []).filter((other) => namesPage(other) === namesPage(path));
    if (this.#paths.has(segments.join('/'))) return this.#paths.get(segments.join('/'));
    if (sameName.length === 1) return sameName[0];
    const respelt = this.#respell(segments);
    return respelt !== undefined && namesPage(respelt) === namesPage(path)
      ? respelt
      : nearestName(path, sameName.slice(0, MANY));
  }

  #respell(segments: readonly string[]): string | undefined {
    const found: string[] = [];
    for (const segment of segments) {
      const children = this.#children.get(found.join('/')) ?? new Set<string>();
      const nearest = children.has(segment) ? segment : nearestAmong(segment, children);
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

function nearestAmong(name: string, names: ReadonlySet<string>): string | undefined {
  if (names.size <= MANY) return nearestName(name, names);
  const alike = [...names].filter(
    (other) => other.startsWith(name.slice(0, AFFIX)) || other.endsWith(name.slice(-AFFIX)),
  );
  const overlaps = new Map(alike.map((other) => [other, overlap(name, other)]));
  return nearestName(name, alike.sort((a, b) => overlaps.get(b)! - overlaps.get(a)!).slice(0, MANY));
}

/** How many characters two names share at their starts and at their ends. */
function overlap(a: string, b: string): number {
  const limit = Math.min(a.length, b.length);
  let [start, end] = [0, 0];
  while (start < limit && a[start] === b[start]) start++;
  while (start + end < limit && a[a.length - end - 1] === b[b.length - end - 1]) end++;
  return start + end;
}

function segmentsOf(path: string): string[] {
  return path
    .toLowerCase()
    .replace(/\/index\.html?$/, '')
    .split('/')
    .filter((segment) => segment !== '');
}

function stemOf(segments: readonly string[]): string {
  return (segments.at(-1) ?? '').replace(/\.[a-z]\w*$/, '');
}
