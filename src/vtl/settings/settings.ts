import { type Report, warning } from '../../base/diagnostics/diagnostic.js';
import { didYouMean } from '../../base/diagnostics/nearest-name.js';
import { type Place, SourceText } from '../../base/diagnostics/source-text.js';
import { RenderError } from '../errors.js';
import {
  type Definition,
  DEFINITIONS,
  type Dialect,
  hasKey,
  keysOf,
  type PropertyValues,
  SCOPE_CONTROL_KEY,
  scopeControl,
} from './definitions.js';
import { type DialectRules, DIALECTS } from './dialects.js';
import { parseProperties, propertyLines } from './properties-file.js';

/** Velocity's properties by their own names, or the text of a `velocity.properties` file. */
export type Properties = Readonly<Record<string, string | number | boolean>> | string;

/** The rules of a dialect, and the properties, checked and typed. */
export interface Settings extends DialectRules, PropertyValues {
  readonly dialect: Dialect;
  /** The names, such as `foreach`, whose scope control is on. */
  readonly scopeControls: ReadonlySet<string>;
}

export interface SettingsOptions {
  /** `'1.7'` by default. */
  readonly dialect?: Dialect;
  /** The version whose names for the properties are understood. By default, it is the dialect. */
  readonly propertyNames?: Dialect;
  /** The file that an object of properties came from. */
  readonly at?: Place | string;
  /** Takes warnings about keys that look like a typo. Other unknown keys pass, as files from Java hold many that mean nothing here. */
  readonly report?: Report;
}

/** Java's files name other loaders and their classes, in keys that resemble ours. */
const OF_OTHER_LOADER =
  /resource\.loaders?(?:\.file)?(?:\.class|\.description)?$|^(?!file)\w+\.resource\.|^resource\.loader\.(?!file)/;

/** Most engines have no properties, and share these. */
const defaults = new Map<Dialect, Settings>();

/** Checks the properties, and throws a RenderError for a bad value. Given as a SourceText, errors show the line. */
export function readSettings(properties: Properties | SourceText = {}, options: SettingsOptions = {}): Settings {
  const { dialect = '1.7', propertyNames = dialect } = options;
  if (!Object.hasOwn(DIALECTS, dialect) || typeof dialect !== 'string') {
    throw new RenderError(`The dialect must be '1.7' or '2', in quotes, not ${JSON.stringify(dialect)}.`, {
      code: 'invalid-config',
    });
  }
  const file = typeof properties === 'string' ? new SourceText('velocity.properties', properties) : properties;
  const values = new Map(Object.entries(file instanceof SourceText ? parseProperties(file) : file));
  const placeOf = (key: string): Place | string | undefined =>
    file instanceof SourceText
      ? file.at(propertyLines(file).findLast((line) => line.key === key)!.offset, key.length)
      : options.at;
  const keys = [...values.keys()].filter((key) => values.get(key) !== undefined);
  if (keys.length === 0 && defaults.has(dialect)) return defaults.get(dialect)!;

  const read = <Value>(definition: Definition<Value>): Value => {
    const { fallback, expects, read } = definition;
    // As in Velocity, the later one wins where a property is given by two of its names.
    const key = keys.findLast((key) => hasKey(definition, key, propertyNames));
    if (key === undefined) return fallback;
    const text = String(values.get(key)).trim();
    const value = read(text);
    if (value !== undefined) return value;
    throw new RenderError(`The property ${key} must be ${expects}, not "${text}".`, {
      code: 'invalid-config',
      at: placeOf(key),
    });
  };

  if (options.report) warnOfUnknownKeys(keys, propertyNames, placeOf, options.report);
  const scopes = keys.flatMap((key) => SCOPE_CONTROL_KEY.exec(key)?.slice(1).join('') ?? []);
  const scopeControls = new Set(['foreach', ...scopes].filter((name) => read(scopeControl(name))));
  const entries = Object.entries<Definition<unknown>>(DEFINITIONS).map(([name, definition]) => [
    name,
    read(definition),
  ]);
  const settings = Object.fromEntries([
    ...entries,
    ...Object.entries({ ...DIALECTS[dialect], dialect, scopeControls }),
  ]) as Settings;
  if (keys.length === 0) defaults.set(dialect, settings);
  return settings;
}

function warnOfUnknownKeys(
  keys: string[],
  version: Dialect,
  placeOf: (key: string) => Place | string | undefined,
  report: Report,
): void {
  const definitions = Object.values<Definition<unknown>>(DEFINITIONS);
  const known = definitions.flatMap((definition) => keysOf(definition, version));
  for (const key of keys.filter((key) => !known.includes(key))) {
    const newer = definitions.find(({ newKeys }) => newKeys?.includes(key));
    const hint = newer ? newerKeyHint(newer) : OF_OTHER_LOADER.test(key) ? undefined : didYouMean(key, known);
    if (hint !== undefined) report(warning('unknown-property', `Unknown property ${key}.`, { at: placeOf(key), hint }));
  }
}

function newerKeyHint(definition: Definition<unknown>): string {
  const [oldKey] = keysOf(definition, '1.7');
  return `It is a property of Velocity 2. Choose the dialect 2${oldKey === undefined ? '' : `, or write ${oldKey}`}.`;
}

export const DEFAULT_SETTINGS = readSettings();
