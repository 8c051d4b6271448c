import { posix } from 'node:path';
import { languageTag } from '../../source/addresses.js';
import type { SourceFolder } from '../../source/source-folder.js';
import {
  dig,
  isYes,
  listOf,
  lowerKeys,
  merge,
  type Table,
  tableOf,
  textOf,
  textsOf,
  withoutKeys,
} from '../../source/values.js';

const FORMATS = ['toml', 'yaml', 'yml', 'json'];

export interface HugoLanguage {
  /** The language's key in the config. */
  readonly key: string;
  /** The language's code in the new site. Undefined for the main language. */
  readonly code: string | undefined;
  /** What its addresses start with. */
  readonly prefix: string;
  /** The site's config with the language's own over it. */
  readonly config: Table;
}

/** A folder of the old site, and the folder of `content/` or `static/` that it stands for. */
export interface Mount {
  readonly folder: string;
  readonly under: string;
  readonly language?: string;
}

export function findConfig(source: SourceFolder): string | undefined {
  return source.find(...['hugo', 'config'].flatMap((stem) => FORMATS.map((format) => `${stem}.${format}`)));
}

/** Hugo reads keys in any letter case, so all are in lower case here. */
export function readConfig(source: SourceFolder): Table {
  const parts = ['config/_default', 'config/production'].flatMap((folder) =>
    source.list(folder).flatMap((name): Table | [] => {
      const [key = '', ...rest] = posix.basename(name).toLowerCase().split('.');
      if (!FORMATS.includes(rest.at(-1) ?? '')) return [];
      const values = lowerKeys(source.settings(`${folder}/${name}`));
      const isWhole = key === 'hugo' || key === 'config' || (key === 'languages' && rest.length > 1);
      const own = isWhole || (Object.keys(values).length === 1 && key in values) ? values : { [key]: values };
      return rest.length > 1 ? { languages: { [rest[0]!]: own } } : own;
    }),
  );
  return merge(lowerKeys(source.settings(findConfig(source))), ...parts.map(tableOf));
}

/** The main language comes first. */
export function languagesOf(config: Table): [HugoLanguage, ...HugoLanguage[]] {
  const all = tableOf(config.languages);
  const keys = Object.keys(all);
  const main =
    textOf(config.defaultcontentlanguage)?.toLowerCase() ??
    (keys.length === 0 || keys.includes('en') ? 'en' : keys[0]!);
  const isOff = (key: string): boolean =>
    isYes(dig(all, key, 'disabled')) || textsOf(config.disablelanguages).includes(key);
  const languageOf = (key: string): HugoLanguage => ({
    key,
    code: key === main ? undefined : languageTag(key),
    prefix: key !== main || isYes(config.defaultcontentlanguageinsubdir) ? `/${key}` : '',
    config: merge(withoutKeys(config, ['languages']), tableOf(all[key])),
  });
  return [languageOf(main), ...keys.filter((key) => key !== main && !isOff(key)).map(languageOf)];
}

/** Mounts in the config replace the usual folder. */
export function mountsOf(
  config: Table,
  component: 'content' | 'static' | 'data',
  languages: readonly HugoLanguage[],
): Mount[] {
  const mounts = listOf(dig(config, 'module', 'mounts')).flatMap((mount) => {
    const [top, ...rest] = (textOf(dig(mount, 'target')) ?? '').split('/');
    const folder = textOf(dig(mount, 'source'));
    return top === component && folder !== undefined
      ? { folder, under: rest.join('/'), language: textOf(dig(mount, 'lang'))?.toLowerCase() }
      : [];
  });
  if (mounts.length > 0) return mounts;
  const byFolder = new Map<string, Mount>();
  for (const { key, config: own } of languages) {
    for (const folder of textsOf(own[`${component}dir`] ?? component).map((it) => posix.join(it, '.')))
      if (!byFolder.has(folder)) byFolder.set(folder, { folder, under: '', language: key });
  }
  return [...byFolder.values()];
}

/** By plural name. */
export function taxonomiesOf(config: Table): string[] {
  const isOff =
    textsOf(config.disablekinds).some((kind) => /^term$/i.test(kind)) ||
    textsOf(config.disablekinds).includes('taxonomyTerm');
  // Hugo still reads the key's first name.
  const listed = config.taxonomies ?? config.indexes;
  const names = listed === undefined ? ['tags', 'categories'] : textsOf(Object.values(tableOf(listed)));
  return isOff ? [] : names.filter((name) => /^\p{L}[\p{L}\p{N}_-]*$/u.test(name));
}
