import { join } from 'node:path';
import { readDataFile } from '../content/data.js';
import { isPlainObject } from '../content/mappings.js';
import { readText } from '../content/text.js';
import type { DateSettings } from '../dates/site-date.js';
import { type Report, warning } from '../diagnostics/diagnostic.js';
import { Fault } from '../diagnostics/fault.js';
import { didYouMean } from '../diagnostics/nearest-name.js';
import type { Place } from '../diagnostics/source-text.js';
import { isOptionalFile } from '../util/file-stats.js';

/** One folder of the theme stack, with what its `theme.json` says. */
export interface Layer {
  readonly dir: string;
  readonly extends?: { readonly name: string; readonly at: Place };
  readonly params: Readonly<Record<string, unknown>>;
  /** The version of Velocity that its templates are written in, where it names one. */
  readonly dialect?: '1.7' | '2';
}

const KEYS = ['extends', 'params', 'dialect'];
const EXAMPLE = 'It looks like this: { "extends": "default", "params": { "accent": "teal" } }';

export function readLayer(dir: string, settings: DateSettings, report: Report): Layer {
  const path = join(dir, 'theme.json');
  if (!isOptionalFile(path)) return { dir, params: {} };
  const json = readDataFile(path, settings, report) ?? {};
  const source = readText(path, report);
  const placeOf = (key: string): Place => source.at(Math.max(0, source.text.indexOf(`"${key}"`)), key.length + 2);
  if (!isPlainObject(json))
    throw new Fault('invalid-theme', 'theme.json must hold an object.', { at: source.at(0), hint: EXAMPLE });

  // Other keys, such as a name or a licence, are allowed unless they look like a typo.
  for (const key of Object.keys(json).filter((name) => !KEYS.includes(name))) {
    const hint = didYouMean(key, KEYS);
    if (hint) report(warning('unused-theme-key', `"${key}" means nothing in theme.json.`, { at: placeOf(key), hint }));
  }
  const { extends: parent, params = {}, dialect } = json;
  if (!isPlainObject(params))
    throw new Fault('invalid-theme', '"params" must be an object.', { at: placeOf('params'), hint: EXAMPLE });
  if (dialect !== undefined && dialect !== '1.7' && dialect !== '2')
    throw new Fault('invalid-theme', '"dialect" must be "1.7" or "2", in quotes.', { at: placeOf('dialect') });
  if (parent === undefined || parent === null) return { dir, params, dialect };
  if (typeof parent === 'string' && parent !== '')
    return { dir, params, dialect, extends: { name: parent, at: placeOf('extends') } };
  throw new Fault('invalid-theme', '"extends" must be the name or path of one theme.', {
    at: placeOf('extends'),
    hint: EXAMPLE,
  });
}
