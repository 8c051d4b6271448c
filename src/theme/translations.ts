import { error, type Report, warning } from '../base/diagnostics/diagnostic.js';
import { attempt } from '../base/diagnostics/fault.js';
import { isDataFile, readDataFile } from '../content/data.js';
import { entriesOf, isPlainObject } from '../content/mappings.js';
import type { DateSettings } from '../content/site-date.js';
import type { LayeredFiles } from './layered-files.js';

/** Translations of a theme's own words, by the words as its templates have them. */
export type Translations = ReadonlyMap<string, string>;

/** Joins every layer's `i18n/<language>.json` (or YAML or TOML), phrase by phrase. `pt-BR` builds on `pt`. */
export function readTranslations(files: LayeredFiles, settings: DateSettings, report: Report): Translations {
  const tag = settings.language.toLowerCase();
  const tags = [...new Set([tag.split('-')[0], tag])];
  const phrases = new Map<string, string>();
  for (const layer of files.listByLayer('i18n')) {
    const named = (wanted?: string): typeof layer =>
      layer.filter(({ name }) => isDataFile(name) && name.toLowerCase().replace(/\.\w+$/, '') === wanted);
    for (const { path } of tags.flatMap(named)) {
      const content = attempt(report, () => readDataFile(path, settings, report, files.unsaved.get(path))) ?? {};
      const entries = entriesOf(content);
      for (const [phrase, translation] of entries ?? []) {
        if (!isPlainObject(translation) && !(translation instanceof Map))
          phrases.set(phrase, String(translation ?? phrase));
        else
          report(
            warning('unused-theme-key', `The translation of "${phrase}" is not used: it must be text.`, {
              at: path,
              hint: 'Phrases do not nest, and have no plural forms. Give each its own key: { "1 post": "1 Beitrag", "{0} posts": "{0} Beiträge" }',
            }),
          );
      }
      if (!entries)
        report(
          error('invalid-theme', 'A translation file must map phrases to words.', {
            at: path,
            hint: 'Such as: { "Next": "Weiter" }',
          }),
        );
    }
  }
  return phrases;
}
