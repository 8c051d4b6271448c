import { basename } from 'node:path';
import { type Diagnostic, error, type Report } from '../base/diagnostics/diagnostic.js';
import { placeLabel } from '../base/diagnostics/fault.js';
import { Suggestion } from '../base/diagnostics/fix.js';
import { nearestName } from '../base/diagnostics/nearest-name.js';
import type { Place } from '../base/diagnostics/source-text.js';
import type { Config } from '../config/config.js';
import { faultFor } from '../config/modules/errors.js';
import type { SchemaResult, StandardSchema } from '../config/user-config.js';
import { entriesOf } from '../content/mappings.js';
import { SiteDate } from '../content/site-date.js';
import { doubtfulDates } from '../content/values.js';
import { type Entry, isList, isPost, type Page, type SiteModel } from '../site/model.js';
import { indexOf } from '../site/page-index.js';
import { sectionKeyOf, sectionsAround } from '../site/section-keys.js';
import { WrittenBoolean, WrittenNumber } from '../vtl/host.js';

type Issue = NonNullable<SchemaResult['issues']>[number];
/** Whether to give the value at these keys as text, if it has two readings. */
type IsText = (path: readonly string[]) => boolean;

/** The dev server keeps an unchanged file's front matter, and reads all again after a change to the config. */
const judged = new WeakMap<object, Map<string, readonly Diagnostic[]>>();

/** Judges the front matter of every page that is published, by the schema of each section that holds it. */
export async function checkSchemas(model: SiteModel, config: Config, report: Report): Promise<void> {
  const sections = Object.keys(config.schemas);
  for (const page of indexOf(model).all) {
    const { entry } = page;
    if (!entry || entry.failure) continue;
    if (!judged.has(entry.source.meta)) judged.set(entry.source.meta, new Map());
    const known = judged.get(entry.source.meta)!;
    for (const section of sectionsAround(entry.key, sections).filter((name) => appliesTo(page, name))) {
      if (!known.has(section)) known.set(section, await judge(entry, section, config));
      for (const diagnostic of known.get(section)!) report(diagnostic);
    }
  }
}

/** A schema for a shop's items is not meant for the list of one of its departments. */
function appliesTo(page: Page, section: string): boolean {
  return page.kind !== 'file' && (!isList(page) || isPost(page) || sectionKeyOf(section) === '');
}

async function judge(entry: Entry, section: string, { schemas, file }: Config): Promise<Diagnostic[]> {
  const at = file.placeOf('schemas', section);
  const values = { ...entry.source.meta, ...(entry.date && { date: entry.date }) };
  const issues = await issuesOf(schemas[section]!, values).catch((thrown: unknown) => {
    throw faultFor(thrown, `The schema of "${section}" failed on ${entry.name}`, at);
  });
  const line = typeof at === 'string' ? undefined : at.source.position(at.offset).line;
  const schemaHint = `The schema is at ${placeLabel({ file: typeof at === 'string' ? at : basename(at.source.path), line })}.`;
  return issues.map((issue) => {
    const { message } = issue;
    // zod names the keys that it does not know outside of the path.
    const [unknown] = (issue as { keys?: readonly string[] }).keys ?? [];
    const keys = keysOf(issue);
    const name = keys
      .map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`))
      .join('')
      .slice(1);
    if (keys.length === 1 && !Object.hasOwn(values, name)) {
      const misspelt = nearestName(name, Object.keys(values));
      return error('schema-mismatch', `The front matter lacks "${name}", which the schema of "${section}" requires.`, {
        at: entry.source.placeOf(misspelt ?? name),
        hint:
          misspelt === undefined
            ? schemaHint
            : new Suggestion(`It has "${misspelt}". Did you mean "${name}"?`, {
                wrong: misspelt,
                right: name,
                isKey: true,
              }),
      });
    }
    const subject = keys.length === 0 ? 'The front matter' : `"${name}"`;
    return error(
      'schema-mismatch',
      `${subject} does not fit the schema of "${section}": ${message.replace(/\.$/, '')}.`,
      {
        at: placeOfIssue(entry, unknown === undefined ? keys : [...keys, unknown]),
        hint: schemaHint,
      },
    );
  });
}

/** A value such as `no` or `"2024-03-01"` is text to a schema. Where the schema refuses the text, it is a boolean or a Date. */
async function issuesOf(schema: StandardSchema, values: object): Promise<readonly Issue[]> {
  const validate = async (isText: IsText): Promise<readonly Issue[]> =>
    (await schema['~standard'].validate(plainValues(values, isText))).issues ?? [];
  const asText = await validate(() => true);
  if (asText.length === 0) return asText;
  const remaining = await validate((path) => !asText.some((issue) => isAtOrAbove(issue, path)));
  // Where neither reading fits, the message should show the value as it was typed.
  const confirmed = asText.filter((issue) => remaining.some((other) => isAtOrAbove(issue, keysOf(other))));
  return confirmed.length > 0 ? confirmed : remaining;
}

function isAtOrAbove(issue: Issue, path: readonly PropertyKey[]): boolean {
  return keysOf(issue).every((key, at) => at < path.length && String(key) === String(path[at]));
}

function keysOf({ path = [] }: Issue): PropertyKey[] {
  return path.map((step) => (typeof step === 'object' ? step.key : step));
}

/** The innermost key that is written below the outermost. Within a list, keys repeat, so the list's own is taken. */
function placeOfIssue({ source }: Entry, keys: readonly PropertyKey[]): Place | string {
  if (keys.length === 0) return source.source.text === '' ? source.source.path : source.source.at(0);
  let place = source.placeOf(String(keys[0]));
  for (const key of keys.slice(1)) {
    if (typeof key !== 'string' || typeof place === 'string') break;
    const inner = source.placeOf(key);
    if (typeof inner !== 'string' && inner.source === place.source && inner.offset > place.offset) place = inner;
  }
  return place;
}

/** Schemas know nothing of vsite's dates, numbers and booleans, and some libraries write to their input. */
function plainValues(values: object, isText: IsText): unknown {
  const copies = new Map<unknown, unknown>();

  function copyOf(value: unknown, path: readonly string[]): unknown {
    if (value instanceof SiteDate)
      return doubtfulDates.has(value) && isText(path) ? String(value) : new Date(value.time);
    if (value instanceof WrittenBoolean) return isText(path) ? value.text : value.value;
    if (value instanceof WrittenNumber) return value.toJSON();
    const entries = Array.isArray(value) ? value.entries() : entriesOf(value);
    if (entries === undefined || copies.has(value)) return copies.get(value) ?? value;
    const copy = Array.isArray(value) ? [] : {};
    copies.set(value, copy);
    for (const [key, item] of entries) {
      const plain = copyOf(item, [...path, String(key)]);
      Object.defineProperty(copy, key, { value: plain, enumerable: true, writable: true, configurable: true });
    }
    return copy;
  }

  return copyOf(values, []);
}
