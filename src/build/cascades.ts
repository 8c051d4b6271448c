// Hugo's `cascade`: front matter that a section's page gives to all pages below, as the config's `defaults` do.
import type Picomatch from 'picomatch';
import { groupBy } from '../base/collections.js';
import type { Report } from '../base/diagnostics/diagnostic.js';
import type { Place } from '../base/diagnostics/source-text.js';
import { lazyRequire } from '../base/lazy.js';
import type { Config } from '../config/config.js';
import { entriesOf } from '../content/mappings.js';
import { metaFromValues, withDefaults } from '../content/page-source.js';
import { parentKey } from '../site/content-name.js';
import type { Entry } from '../site/model.js';
import type { FolderDefaults } from './defaults.js';
import type { EntrySettings } from './entry.js';

export interface Cascade extends FolderDefaults {
  /** Undefined for the main language, whose cascade also reaches the translations. */
  readonly language: string | undefined;
  /** Undefined where it is meant for every page below. */
  readonly isTarget: ((entry: Entry) => boolean) | undefined;
}

const picomatch = lazyRequire<typeof Picomatch>('picomatch');

/** A cascade is a mapping, or a list of mappings of which the first wins. */
export function cascadesOf(entries: readonly Entry[], config: Config, report: Report): Cascade[] {
  const { timeZone, taxonomies } = config;
  return entries
    .filter(({ written }) => 'cascade' in written.meta || 'Cascade' in written.meta)
    .flatMap(({ key, language, written }) =>
      [written.meta.cascade ?? written.meta.Cascade].flat().map((block) => {
        const { target, _target = target, params, ...values } = Object.fromEntries(entriesOf(block) ?? []);
        const placeOf = (): Place | string => written.placeOf('cascade');
        const given = { ...Object.fromEntries(entriesOf(params) ?? []), ...values };
        return {
          folder: key.toLowerCase(),
          language: language === config.language ? undefined : language,
          meta: metaFromValues(given, placeOf, { timeZone, taxonomies, language }, report),
          placeOf,
          isTarget: _target === undefined ? undefined : targetTest(Object.fromEntries(entriesOf(_target) ?? [])),
        };
      }),
    );
}

/** Fills in the front matter of the entries below the cascades. The nearest folder wins, whether its defaults are the config's or a cascade. */
export function withCascades(
  entries: readonly Entry[],
  cascades: readonly Cascade[],
  { config, defaults }: EntrySettings,
): readonly Entry[] {
  if (cascades.length === 0) return entries;
  const byFolder = groupBy(cascades, ({ folder }) => folder);
  return entries.map((entry) => {
    const { language } = entry;
    const above: Cascade[] = [];
    for (let key = entry.key.toLowerCase(); key !== '';) above.push(...(byFolder.get((key = parentKey(key))) ?? []));
    const own = above.filter((it) => (it.language ?? language) === language && (it.isTarget?.(entry) ?? true));
    if (own.length === 0) return entry;
    const layers = [...own.filter((it) => it.language), ...own.filter((it) => !it.language), ...defaults.of(entry)];
    const options = { timeZone: config.timeZone, taxonomies: config.taxonomies, language };
    const source = layers
      .sort((a, b) => b.folder.length - a.folder.length)
      .reduce((page, layer) => withDefaults(page, layer, options), entry.written);
    return { ...entry, source, date: entry.date ?? source.fields.date };
  });
}

/** Each of a target's values is a glob pattern. A build counts as Hugo's environment `production`. */
function targetTest({ path, kind, lang, environment }: Record<string, unknown>): Cascade['isTarget'] {
  const matcher = (glob: unknown): ((text: string) => boolean) =>
    glob ? picomatch()(String(glob), { nocase: true }) : () => true;
  const [isPath, isKind, isLanguage] = [matcher(path), matcher(kind), matcher(lang)];
  const isProduction = matcher(environment)('production');
  return ({ key, index, language }) =>
    isProduction && isPath(`/${key}`) && isKind(index === '_index' ? 'section' : 'page') && isLanguage(language);
}
