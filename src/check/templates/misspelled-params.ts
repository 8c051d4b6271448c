import { warning } from '../../base/diagnostics/diagnostic.js';
import { suggest } from '../../base/diagnostics/fix.js';
import { isPlainObject } from '../../content/mappings.js';
import type { RenderContext } from '../../render/render-context.js';
import { indexOf } from '../../site/page-index.js';
import { isTypoFor } from '../../vtl/host.js';
import type { Finding } from '../finding.js';

type Params = Readonly<Record<string, unknown>>;

/** A param that the theme gives a default is never undefined, so no template shows a typo in the config's name for it. */
export function misspelledParams({ config, theme, model }: RenderContext): Finding[] {
  // A name that a template or a page spells in the same way is the site's own.
  const isMentioned = (name: string): boolean => {
    const sources = [...theme.files.templates(), ...indexOf(model).all.map(({ entry }) => entry?.source.source)];
    return sources.some((source) => source?.text.includes(name) && source.text.split(/[^\w-]+/).includes(name));
  };
  const inParams = (given: Params, defaults: Params, path: readonly string[]): Finding[] =>
    Object.entries(given).flatMap(([key, value]) => {
      if (Object.hasOwn(defaults, key)) {
        const inner = defaults[key];
        return isPlainObject(value) && isPlainObject(inner) ? inParams(value, inner, [...path, key]) : [];
      }
      const meant = Object.keys(defaults).find((other) => !Object.hasOwn(given, other) && isTypoFor(key, other));
      if (meant === undefined || isMentioned(key)) return [];
      const details = {
        at: config.file.placeOf(...path, key),
        hint: suggest({ wrong: key, right: meant, isKey: true }),
      };
      return { diagnostic: warning('misspelled-key', `The theme has the param "${meant}", not "${key}".`, details) };
    });
  return [
    ...inParams(config.params, theme.params, ['params']),
    ...config.languages.flatMap(({ code, params }) =>
      inParams(params ?? {}, theme.params, ['languages', code, 'params']),
    ),
  ];
}
