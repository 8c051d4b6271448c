import { type Report, warning } from '../base/diagnostics/diagnostic.js';
import { type Place, SourceText } from '../base/diagnostics/source-text.js';
import { withUnixLineEnds } from '../base/text-files.js';
import { frozenCopy } from './copies.js';
import type { Parsed, ParsedMap } from './formats/parsed.js';
import { findKey, parseFrontMatter } from './front-matter.js';
import { findFrontMatter, type FrontMatterBlock, RULE_HINT } from './front-matter-block.js';
import { frozenRecord } from './mappings.js';
import { fieldsOf, knownName, type PageFields, type PageOptions, readMeta } from './page-fields.js';
import { ValueReader } from './values.js';

export type { PageFields, PageOptions };

export interface PageSource {
  readonly source: SourceText;
  /** Where the text after the front matter starts. */
  readonly bodyOffset: number;
  /** All front matter, deep-frozen. Known keys are in lower case, have checked values, and are absent if empty. */
  readonly meta: Readonly<Record<string, unknown>>;
  readonly fields: PageFields;
  /** Where a key of the front matter is given, or else the top of the file. A page made from data has only its label. */
  placeOf(key: string): Place | string;
}

/** Throws a Fault if the front matter cannot be read at all, and reports each bad field. */
export function parsePage(source: SourceText, options: PageOptions, report: Report): PageSource {
  const block = findFrontMatter(source, report, (found) => parseFrontMatter(found, report));
  const entries: ParsedMap = block?.entries ?? new Map();
  if (block !== undefined && looksLikeProse(entries, block, options)) {
    const message = 'The text between these --- lines was read as front matter, so it is not shown.';
    report(warning('ambiguous-front-matter', message, { at: block.opening, hint: RULE_HINT, isSuspicion: true }));
  }
  const placeOf = (key: string): Place => (block && findKey(block, key)) ?? source.at(0);
  const values = new ValueReader(source, options, report);
  const otherValue = (value: unknown): unknown => values.read(value as Parsed);
  const meta = readMeta(entries, { options, report, placeOf, otherValue });
  return Object.freeze({ source, bodyOffset: block?.bodyOffset ?? 0, meta, fields: fieldsOf(meta, options), placeOf });
}

/** Front matter that the config gives to many pages. */
export type Defaults = Pick<PageSource, 'meta' | 'placeOf'>;

/** Fills in the keys that the page lacks. */
export function withDefaults(page: PageSource, defaults: Defaults, options: PageOptions): PageSource {
  const lacks = (key: string): boolean => !Object.hasOwn(page.meta, key);
  const meta = frozenRecord([
    ...Object.entries(page.meta),
    ...Object.entries(defaults.meta).filter(([key]) => lacks(key)),
  ]);
  const placeOf = (key: string): Place | string =>
    (lacks(key) && Object.hasOwn(defaults.meta, key) ? defaults : page).placeOf(key);
  return Object.freeze({ ...page, meta, fields: fieldsOf(meta, options), placeOf });
}

/** Reads front matter that the config gives. Reports each bad field. */
export function metaFromValues(
  values: Readonly<Record<string, unknown>>,
  placeOf: PageSource['placeOf'],
  options: PageOptions,
  report: Report,
): PageSource['meta'] {
  const entries = Object.entries(values).map(([key, value]) => [key, frozenCopy(value, options)] as const);
  return readMeta(entries, { options, report, placeOf, otherValue: (value) => value });
}

/** A page that the config makes. `label` stands for its path in diagnostics. */
export function pageFromValues(
  values: Readonly<Record<string, unknown>>,
  body: string,
  label: string,
  options: PageOptions,
  report: Report,
): PageSource {
  const source = new SourceText(label, withUnixLineEnds(body));
  const placeOf = (): string => label;
  const meta = metaFromValues(values, placeOf, options, report);
  return Object.freeze({ source, bodyOffset: 0, meta, fields: fieldsOf(meta, options), placeOf });
}

/** "Note: read this first." between two horizontal rules is valid YAML too. */
function looksLikeProse(entries: ParsedMap, { text, language }: FrontMatterBlock, options: PageOptions): boolean {
  if (language !== 'yaml' || entries.size === 0 || entries.has('title')) return false;
  if ([...entries.keys()].some((key) => /^[a-z_][\w-]*$/.test(key) || knownName(key, options))) return false;
  return text.startsWith('\n') || /^[^:\n]* [^:\n]*:|[.!?]$/m.test(text);
}
