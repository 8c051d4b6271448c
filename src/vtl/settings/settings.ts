import { type Report, warning } from '../../diagnostics/diagnostic.js';
import { didYouMean } from '../../diagnostics/nearest-name.js';
import { type Place, SourceText } from '../../diagnostics/source-text.js';
import { RenderError } from '../errors.js';
import { type Definition, DEFINITIONS, SCOPE_CONTROL_SUFFIX, scopeControl } from './definitions.js';
import { parseProperties, propertyLines } from './properties-file.js';

/** Velocity's properties by their own names, or the text of a `velocity.properties` file. */
export type Properties = Readonly<Record<string, string | number | boolean>> | string;

/** The properties, checked and typed. */
export type Settings = { readonly [Name in keyof typeof DEFINITIONS]: (typeof DEFINITIONS)[Name]['fallback'] } & {
  /** The names, such as `foreach`, whose scope control is on. */
  readonly scopeControls: ReadonlySet<string>;
};

export interface SettingsOptions {
  /** The file that an object of properties came from. */
  readonly at?: Place | string;
  /** Takes warnings about keys that look like a typo. Other unknown keys pass, as files from Java hold many that mean nothing here. */
  readonly report?: Report;
}

/** Checks the properties, and throws a RenderError for a bad value. Given as a SourceText, errors show the line. */
export function readSettings(properties: Properties | SourceText = {}, options: SettingsOptions = {}): Settings {
  const file = typeof properties === 'string' ? new SourceText('velocity.properties', properties) : properties;
  const values = new Map(Object.entries(file instanceof SourceText ? parseProperties(file) : file));
  const placeOf = (key: string): Place | string | undefined =>
    file instanceof SourceText
      ? file.at(propertyLines(file).findLast((line) => line.key === key)!.offset, key.length)
      : options.at;

  const read = <Value>({ key, fallback, expects, read }: Definition<Value>): Value => {
    if (values.get(key) === undefined) return fallback;
    const text = String(values.get(key)).trim();
    const value = read(text);
    if (value !== undefined) return value;
    throw new RenderError(`The property ${key} must be ${expects}, not "${text}".`, {
      code: 'invalid-config',
      at: placeOf(key),
    });
  };

  const keys = [...values.keys()];
  if (options.report) warnOfContent(keys, placeOf, options.report);
  const scopes = keys.flatMap((key) => (key.endsWith(SCOPE_CONTROL_SUFFIX) ? key.split('.', 1) : []));
  const scopeControls = new Set(['foreach', ...scopes].filter((name) => read(scopeControl(name))));
  const entries = Object.entries<Definition<unknown>>(DEFINITIONS).map(([name, definition]) => [
    name,
    read(definition),
  ]);
  return { ...Object.fromEntries(entries), scopeControls } as Settings;
}

function warnOfContent(keys: string[], placeOf: (key: string) => Place | string | undefined, report: Report): void {
  const known = Object.values(DEFINITIONS).map(({ key }) => key);
  for (const key of keys) {
    // Java's files name other loaders and their classes, in keys that resemble ours.
    if (known.includes(key) || /resource\.loader(?:\.class|\.description)?$|^(?!file)\w+\.resource\./.test(key))
      continue;
    const hint = didYouMean(key, known);
    if (hint !== undefined) report(warning('unknown-property', `Unknown property ${key}.`, { at: placeOf(key), hint }));
  }
}

export const DEFAULT_SETTINGS = readSettings();
