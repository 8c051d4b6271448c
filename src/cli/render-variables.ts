import { extname } from 'node:path';
import type { Report } from '../base/diagnostics/diagnostic.js';
import { readDataFile } from '../content/data.js';
import { entriesOf } from '../content/mappings.js';
import { type DateSettings, SiteDate } from '../content/site-date.js';
import { WrittenBoolean } from '../vtl/host.js';

/** A template's variables: the keys of a data file, or `$data` for a file that is not a mapping, such as a CSV table. */
export function readVariables(path: string, settings: DateSettings, report: Report): Record<string, unknown> {
  // JSON has no dates, so a template from Java expects to call String's methods on "2024-03-01".
  const keepsDates = extname(path).toLowerCase() !== '.json';
  const data = changeableCopy(readDataFile(path, settings, report), keepsDates);
  return Object.fromEntries(entriesOf(data) ?? [['data', data]]);
}

/** Plain Velocity lets a template change its data, unlike a site. */
function changeableCopy(value: unknown, keepsDates: boolean): unknown {
  if (value instanceof SiteDate) return keepsDates ? value : String(value);
  if (value instanceof WrittenBoolean) return value.text;
  if (Array.isArray(value)) return value.map((item) => changeableCopy(item, keepsDates));
  const entries = entriesOf(value);
  if (entries === undefined) return value;
  return new Map(Array.from(entries, ([key, item]) => [key, changeableCopy(item, keepsDates)]));
}
