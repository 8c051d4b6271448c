import { extname } from 'node:path';
import type { Report } from '../base/diagnostics/diagnostic.js';
import { Fault } from '../base/diagnostics/fault.js';
import type { SourceText } from '../base/diagnostics/source-text.js';
import { readText } from '../base/text-files.js';
import { parseCsv } from './formats/csv.js';
import { parseJson } from './formats/json.js';
import type { Excerpt, Parsed } from './formats/parsed.js';
import { parseToml } from './formats/toml.js';
import { parseYaml } from './formats/yaml.js';
import type { DateSettings } from './site-date.js';
import { ValueReader } from './values.js';

export { frozenCopy, inLanguage } from './copies.js';
export { dataTree } from './data-tree.js';

const PARSERS = new Map<string, (excerpt: Excerpt, report: Report) => Parsed>([
  ['.yaml', parseYaml],
  ['.yml', parseYaml],
  ['.json', parseJson],
  ['.toml', parseToml],
  ['.csv', parseCsv],
  ['.tsv', parseCsv],
]);

export function isDataFile(name: string): boolean {
  return PARSERS.has(extname(name).toLowerCase());
}

/** The deep-frozen value of a data file, whose extension names its format. Throws a Fault with the place. */
export function readDataFile(path: string, settings: DateSettings, report: Report, unsaved?: SourceText): unknown {
  const parse = PARSERS.get(extname(path).toLowerCase());
  if (parse === undefined) {
    const hint = `The name of a data file ends in one of ${[...PARSERS.keys()].join(', ')}.`;
    throw new Fault('invalid-data', 'The format of this data file is not known.', { at: path, hint });
  }
  const source = unsaved ?? readText(path);
  return new ValueReader(source, settings, report).read(parse({ source, offset: 0, text: source.text }, report));
}
