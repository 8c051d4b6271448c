// The addresses that Hugo makes besides those of its pages, and where each leads in the new site.
import { posix } from 'node:path';
import type { ImportedPage, Redirect, Settings } from '../../model.js';
import { homeOf, isPublished, termListsOf } from '../../pages.js';
import { typedAddress } from '../../source/addresses.js';
import { getKey, removeKeys, setKey, textsOf } from '../../source/values.js';
import { hugoAddress } from './addresses.js';
import type { HugoLanguage } from './config.js';

/** Where Hugo's list of a term, or the top of a language, is not where vsite's is. */
export function listRedirects(
  pages: readonly ImportedPage[],
  settings: Settings,
  languages: readonly [HugoLanguage, ...HugoLanguage[]],
): Redirect[] {
  const [main] = languages;
  const lists = termListsOf(pages, settings);
  const ofLanguages = languages.flatMap((language): Redirect[] => {
    const own = lists.filter((list) => list.language === language.code);
    const hasPages = pages.some((page) => page.language === language.code && isPublished(page, settings));
    const hasEmptyLists = hasPages && !textsOf(language.config.disablekinds).some((kind) => /^taxonomy$/i.test(kind));
    // Hugo lists a taxonomy that has no terms too, and vsite does not.
    const unused = settings.taxonomies.filter((name) => hasEmptyLists && !own.some((it) => it.taxonomy === name));
    return [
      ...own.map(({ taxonomy, term, address }): Redirect => [listAddress(taxonomy, term, language), address]),
      ...unused.map((taxonomy): Redirect => [listAddress(taxonomy, undefined, language), homeOf(language.code)]),
    ];
  });
  const hasOwnFolder = languages.length > 1 || main.prefix !== '';
  return hasOwnFolder ? [[`/${main.key}/`, homeOf(undefined)], ...ofLanguages] : ofLanguages;
}

function listAddress(taxonomy: string, term: string | undefined, language: HugoLanguage): string {
  const kind = term === undefined ? 'taxonomy' : 'term';
  const key = posix.join(taxonomy, term ?? '');
  return hugoAddress(
    { kind, key, sections: [taxonomy], title: term, slug: undefined, url: undefined, date: undefined },
    language,
  );
}

/**
 * Newer versions of Hugo put an alias in its page's language folder, and older ones at the top, so both are kept.
 * At the top, an alias that translations share with a page of the main language is left to that page.
 */
export function aliasRedirects(pages: readonly ImportedPage[], languages: readonly HugoLanguage[]): Redirect[] {
  const aliasesOf = ({ data }: ImportedPage): string[] => textsOf(getKey(data, 'aliases'));
  const ofMain = new Set(pages.filter(({ language }) => language === undefined).flatMap(aliasesOf));
  return pages.flatMap((page) => {
    const { prefix } = languages.find(({ code }) => code === page.language)!;
    const aliases = aliasesOf(page);
    const own = aliases.filter((alias) => page.language === undefined || !ofMain.has(alias));
    if (own.length < aliases.length) {
      if (own.length === 0) removeKeys(page.data, 'aliases');
      else setKey(page.data, 'aliases', own);
    }
    return aliases
      .filter((alias) => alias.startsWith('/') && !alias.startsWith(`${prefix}/`))
      .map((alias): Redirect => [typedAddress(prefix, alias), page]);
  });
}
