import { error, type Report, warning } from '../base/diagnostics/diagnostic.js';
import type { Place } from '../base/diagnostics/source-text.js';
import * as read from './field-readers.js';
import { type Entries, entriesOf, frozenRecord } from './mappings.js';
import { isScheduleKey, type Restriction, restrictionsOf } from './restrictions.js';
import type { DateSettings, SiteDate } from './site-date.js';

export type PageOptions = DateSettings & { readonly taxonomies: readonly string[] };

/** The front matter that vsite itself acts on. */
export interface PageFields {
  readonly title?: string;
  readonly date?: SiteDate;
  readonly updated?: SiteDate;
  readonly restrictions: readonly Restriction[];
  readonly layout?: string;
  readonly slug?: string;
  readonly permalink?: string;
  readonly aliases: readonly string[];
  readonly weight?: number;
  readonly summary?: string;
  readonly description?: string;
  /** By taxonomy. Each of the site's taxonomies has a list, which may be empty. */
  readonly terms: Readonly<Record<string, readonly string[]>>;
}

export interface FieldSource {
  readonly options: PageOptions;
  readonly report: Report;
  placeOf(key: string): Place | string;
  /** What templates see of the value of a key that is not known. */
  otherValue(value: unknown): unknown;
}

type Meta = Readonly<Record<string, unknown>>;

const READERS = new Map<string, read.FieldReader>([
  ['title', read.readString],
  ['date', read.readDate],
  ['updated', read.readDate],
  ['lastmod', read.readDate],
  ['draft', read.readBoolean],
  ['layout', read.readLayout],
  ['slug', read.readName],
  ['permalink', read.readPermalink],
  ['aliases', read.readAliases],
  ['weight', read.readWeight],
  ['summary', read.readString],
  ['description', read.readString],
]);
const NONE: readonly string[] = Object.freeze([]);

/** All front matter, with known keys in their own spelling and with checked values. Reports each bad one. */
export function readMeta(entries: Entries, context: FieldSource): Meta {
  const meta = new Map<string, unknown>();
  let termTable: Entries | undefined;
  for (const [key, value] of entries) {
    const name = knownName(key, context.options);
    if (isScheduleKey(key, value) && !read.isEmpty(value)) setField(meta, key, value, context, read.readDate);
    else if (name === undefined) meta.set(key, context.otherValue(value));
    else if (meta.has(name)) reportTwice(name, key, context);
    else if (!read.isEmpty(value)) setField(meta, name, value, context);
    if (name === undefined && key.toLowerCase() === 'taxonomies') termTable = entriesOf(value);
  }
  if (meta.has('redirect_from')) addAliases(meta);
  if (termTable !== undefined) addTerms(termTable, meta, context);
  if (meta.has('lastmod') && !meta.has('updated')) meta.set('updated', meta.get('lastmod'));
  return frozenRecord(meta);
}

export function fieldsOf(meta: Meta, { taxonomies }: PageOptions): PageFields {
  // readMeta has given each known key a value of its field's type, but for a weight that prints as typed.
  const known = meta as Partial<PageFields>;
  const termsOf = (name: string): readonly string[] => (Object.hasOwn(meta, name) ? (meta[name] as string[]) : NONE);
  return Object.freeze({
    title: known.title,
    date: known.date,
    updated: known.updated,
    restrictions: restrictionsOf(meta),
    layout: known.layout,
    slug: known.slug,
    permalink: known.permalink || undefined,
    aliases: known.aliases ?? NONE,
    weight: known.weight?.valueOf(),
    summary: known.summary,
    description: known.description,
    terms: frozenRecord(taxonomies.map((name) => [name, termsOf(name)])),
  });
}

/** The spelling that vsite uses for a key, if it acts on it. */
export function knownName(key: string, { taxonomies }: Pick<PageOptions, 'taxonomies'>): string | undefined {
  const lower = key.toLowerCase();
  return READERS.has(lower) ? lower : taxonomies.find((name) => name.toLowerCase() === lower);
}

function setField(
  meta: Map<string, unknown>,
  name: string,
  value: unknown,
  context: FieldSource,
  reader = READERS.get(name) ?? read.readTerms,
): void {
  try {
    meta.set(name, reader(value, context.options));
  } catch (thrown) {
    if (!(thrown instanceof read.BadField)) throw thrown;
    const describe = thrown.isHarmless ? warning : error;
    context.report(
      describe('invalid-field', `"${name}" ${thrown.message}`, { at: context.placeOf(name), hint: thrown.hint }),
    );
  }
}

/** Jekyll's name for old addresses. */
function addAliases(meta: Map<string, unknown>): void {
  const more = [meta.get('redirect_from')].flat().filter((alias) => typeof alias === 'string' && alias !== '');
  if (more.length > 0) meta.set('aliases', read.readAliases([meta.get('aliases'), more]));
}

/** Zola keeps a page's terms in a `[taxonomies]` table. */
function addTerms(table: Entries, meta: Map<string, unknown>, context: FieldSource): void {
  for (const [key, value] of table) {
    const name = knownName(key, context.options);
    if (name === undefined || READERS.has(name) || read.isEmpty(value)) continue;
    const earlier = meta.get(name);
    setField(meta, name, value, context);
    if (earlier !== undefined) meta.set(name, read.readTerms([earlier, meta.get(name)]));
  }
}

function reportTwice(name: string, key: string, { report, placeOf }: FieldSource): void {
  const hint = 'Known keys are the same in any letter case. Remove one of the two.';
  report(error('duplicate-key', `The key "${name}" is given twice.`, { at: placeOf(key), hint }));
}

/** The names in `authors`, else in `author`. Each is a name, a table with a `name`, or a list of either. */
export function authorsOf({ author, authors }: Meta): readonly string[] {
  const names = [authors ?? author].flat().map((one) => (one as { name?: unknown } | null | undefined)?.name ?? one);
  return Object.freeze([...new Set(names)].filter((name): name is string => typeof name === 'string' && name !== ''));
}
