// Real values of the site, to show beside a name.
import { textsOf } from '../../../check/templates/values/known-texts.js';
import { isMap, isUsersObject, nounOf, samplesOf } from '../../../check/templates/values/sample-values.js';
import { BOOLEAN, NUMBER, type Value } from '../../../check/templates/values/value.js';
import { SiteDate } from '../../../content/site-date.js';
import { PageView } from '../../../render/context/page-view.js';
import { SiteView } from '../../../render/context/site-view.js';
import { EngineTool, getProperty, Markup, propertyNames, toText } from '../../../vtl/host.js';

export interface Example {
  readonly text: string;
  /** The file or the URL of the page that it is from. */
  readonly from?: string;
}

const MAX_LENGTH = 200;
const MAX_ITEMS = 4;
const MAX_DEPTH = 2;
const MAX_OWNERS = 5000;

/** The kinds that a value may be, such as "a page or a string". Empty where nothing is known. */
export function kindsOf(value: Value): string {
  if (value.shapes.some(({ type }) => type === 'block')) return 'a block';
  return [...new Set(samplesOf(value).map((one) => (one instanceof SiteView ? 'the site' : nounOf(one))))].join(' or ');
}

export function exampleOf(value: Value): Example | undefined {
  const real = realValuesOf(value).filter((one) => !(one instanceof EngineTool));
  const items = value.shapes.flatMap((shape) => (shape.type === 'list' ? realValuesOf(shape.items) : []));
  const texts = value.shapes.flatMap(
    (shape) => textsOf({ ...value, isUnknown: false, concrete: [], shapes: [shape] }) ?? [],
  );
  const found = real.find(hasContent) ?? real[0] ?? texts[0] ?? (items.length > 0 ? items : undefined);
  return found === undefined ? undefined : { text: preview(found) };
}

/** The check knows some properties only by their type, such as a page's URL, so this reads the first owner that has one. */
export function exampleOfProperty(owner: Value, name: string): Example | undefined {
  let empty: Example | undefined;
  for (const one of realValuesOf(owner).slice(0, MAX_OWNERS)) {
    const found = isUsersObject(one) ? undefined : readQuietly(one, name);
    if (found === undefined || found === null || (empty && !hasContent(found))) continue;
    const from = one instanceof PageView ? String(one.get('sourcePath') ?? one.get('url')) : undefined;
    if (hasContent(found)) return { text: preview(found), from };
    empty = { text: preview(found), from };
  }
  return empty;
}

/** Reading a page's content runs its macros, whose faults are among the diagnostics. */
function readQuietly(owner: unknown, name: string): unknown {
  try {
    return getProperty(owner, name);
  } catch {
    return undefined;
  }
}

/** Without the numbers, booleans and dates that the check makes up to stand for any. */
function realValuesOf({ concrete }: Value): unknown[] {
  const isMadeUp = [NUMBER, BOOLEAN].filter((any) => any.concrete.every((one) => concrete.includes(one)));
  return concrete.filter(
    (one) => !isMadeUp.some((any) => any.concrete.includes(one)) && !(one instanceof SiteDate && one.time === 0),
  );
}

function hasContent(value: unknown): boolean {
  const text = value instanceof Markup ? value.html : value;
  return !((typeof text === 'string' || Array.isArray(text)) && text.length === 0);
}

function preview(value: unknown, depth = 0): string {
  const joined = <Item>(items: readonly Item[], show: (item: Item) => string): string =>
    depth >= MAX_DEPTH
      ? '…'
      : [...items.slice(0, MAX_ITEMS).map(show), ...(items.length > MAX_ITEMS ? ['…'] : [])].join(', ');
  if (value === null || value === undefined) return 'null';
  if (value instanceof PageView || value instanceof SiteView) return `${String(value)} (${String(value.get('url'))})`;
  if (Array.isArray(value)) return `[${joined(value, (item) => preview(item, depth + 1))}]`;
  if (isMap(value))
    return `{${joined(propertyNames(value), (key) => `${key}: ${preview(readQuietly(value, key), depth + 1)}`)}}`;
  if (typeof value === 'function' || (isUsersObject(value) && !(value instanceof Markup)))
    return 'an object of the config';
  const text = (value instanceof Markup ? value.html : toText(value)).replace(/\s+/g, ' ');
  const shown = text.length > MAX_LENGTH ? `${[...text.slice(0, MAX_LENGTH + 1)].slice(0, -1).join('')}…` : text;
  return typeof value === 'string' ? `"${shown}"` : shown;
}
