// The front matter that keeps a page from being published or listed, in the spellings of vsite and of other generators.

import { booleanOf } from './field-readers.js';
import { entriesOf } from './mappings.js';
import { SiteDate } from './site-date.js';

export interface Restriction {
  /** The key of the front matter, as it is written. */
  readonly key: string;
  readonly effect: 'hidden' | 'unlisted';
  /** The cause as users read it, such as `draft: true`. */
  readonly reason: string;
  /** Whether it passes from a section's `_index` to the pages within. From any other page of a folder, all pass. */
  readonly coversSection?: boolean;
  /** The restriction holds only before this time, or only from this time on. */
  readonly until?: number;
  readonly since?: number;
}

type Rule = (value: unknown, key: string) => Restriction | undefined;

const when =
  (wanted: boolean, effect: Restriction['effect'], coversSection = false): Rule =>
  (value, key) =>
    booleanOf(value) === wanted ? { key, effect, reason: `${key.toLowerCase()}: ${wanted}`, coversSection } : undefined;
const publishDate: Rule = (value, key) => (value instanceof SiteDate ? datedAhead(value, key) : undefined);
const expiryDate: Rule = (value, key) =>
  value instanceof SiteDate
    ? { key, effect: 'hidden', reason: 'an expiry date that has passed', since: value.time }
    : undefined;

/** By the key in lower case. */
const RULES = new Map<string, Rule>([
  ['draft', when(true, 'hidden', true)],
  ['private', when(true, 'hidden', true)],
  ['headless', when(true, 'hidden')],
  // A switch in Jekyll, and another name for `publishDate` in Hugo.
  ['published', (value, key) => when(false, 'hidden')(value, key) ?? publishDate(value, key)],
  ['publish', when(false, 'hidden')],
  ['render', when(false, 'hidden')],
  // A permalink may well be "no" or "0".
  ['permalink', (value, key) => (value === false ? when(false, 'hidden')(value, key) : undefined)],
  ['build', buildOptions],
  ['_build', buildOptions],
  ['publishdate', publishDate],
  ['pubdate', publishDate],
  ['expirydate', expiryDate],
  ['unpublishdate', expiryDate],
  ['unlisted', when(true, 'unlisted', true)],
  ['hidden', when(true, 'unlisted', true)],
]);
const NONE: readonly Restriction[] = Object.freeze([]);

export function restrictionsOf(meta: Readonly<Record<string, unknown>>): readonly Restriction[] {
  let found = NONE;
  for (const key in meta) {
    const restriction = RULES.get(key.toLowerCase())?.(meta[key], key);
    if (restriction) found = [...found, restriction];
  }
  return found;
}

export function datedAhead({ time }: SiteDate, key: string): Restriction {
  return { key, effect: 'hidden', reason: 'a date to come', until: time };
}

/** Whether a key holds the time from or until which a page is published. An expiry date such as "never" is none. */
export function isScheduleKey(key: string, value: unknown): boolean {
  const rule = RULES.get(key.toLowerCase());
  return rule === publishDate || (rule === expiryDate && /\d/.test(String(value)));
}

/** Hugo's `build: { render: never, list: never }`. */
function buildOptions(value: unknown, key: string): Restriction | undefined {
  const options = new Map(Array.from(entriesOf(value) ?? [], ([name, option]) => [name.toLowerCase(), String(option)]));
  if (/^(?:never|link|false)$/.test(options.get('render') ?? ''))
    return { key, effect: 'hidden', reason: 'build.render: never' };
  return /^(?:never|false)$/.test(options.get('list') ?? '')
    ? { key, effect: 'unlisted', reason: 'build.list: never' }
    : undefined;
}
