import { type Report, warning } from '../base/diagnostics/diagnostic.js';
import type { Entry, LocalizedSite } from './model.js';

const LANGUAGE_SUFFIX = /^(.*?)(?:(?:^|\/)_?index)?\.([a-z]{2}(?:-[a-z]{2})?)$/i;

/**
 * Warns of a file that is named as a translation, into a language that the config lacks. Only `a.fr.md` beside an `a.md`
 * counts: a name such as `example.de.md` may be about a domain.
 */
export function warnOfUnlistedLanguages(
  entries: readonly Entry[],
  sites: readonly LocalizedSite[],
  report: Report,
): void {
  const { all } = sites[0]!;
  // In a site of one language, such names may be meant as they are, unless pages come to share an address.
  if (sites.length === 1 && new Set(all.map(({ path }) => path)).size === all.length) return;
  const keys = new Set(entries.map(({ key }) => key));
  const warned = new Set<string>();
  for (const { key, source, makesFile } of entries) {
    const [, original, code] = LANGUAGE_SUFFIX.exec(key) ?? [];
    if (code === undefined || makesFile || warned.has(code) || !keys.has(original!)) continue;
    const language = new Intl.DisplayNames('en', { type: 'language', fallback: 'none' }).of(code);
    if (language === undefined) continue;
    warned.add(code);
    const hint = `If it is in ${language}, add "${code}" to "languages" in the config.`;
    report(
      warning('unknown-language', `This page is no translation, as the site has no language "${code}".`, {
        at: source.source.path,
        hint,
      }),
    );
  }
}
