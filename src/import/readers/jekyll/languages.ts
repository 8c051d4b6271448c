// The plugin jekyll-polyglot builds the site once for each language, each further one into its own folder.
import { posix } from 'node:path';
import type { ImportedPage, Redirect } from '../../model.js';
import { isDraft } from '../../pages.js';
import { addressOf } from '../../source/addresses.js';
import { isYes, type Table, textOf, textsOf } from '../../source/values.js';
import type { Document, JekyllSite } from './documents.js';

export interface Languages {
  readonly main: string;
  readonly others: readonly string[];
}

/** Undefined where the site does not use the plugin. */
export function languagesOf({ config, hasPlugin }: JekyllSite): Languages | undefined {
  if (!hasPlugin('jekyll-polyglot')) return undefined;
  const main = textOf(config.default_lang) ?? 'en';
  return { main, others: textsOf(config.languages).filter((code) => code !== main) };
}

/** The further language that a document is in, and its address within that language's folder. */
export function splitLanguage(
  { address, data, path }: Document,
  config: Table,
  languages: Languages | undefined,
): { address: string; code?: string } {
  if (languages === undefined) return { address };
  const all = [languages.main, ...languages.others];
  const inPath = isYes(config.lang_from_path) ? path.split(/[/.]/).find((part) => all.includes(part)) : undefined;
  const written = textOf(data.lang) ?? inPath;
  // The plugin takes a language's code out of any address.
  const plain = address.replace(/[/.]([^/.]+)(?=[/.])/g, (part, code: string) => (all.includes(code) ? '' : part));
  return { address: addressOf(plain), code: languages.others.find((code) => code === written) };
}

/** Each language also showed the pages that it had no translation of. */
export function fallbackRedirects(
  pages: readonly ImportedPage[],
  config: Table,
  languages: Languages | undefined,
): Redirect[] {
  const excluded = textsOf(config.exclude_from_localization).map((it) => posix.join(it, '/'));
  return pages
    .filter((page) => page.language === undefined && !isDraft(page))
    .filter(({ file }) => !excluded.some((it) => `${file.source}/`.startsWith(it)))
    .flatMap((page) =>
      (languages?.others ?? []).flatMap((code): Redirect[] =>
        page.address === undefined ? [] : [[addressOf(code, page.address), page]],
      ),
    );
}
