// Keeps every address with as little as possible: a pattern for a section, else a page's `slug`, else its `permalink`.
import { groupBy } from '../../base/collections.js';
import { lastSegment, parentKey } from '../../site/content-name.js';
import { expandPattern, NOT_FOUND_KEY, slugOf, underHome } from '../../site/page-path.js';
import { folderOf } from '../../site/paths.js';
import { slugify } from '../../site/slug.js';
import type { ImportedPage } from '../model.js';
import { homeOf, keyOf } from '../pages.js';
import { typedAddress } from '../source/addresses.js';
import { twoDigits } from '../source/dates.js';
import { getKey, removeKeys, setKey, textOf } from '../source/values.js';
import { foldersAbove, type Section } from './sections.js';

interface Leaf {
  readonly page: ImportedPage;
  readonly section: Section;
  /** Undefined for the address that the name alone gives. */
  pattern: string | undefined;
}

/** How well a pattern suits a page. */
const FITS = 2;
const NEEDS_SLUG = 1;
const MOST_CANDIDATES = 6;
const ANY_SLUG = '\0';

/** Sets `slug` and `permalink` in the pages' front matter, and gives the config's `permalinks`. */
export function choosePermalinks(sections: readonly Section[]): Record<string, string> {
  for (const { index, parent, plainAddress } of sections) {
    if (index === undefined) continue;
    const slug = textOf(getKey(index.data, 'slug'));
    const own = parent && slug !== undefined ? `${folderOf(parent.address)}${slugify(slug)}/` : plainAddress;
    // A post with more pages in its folder would follow a pattern that is chosen below.
    const isPost = parent !== undefined && index.date !== undefined && !lastSegment(index.name).startsWith('_');
    setPermalink(index, isPost ? undefined : own);
  }
  const leaves = sections.flatMap((section) =>
    section.pages.map((page): Leaf => ({ page, section, pattern: undefined })),
  );
  const patterns = choosePatterns(leaves.filter(({ page }) => keyOf(page) !== NOT_FOUND_KEY));
  for (const leaf of leaves) {
    const { page, pattern } = leaf;
    if (suitability(leaf, pattern) === NEEDS_SLUG) setKey(page.data, 'slug', neededSlug(leaf, pattern));
    const isNotFound = keyOf(page) === NOT_FOUND_KEY;
    const own = isNotFound ? `${homeOf(page.language)}404.html` : expand(leaf, pattern, slugOfPage(page));
    page.address ??= own ?? expand(leaf, undefined, slugOfPage(page));
    setPermalink(page, own);
  }
  return patterns;
}

function setPermalink({ data, address, language }: ImportedPage, withoutIt: string | undefined): void {
  const written = textOf(getKey(data, 'permalink'));
  if (address === undefined || address === withoutIt) removeKeys(data, 'permalink');
  else if (written === undefined || typedAddress(homeOf(language), written) !== address)
    setKey(data, 'permalink', address.replaceAll('%', '%25'));
}

/** From the top down, a section gets a pattern where that spares two or more pages a `permalink`. */
function choosePatterns(leaves: readonly Leaf[]): Record<string, string> {
  const members = new Map<string, Leaf[]>();
  for (const leaf of leaves) {
    const key = keyOf(leaf.page);
    // The pattern of '/' is only for the pages at the top.
    for (const folder of parentKey(key) === '' ? [''] : foldersAbove(key)) {
      if (!members.has(folder)) members.set(folder, []);
      members.get(folder)!.push(leaf);
    }
  }
  const patterns = new Map<string, string>();
  for (const folder of [...members.keys()].sort()) {
    const own = members.get(folder)!;
    const gainOf = (pattern: string): number =>
      own.reduce((sum, leaf) => sum + suitability(leaf, pattern) - suitability(leaf, leaf.pattern), 0);
    const candidates = [...groupBy(own.flatMap(patternsFor), (pattern) => pattern)]
      .sort(([, a], [, b]) => b.length - a.length)
      .slice(0, MOST_CANDIDATES);
    const [best] = candidates.map(([pattern]) => ({ pattern, gain: gainOf(pattern) })).sort((a, b) => b.gain - a.gain);
    const isFamiliar = best !== undefined && [...patterns.values()].includes(best.pattern);
    if (best === undefined || best.gain < (isFamiliar ? FITS : 2 * FITS)) continue;
    patterns.set(folder || '/', best.pattern);
    for (const leaf of own) leaf.pattern = best.pattern;
  }
  return Object.fromEntries(patterns);
}

/** The patterns that would give a page its address. */
function patternsFor({ page, section }: Leaf): string[] {
  const { address, date, language } = page;
  const home = homeOf(language);
  if (address === undefined || !address.startsWith(home)) return [];
  let pattern = address.slice(home.length - 1);
  if (date) {
    const [month, day] = [twoDigits(date.month), twoDigits(date.day)];
    const parts = new RegExp(`(?<=/)${date.year}(?:([/-]?)${month}(?:([/-]?)${day})?)?(?=[/-])`);
    pattern = pattern.replace(parts, (_, first?: string, second?: string) =>
      [':year', first === undefined ? '' : `${first}:month`, second === undefined ? '' : `${second}:day`].join(''),
    );
  }
  const last = /(?<=\/|:day-)(?!:)[^/:]+?(?=\/$|\.html?$)/;
  if (!last.test(pattern)) return [];
  const folder = section.address.slice(home.length - 1);
  const starts =
    pattern.startsWith(folder) && folder !== '/' ? [`/:section/${pattern.slice(folder.length)}`, pattern] : [pattern];
  return starts.flatMap((start) => [start.replace(last, ':slug'), start.replace(last, ':title')]);
}

function slugOfPage(page: ImportedPage): string {
  return slugOf(keyOf(page), textOf(getKey(page.data, 'slug')));
}

/** Undefined where the page lacks a value that the pattern needs. */
function expand({ page, section }: Leaf, pattern: string | undefined, slug: string): string | undefined {
  if (pattern === undefined) return `${folderOf(section.address)}${slug}/`;
  const home = homeOf(page.language);
  const title = textOf(getKey(page.data, 'title'));
  const path = expandPattern(pattern, {
    date: page.date,
    title,
    slug: () => slug,
    section: section.address.slice(home.length),
  });
  return path && underHome(path, home);
}

function neededSlug(leaf: Leaf, pattern: string | undefined): string | undefined {
  const { address = '' } = leaf.page;
  const [before, after] = expand(leaf, pattern, ANY_SLUG)?.split(ANY_SLUG) ?? [];
  if (before === undefined || after === undefined || !address.startsWith(before) || !address.endsWith(after))
    return undefined;
  const slug = address.slice(before.length, -after.length);
  return slug !== '' && slugify(slug) === slug ? slug : undefined;
}

function suitability(leaf: Leaf, pattern: string | undefined): number {
  const { page } = leaf;
  if (page.address === undefined || keyOf(page) === NOT_FOUND_KEY) return 0;
  if (expand(leaf, pattern, slugOfPage(page)) === page.address) return FITS;
  return neededSlug(leaf, pattern) === undefined ? 0 : NEEDS_SLUG;
}
