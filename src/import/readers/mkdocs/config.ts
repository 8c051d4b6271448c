import { posix } from 'node:path';
import type { SourceFolder } from '../../source/source-folder.js';
import { isNo, isTable, listOf, merge, type Table, tableOf, textOf } from '../../source/values.js';
import { DEEPEST_INCLUDE } from '../common.js';

export interface MkDocsConfig {
  readonly file: string;
  readonly values: Table;
  /** The folder of the pages. */
  readonly root: string;
  /** The options of each, by its name without `markdown.extensions.`. */
  readonly extensions: ReadonlyMap<string, Table>;
  readonly plugins: ReadonlyMap<string, Table>;
}

/** What these two turn on, of the extensions that need converting. */
const IN_EXTRA = ['attr_list', 'def_list', 'abbr'];

export function readConfig(source: SourceFolder): MkDocsConfig {
  const file = source.find('mkdocs.yml', 'mkdocs.yaml') ?? 'mkdocs.yml';
  const values = withInherited(source, file, 0);
  const extensions = byName(values.markdown_extensions);
  if (extensions.has('extra') || extensions.has('pymdownx.extra'))
    for (const name of IN_EXTRA) extensions.set(name, {});
  const root = posix.join(textOf(values.docs_dir) ?? 'docs', '.');
  return { file, values, root, extensions, plugins: byName(values.plugins ?? ['search']) };
}

function withInherited(source: SourceFolder, file: string, depth: number): Table {
  const own = source.settings(file);
  const parent = depth < DEEPEST_INCLUDE ? textOf(own.INHERIT) : undefined;
  return parent === undefined
    ? own
    : merge(withInherited(source, posix.join(posix.dirname(file), parent), depth + 1), own);
}

/** An item of such a list is a name, or a name with options. The whole may be a table too. */
function byName(value: unknown): Map<string, Table> {
  const entries = listOf(value).flatMap((item): [string, unknown][] =>
    isTable(item) ? Object.entries(item) : [[String(item), {}]],
  );
  const enabled = entries.filter(([, options]) => !isNo(tableOf(options).enabled));
  return new Map(
    enabled.map(([name, options]) => [name.replace(/^markdown\.extensions\.|^material\//, ''), tableOf(options)]),
  );
}

/** As Python-Markdown makes an id, or as the function that `toc.slugify` names does. */
export function slugOf(text: string, slugify: unknown, separator = '-'): string {
  const name = JSON.stringify(slugify ?? '');
  if (/pymdownx|"case"/.test(name)) {
    const kept = text
      .normalize('NFC')
      .trim()
      .replace(/[^\p{L}\p{N}\p{M}_ -]/gu, '')
      .replaceAll(' ', separator);
    return /lower|fold|uslugify"/.test(name) ? kept.toLowerCase() : kept;
  }
  const letters = name.includes('unicode') ? text : text.normalize('NFKD').replace(/[^\0-\x7F]/g, '');
  const words = letters
    .replace(/[^\p{L}\p{N}_\s-]/gu, '')
    .trim()
    .toLowerCase();
  return words.replace(separator === '-' ? /[-\s]+/g : /\s+/g, separator);
}
