// Jekyll's permalinks.
import { posix } from 'node:path';
import type { SiteDate } from '../../../content/site-date.js';
import { decodePath } from '../../../site/paths.js';
import { addressOf } from '../../source/addresses.js';
import { type Table, textOf } from '../../source/values.js';

const STYLES = new Map([
  ['date', '/:categories/:year/:month/:day/:title:output_ext'],
  ['pretty', '/:categories/:year/:month/:day/:title/'],
  ['ordinal', '/:categories/:year/:y_day/:title:output_ext'],
  ['weekdate', '/:categories/:year/W:week/:short_day/:title:output_ext'],
  ['none', '/:categories/:title:output_ext'],
]);
/** As Java's patterns. */
const DATE_TOKENS = {
  year: 'yyyy',
  short_year: 'yy',
  month: 'MM',
  i_month: 'M',
  short_month: 'MMM',
  long_month: 'MMMM',
  day: 'dd',
  i_day: 'd',
  y_day: 'DDD',
  short_day: 'EEE',
  long_day: 'EEEE',
  w_day: 'u',
  hour: 'HH',
  minute: 'mm',
  second: 'ss',
};
const DAY = 86_400_000;

export function jekyllSlug(text: string): string {
  return text
    .replace(/[^\p{M}\p{L}\p{Nd}]+/gu, '-')
    .replace(/^-|-$/g, '')
    .toLowerCase();
}

function prettySlug(text: string): string {
  return text.replace(/[^\p{M}\p{L}\p{Nd}._~!$&'()+,;=@]+/gu, '-').replace(/^-|-$/g, '');
}

export function styleOf(permalink: unknown): string {
  const written = textOf(permalink) ?? 'date';
  return STYLES.get(written) ?? written;
}

/** Pages and collections end as the posts' addresses do. */
export function suffixOf(config: Table): string {
  return /\/$|:output_ext$/.exec(styleOf(config.permalink))?.[0] ?? '';
}

export function expandUrl(template: string, values: Readonly<Record<string, string>>): string {
  const names = Object.keys(values).sort((a, b) => b.length - a.length);
  const url = decodePath(template).replace(
    new RegExp(`:(${names.join('|')})`, 'g'),
    (_, name: string) => values[name]!,
  );
  return posix.join('/', url);
}

/** The file that Jekyll writes for a URL. */
export function addressOfUrl(url: string, extension: string): string {
  return addressOf(url.endsWith('/') ? `${url}index${extension}` : url.endsWith(extension) ? url : url + extension);
}

export interface DocumentFacts {
  readonly collection: string;
  /** Within the collection's folder, without the extension. */
  readonly path: string;
  readonly slug: string;
  readonly date: SiteDate | undefined;
  readonly categories: readonly string[];
  readonly extension: string;
}

export function documentUrl(
  template: string,
  { collection, path, slug, date, categories, extension }: DocumentFacts,
): string {
  const unique = (names: readonly string[]): string => [...new Set(names)].join('/');
  return expandUrl(template, {
    ...Object.fromEntries(Object.entries(DATE_TOKENS).map(([token, pattern]) => [token, date?.format(pattern) ?? ''])),
    ...(date && isoWeekOf(date)),
    collection,
    path,
    name: jekyllSlug(posix.basename(path)),
    basename: posix.basename(path),
    title: prettySlug(slug),
    slug: jekyllSlug(slug),
    categories: unique(categories.map((name) => name.toLowerCase())),
    slugified_categories: unique(categories.map(jekyllSlug)),
    output_ext: extension,
  });
}

/** A week belongs to the year of its Thursday. */
function isoWeekOf({ year, month, day }: SiteDate): Record<string, string> {
  const date = new Date(Date.UTC(year, month - 1, day));
  const thursday = new Date(date.getTime() + (4 - (date.getUTCDay() || 7)) * DAY);
  const week = Math.floor((thursday.getTime() - Date.UTC(thursday.getUTCFullYear(), 0, 1)) / (7 * DAY)) + 1;
  return { week: String(week).padStart(2, '0'), w_year: String(thursday.getUTCFullYear()) };
}
