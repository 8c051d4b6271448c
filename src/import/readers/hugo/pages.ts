// A Hugo page's address, date and front matter in the new site.
import { posix } from 'node:path';
import type { SiteDate } from '../../../content/site-date.js';
import { splitDatePrefix } from '../../../site/content-name.js';
import { isExternal } from '../../../site/paths.js';
import { now } from '../../../site/visibility.js';
import type { ImportedPage } from '../../model.js';
import { contentName } from '../../pages.js';
import { basePathOf, stemOf, typedAddress } from '../../source/addresses.js';
import { readDate } from '../../source/dates.js';
import {
  dig,
  getKey,
  isYes,
  lowerKeys,
  removeKeys,
  setKey,
  type Table,
  textOf,
  textsOf,
  withoutKeys,
} from '../../source/values.js';
import { hugoAddress } from './addresses.js';
import { cascadeFor, type ContentPage } from './content.js';

const DATE_KEYS = ['date', 'publishdate', 'pubdate', 'published', 'lastmod', 'modified'];
/** Keys that only tell Hugo what to do. */
const OWN_KEYS = ['url', 'layout', 'cascade', 'headless', 'build', '_build', 'outputs', 'menu', 'menus', 'markup'];

/** The front matter over what the page inherits, with keys in lower case. */
export function valuesOf(page: ContentPage): Table {
  return { ...lowerKeys(cascadeFor(page)), ...lowerKeys(page.file.data) };
}

/** The config's `frontmatter.date` lists where to look. `:filename` also gives a slug. */
function dateOf({ key, language }: ContentPage, values: Table, timeZone: string): { date?: SiteDate; slug?: string } {
  const sources = textsOf(dig(language.config, 'frontmatter', 'date') ?? ':default').map((it) => it.toLowerCase());
  for (const name of sources.flatMap((it) => (it === ':default' ? DATE_KEYS : it))) {
    const inName = name === ':filename' ? splitDatePrefix(posix.basename(key)) : undefined;
    const date = readDate(inName ? inName.date : values[name], timeZone);
    if (date) return { date, slug: inName?.rest };
  }
  return {};
}

function isHiddenItself(page: ContentPage, timeZone: string): boolean {
  const { config } = page.language;
  const values = valuesOf(page);
  const timeOf = (value: unknown): number | undefined => readDate(value, timeZone)?.time;
  const publishedAt = timeOf(values.publishdate ?? values.pubdate ?? values.published);
  // A page whose own date is in the future appears by itself when that date comes.
  const isEarly =
    publishedAt !== undefined && publishedAt > now() && publishedAt !== dateOf(page, values, timeZone).date?.time;
  const isExpired = (timeOf(values.expirydate ?? values.unpublishdate) ?? Infinity) < now();
  const isDraft = isYes(values.draft) || values.published === false;
  return (
    (isDraft && !isYes(config.builddrafts)) ||
    (isEarly && !isYes(config.buildfuture)) ||
    (isExpired && !isYes(config.buildexpired))
  );
}

export function describePage(
  page: ContentPage,
  taxonomies: readonly string[],
  timeZone: string,
): Omit<ImportedPage, 'convert'> {
  const { file, key, kind, language, ancestors } = page;
  const values = valuesOf(page);
  const { date, slug } = dateOf(page, values, timeZone);
  const folders = [...ancestors.map((it) => it.key).toReversed(), ...(kind === 'page' ? [] : [key])].filter((it) =>
    it.includes('/'),
  );
  const sections =
    key.includes('/') || kind !== 'page' ? [key.split('/')[0]!, ...folders.map((it) => posix.basename(it))] : [];
  const title = textOf(values.title) ?? (kind === 'term' ? posix.basename(key) : undefined);
  const address = hugoAddress(
    { kind, key, sections, title, slug: textOf(values.slug) ?? slug, url: textOf(values.url), date },
    language,
  );

  const data = withoutKeys(file.data, OWN_KEYS);
  const isUnrendered =
    isYes(values.headless) || /^(?:never|link|false)$/.test(String(dig(values.build ?? values._build, 'render')));
  if (isUnrendered || [page, ...ancestors].some((it) => it.key !== '' && isHiddenItself(it, timeZone))) {
    if (!isYes(getKey(data, 'draft'))) setKey(data, 'draft', true);
  } else if (isYes(getKey(data, 'draft'))) removeKeys(data, 'draft');
  if (values.weight === 0) removeKeys(data, 'weight');
  if (isYes(dig(values.sitemap, 'disable'))) setKey(data, 'sitemap', false);
  for (const taxonomy of taxonomies) {
    const terms = getKey(data, taxonomy) ?? dig(values.params, taxonomy);
    // vsite would split one term at its commas.
    if (terms !== undefined && (terms !== getKey(data, taxonomy) || (typeof terms === 'string' && terms.includes(','))))
      setKey(data, taxonomy, textsOf(terms));
  }
  const aliases = textsOf(getKey(data, 'aliases'));
  if (aliases.some((alias) => !alias.startsWith('/')))
    setKey(
      data,
      'aliases',
      aliases.map((alias) => aliasOf(alias, address, language.config)),
    );

  const name = contentName(stemOf(page.name), posix.extname(page.name), language.code);
  const inherited = withoutKeys(cascadeFor(page), [...OWN_KEYS, 'draft', 'type', 'date', 'slug', 'aliases']);
  return { file, name, address, language: language.code, data, inherited, date };
}

/** An alias without a leading slash is beside the page. */
function aliasOf(alias: string, address: string, config: Table): string {
  if (alias.startsWith('/')) return alias;
  if (!isExternal(alias)) return typedAddress(posix.dirname(address), alias);
  return URL.canParse(alias)
    ? typedAddress(new URL(alias).pathname.slice(basePathOf(textOf(config.baseurl)).length - 1))
    : alias;
}
