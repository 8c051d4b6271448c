// The plugin i18n.
import { posix } from 'node:path';
import { stemOf } from '../../source/addresses.js';
import { dig, isNo, isTable, isYes, listOf, tableOf, textOf } from '../../source/values.js';
import type { MkDocsConfig } from './config.js';

/** The further languages come from the plugin i18n, each with its name. */
export function languagesOf({ values, plugins }: MkDocsConfig): {
  main: string;
  others: Map<string, string | undefined>;
} {
  const options = plugins.get('i18n') ?? {};
  const listed = isTable(options.languages)
    ? Object.entries(options.languages).map(([locale, own]) => ({
        locale,
        name: dig(own, 'name') ?? own,
        default: undefined,
        build: undefined,
      }))
    : listOf(options.languages).map(tableOf);
  const main =
    textOf(
      listed.find((it) => isYes(it.default))?.locale ??
        options.default_language ??
        dig(values.theme, 'language') ??
        dig(values.theme, 'locale'),
    ) ?? 'en';
  const others = listed.filter(({ locale, build }) => textOf(locale) !== undefined && locale !== main && !isNo(build));
  return { main, others: new Map(others.map(({ locale, name }) => [String(locale), textOf(name)])) };
}

/** `a.fr.md`, or `fr/a.md` where the plugin's `docs_structure` is `folder`. */
export function splitLanguage(
  written: string,
  { plugins }: MkDocsConfig,
  main: string,
  others: readonly string[],
): { name: string; language?: string } {
  const options = plugins.get('i18n');
  const inFolder = options?.docs_structure === 'folder';
  const code = inFolder ? written.split('/')[0]! : posix.extname(stemOf(written)).slice(1);
  if (options === undefined || (code !== main && !others.includes(code))) return { name: written };
  const name = inFolder ? written.slice(code.length + 1) : stemOf(stemOf(written)) + posix.extname(written);
  return { name, language: code === main ? undefined : code };
}
