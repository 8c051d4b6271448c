import type { Config, Language } from '../config/config.js';
import { type PermalinkToken, TOKEN_PATTERN } from '../config/permalink-tokens.js';
import { Fault } from '../diagnostics/fault.js';
import type { Place } from '../diagnostics/source-text.js';
import { lastSegment, splitDatePrefix } from './content-name.js';
import { type Entry, isPost, isWithinPost, type PageDraft } from './model.js';
import { folderOf, parseSitePath } from './paths.js';
import { sectionWithPattern } from './section-keys.js';
import { slugify } from './slug.js';

export const NOT_FOUND_KEY = '404';
const DATE_TOKEN = /:(?:year|month|day)/;

/** A page's path from its file's name alone. It cannot fail. */
export function plainPath({
  kind,
  key,
  parent,
  language,
}: Pick<PageDraft, 'kind' | 'key' | 'parent' | 'language'>): string {
  if (!parent || key === '') return language.homePath;
  const folder = folderOf(parent.path);
  if (kind === 'page' && key === NOT_FOUND_KEY) return `${folder}404.html`;
  return `${folder}${slugify(splitDatePrefix(lastSegment(key)).rest)}/`;
}

/** Where the page's `permalink` or `slug`, or its section's pattern, puts it; undefined where none of them does. */
export function chosenPath(page: PageDraft, config: Config): string | undefined {
  const { entry, parent, kind, language } = page;
  if (!entry || !parent) return undefined;
  const { permalink, slug } = entry.source.fields;
  if (permalink !== undefined) {
    const at = (): Place | string => entry.source.placeOf('permalink');
    return underHome(parseSitePath(expand(permalink, page, entry, false), 'permalink', at, kind === 'file'), language);
  }
  if (kind === 'file') return undefined;

  const followsPattern = kind === 'page' ? page.key !== NOT_FOUND_KEY : isPost(page);
  const section = followsPattern ? sectionWithPattern(page.key, config.permalinks) : undefined;
  const pattern = section === undefined ? undefined : config.permalinks[section];
  // A page in the folder of a post may have no date to give, and then stays beside the post.
  if (
    section !== undefined &&
    pattern !== undefined &&
    !(DATE_TOKEN.test(pattern) && !page.date && isWithinPost(page))
  ) {
    const path = expand(pattern, page, entry, true);
    return underHome(
      parseSitePath(path, 'permalink', () => config.file.placeOf('permalinks', section)),
      language,
    );
  }
  return slug === undefined ? undefined : `${folderOf(parent.path)}${slugOf(page, entry)}/`;
}

function underHome(path: string, { homePath }: Language): string {
  return path.startsWith(homePath) ? path : homePath + path.slice(1);
}

function slugOf(page: PageDraft, { source }: Entry): string {
  const { slug } = source.fields;
  if (slug === undefined) return slugify(splitDatePrefix(lastSegment(page.key)).rest);
  const segments = slug.split(/[\\/]/).filter((segment) => segment !== '');
  if (segments.length === 0 || segments.includes('..')) {
    const hint = 'A slug is the last part of an address. To move the page elsewhere, give it a permalink.';
    throw new Fault('invalid-address', `The slug "${slug}" does not name a page within its section.`, {
      at: source.placeOf('slug'),
      hint,
    });
  }
  return segments.map(slugify).join('/');
}

function expand(pattern: string, page: PageDraft, entry: Entry, isSectionPattern: boolean): string {
  const datePart = (part: 'year' | 'month' | 'day'): string => {
    if (entry.date) return String(entry.date[part]).padStart(2, '0');
    throw new Fault(
      'invalid-address',
      `This page has no date, and the ${isSectionPattern ? "section's " : ''}permalink "${pattern}" needs one.`,
      {
        at: entry.source.placeOf('date'),
        hint: 'Add a line such as "date: 2024-03-01" to its front matter, or give it a permalink without a date.',
      },
    );
  };
  const values: Record<PermalinkToken, () => string> = {
    year: () => datePart('year'),
    month: () => datePart('month'),
    day: () => datePart('day'),
    slug: () => slugOf(page, entry),
    title: () => slugify(page.title),
    section: () => page.parent!.path.slice(page.language.homePath.length),
  };
  return pattern
    .replace(TOKEN_PATTERN, (token, name: PermalinkToken) => (Object.hasOwn(values, name) ? values[name]() : token))
    .replace(/(?<!:)\/{2,}/g, '/');
}
