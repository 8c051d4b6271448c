import { Fault } from '../base/diagnostics/fault.js';
import type { Place } from '../base/diagnostics/source-text.js';
import type { Config } from '../config/config.js';
import { type PermalinkToken, TOKEN_PATTERN } from '../config/url-rules.js';
import type { SiteDate } from '../content/site-date.js';
import { lastSegment, splitDatePrefix } from './content-name.js';
import { type Entry, isPost, isWithinPost, type PageDraft } from './model.js';
import { folderOf, parseSitePath } from './paths.js';
import { sectionWithPattern } from './section-keys.js';
import { slugify } from './slug.js';

export const NOT_FOUND_KEY = '404';
const DATE_TOKEN = /:(?:year|month|day)/;

interface PatternValues {
  readonly date: SiteDate | undefined;
  readonly title: string | undefined;
  readonly slug: () => string;
  /** The path of the page's section, without the folder of its language. */
  readonly section: string;
}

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
  return `${folder}${slugOf(key)}/`;
}

/** Where the page's `permalink` or `slug`, or its section's pattern, puts it; undefined where none of them does. */
export function chosenPath(page: PageDraft, config: Config): string | undefined {
  const { entry, parent, kind, language } = page;
  if (!entry || !parent) return undefined;
  const { permalink, slug } = entry.source.fields;
  if (permalink !== undefined) {
    const at = (): Place | string => entry.source.placeOf('permalink');
    return underHome(
      parseSitePath(expand(permalink, page, entry, false), 'permalink', at, kind === 'file'),
      language.homePath,
    );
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
      language.homePath,
    );
  }
  return slug === undefined ? undefined : `${folderOf(parent.path)}${checkedSlug(page, entry)}/`;
}

export function underHome(path: string, homePath: string): string {
  return path.startsWith(homePath) ? path : homePath + path.slice(1);
}

/** The last part of a page's address: from its `slug`, else from its name. */
export function slugOf(key: string, slug?: string): string {
  if (slug === undefined) return slugify(splitDatePrefix(lastSegment(key)).rest);
  return slug.split(/[\\/]/).filter(Boolean).map(slugify).join('/');
}

/** Fills in the tokens of a permalink. Undefined where it needs a date or a title that is not given. */
export function expandPattern(pattern: string, { date, title, slug, section }: PatternValues): string | undefined {
  const [year, month, day] = date ? [date.year, date.month, date.day].map((part) => String(part).padStart(2, '0')) : [];
  const values: Record<PermalinkToken, () => string | undefined> = {
    year: () => year,
    month: () => month,
    day: () => day,
    slug,
    title: () => title && slugify(title),
    section: () => section,
  };
  let isComplete = true;
  const path = pattern.replace(TOKEN_PATTERN, (token, name: PermalinkToken) => {
    const value = Object.hasOwn(values, name) ? values[name]() : token;
    isComplete &&= value !== undefined;
    return value ?? '';
  });
  return isComplete ? path.replace(/(?<!:)\/{2,}/g, '/') : undefined;
}

function checkedSlug({ key }: PageDraft, { source }: Entry): string {
  const { slug } = source.fields;
  if (slug === undefined || !/^[\\/]*$|(?:^|[\\/])\.\.(?:[\\/]|$)/.test(slug)) return slugOf(key, slug);
  const hint = 'A slug is the last part of an address. To move the page elsewhere, give it a permalink.';
  const message = `The slug "${slug}" does not name a page within its section.`;
  throw new Fault('invalid-address', message, { at: source.placeOf('slug'), hint });
}

function expand(pattern: string, page: PageDraft, entry: Entry, isSectionPattern: boolean): string {
  const section = page.parent!.path.slice(page.language.homePath.length);
  const path = expandPattern(pattern, {
    date: entry.date,
    title: page.title,
    slug: () => checkedSlug(page, entry),
    section,
  });
  if (path !== undefined) return path;
  const message = `This page has no date, and the ${isSectionPattern ? "section's " : ''}permalink "${pattern}" needs one.`;
  const hint = 'Add a line such as "date: 2024-03-01" to its front matter, or give it a permalink without a date.';
  throw new Fault('invalid-address', message, { at: entry.source.placeOf('date'), hint });
}
