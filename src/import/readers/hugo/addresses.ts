// Hugo's addresses.
import { posix } from 'node:path';
import type { SiteDate } from '../../../content/site-date.js';
import { decodePath } from '../../../site/paths.js';
import { addressOf } from '../../source/addresses.js';
import { dig, isYes, type Table, textOf } from '../../source/values.js';
import type { HugoLanguage } from './config.js';

export type Kind = 'page' | 'section' | 'taxonomy' | 'term';

export interface PageFacts {
  readonly kind: Kind;
  /** The page's path in `content/`, without an extension, a language or `index`. */
  readonly key: string;
  /** The folders above it that are sections, from the top. */
  readonly sections: readonly string[];
  readonly title: string | undefined;
  readonly slug: string | undefined;
  readonly url: string | undefined;
  readonly date: SiteDate | undefined;
}

/** As Java's patterns. Hugo also takes the parts of Go's date layouts. */
const DATE_TOKENS = new Map(
  Object.entries({
    year: 'yyyy',
    month: 'MM',
    monthname: 'MMMM',
    day: 'dd',
    weekdayname: 'EEEE',
    yearday: 'D',
    2006: 'yyyy',
    '06': 'yy',
    '01': 'MM',
    1: 'M',
    '02': 'dd',
    2: 'd',
    Jan: 'MMM',
    January: 'MMMM',
    Mon: 'EEE',
    Monday: 'EEEE',
    15: 'HH',
    '04': 'mm',
    '05': 'ss',
  }),
);

/** Hugo keeps letters, digits and a few signs, and joins words with one hyphen. */
export function urlize(text: string, config: Table): string {
  const plain = isYes(config.removepathaccents)
    ? text
        .normalize('NFD')
        .replace(/\p{Mn}/gu, '')
        .normalize('NFC')
    : text;
  const words = decodePath(plain)
    .replace(/[^\p{L}\p{Nd}\p{M}\s./\\_#+~@-]/gu, '')
    .trim();
  const joined = words.replace(/\s*-\s*/g, '-').replace(/\s+/g, '-');
  return isYes(config.disablepathtolower) ? joined : joined.toLowerCase();
}

export function hugoAddress(facts: PageFacts, { config, prefix }: HugoLanguage): string {
  const { kind, key, slug, url } = facts;
  if (key === '') return addressOf(prefix, '/');
  if (url !== undefined) {
    const path = addressOf(
      url.startsWith('/') ? '' : prefix,
      decodePath(/:[a-z]/.test(url) ? expand(url, facts, config) : url),
    );
    return path.endsWith('/') || /\.html?$/.test(path) ? path : `${path}/`;
  }
  const top = key.includes('/') || kind !== 'page' ? key.split('/')[0]!.toLowerCase() : '/';
  const { permalinks } = config;
  const pattern =
    textOf(dig(permalinks, kind, top)) ??
    (kind === 'page' || kind === 'term' ? textOf(dig(permalinks, top)) : undefined);
  const plain = kind === 'page' && slug !== undefined ? posix.join(posix.dirname(key), slug) : key;
  const path = addressOf(prefix, urlize(pattern === undefined ? plain : expand(pattern, facts, config), config));
  if (pattern !== undefined && /\.html$/.test(path)) return path;
  const isUgly = kind !== 'taxonomy' && (isYes(config.uglyurls) || isYes(dig(config.uglyurls, top)));
  return path.replace(/\/?$/, isUgly ? '.html' : '/');
}

function expand(pattern: string, { key, sections, title = '', slug, date }: PageFacts, config: Table): string {
  const name = posix.basename(key);
  const values = new Map([
    ['section', sections[0] ?? ''],
    ['title', title],
    ['slug', slug ?? title],
    ['filename', name],
    ['contentbasename', name],
    ['slugorfilename', slug ?? name],
    ['slugorcontentbasename', slug ?? name],
    ['weekday', String(Number(date?.format('u') ?? 1) % 7)],
  ]);
  return pattern.replace(
    /:([A-Za-z]+|\d+)(?:\[(last|\d*)(:?)(last|\d*)\])?/g,
    (token, word: string, from?: string, colon?: string, to?: string) => {
      const indexOf = (bound: string | undefined): number | undefined =>
        bound === 'last' ? -1 : bound ? Number(bound) : undefined;
      if (word === 'sections')
        return (from && !colon ? [sections.at(indexOf(from)!) ?? ''] : sections.slice(indexOf(from), indexOf(to))).join(
          '/',
        );
      const format = DATE_TOKENS.get(word);
      // A page with no date has Go's zero time.
      if (format !== undefined) return date?.format(format) ?? '1'.padStart(format === 'yyyy' ? 1 : format.length, '0');
      return values.has(word) ? urlize(values.get(word)!, config) : token;
    },
  );
}
