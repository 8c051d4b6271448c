import { join } from 'node:path';
import { type Report, warning } from '../base/diagnostics/diagnostic.js';
import { Fault } from '../base/diagnostics/fault.js';
import { didYouMean } from '../base/diagnostics/nearest-name.js';
import type { Place } from '../base/diagnostics/source-text.js';
import { THEME_CONFIG_KEYS, THEME_JSON_KEYS } from '../config/schema.js';
import { readDataFile } from '../content/data.js';
import { isPlainObject } from '../content/mappings.js';
import type { DateSettings } from '../content/site-date.js';
import type { UnsavedFiles } from '../content/unsaved-files.js';

/** One folder of the theme stack, with what its `theme.json` says. */
export interface Layer {
  readonly dir: string;
  readonly extends?: Named;
  readonly params: Readonly<Record<string, unknown>>;
  /** The version of Velocity that its templates are written in, where it names one. */
  readonly dialect?: '1.7' | '2';
  /** The files of `assets/` to compile. */
  readonly bundle: readonly Named[];
  /** For some hooks and assets, by their names in the layer, the param without which they do not count. */
  readonly enabledBy: Readonly<Record<string, string>>;
}

/** A name, with where `theme.json` has it. */
export interface Named {
  readonly name: string;
  readonly at: Place;
}

const EXAMPLE = 'It looks like this: { "extends": "default", "params": { "accent": "teal" } }';

export function readLayer(dir: string, settings: DateSettings, report: Report, unsaved: UnsavedFiles): Layer {
  const path = join(dir, 'theme.json');
  if (!unsaved.isFile(path)) return { dir, params: {}, bundle: [], enabledBy: {} };
  const source = unsaved.read(path);
  const json = readDataFile(path, settings, report, source) ?? {};
  const placeOf = (key: string, from = 0): Place =>
    source.at(Math.max(from, source.text.indexOf(`"${key}"`, from)), key.length + 2);
  if (!isPlainObject(json))
    throw new Fault('invalid-theme', 'theme.json must hold an object.', { at: source.at(0), hint: EXAMPLE });

  // Other keys, such as a name or a licence, are allowed unless they look like a typo.
  for (const key of Object.keys(json).filter((name) => !THEME_JSON_KEYS.includes(name))) {
    const hint = THEME_CONFIG_KEYS.includes(key)
      ? `It belongs in theme.config.ts, beside this file: export default { ${key}: … };`
      : didYouMean(key, THEME_JSON_KEYS);
    if (hint) report(warning('unused-theme-key', `"${key}" means nothing in theme.json.`, { at: placeOf(key), hint }));
  }
  const refuse = (key: string, rule: string, hint: string | undefined): never => {
    throw new Fault('invalid-theme', `"${key}" must be ${rule}.`, { at: placeOf(key), hint });
  };
  const { extends: parent = null, params = {}, dialect, bundle = [], enabledBy = {} } = json;
  if (!isPlainObject(params)) return refuse('params', 'an object', EXAMPLE);
  if (parent !== null && !isName(parent)) return refuse('extends', 'the name or path of one theme', EXAMPLE);
  if (dialect !== undefined && dialect !== '1.7' && dialect !== '2')
    return refuse('dialect', '"1.7" or "2", in quotes', undefined);
  if (!Array.isArray(bundle) || !bundle.every(isName))
    return refuse('bundle', 'a list of files in assets/', 'Such as: "bundle": ["css/site.scss", "js/app.ts"]');
  if (!isPlainObject(enabledBy) || !Object.values(enabledBy).every(isName))
    return refuse('enabledBy', 'an object that gives files a param each', 'Such as: { "hooks/link.vm": "linkIcons" }');

  const bundleStart = placeOf('bundle').offset;
  return {
    dir,
    params,
    dialect,
    ...(parent !== null && { extends: { name: parent, at: placeOf('extends') } }),
    bundle: bundle.map((name) => ({ name, at: placeOf(name, bundleStart) })),
    enabledBy: enabledBy as Layer['enabledBy'],
  };
}

function isName(value: unknown): value is string {
  return typeof value === 'string' && value !== '';
}
