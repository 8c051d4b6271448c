// Hugo's content folders: pages, bundles and their resources, and what `cascade` passes down.
import { posix } from 'node:path';
import picomatch from 'picomatch';
import type { PageFile } from '../../model.js';
import { folderOfName, stemOf } from '../../source/addresses.js';
import { readPageFile } from '../../source/page-file.js';
import type { SourceFolder } from '../../source/source-folder.js';
import { getKey, listOf, lowerKeys, type Table, tableOf, textOf, textsOf, withoutKeys } from '../../source/values.js';
import type { Kind } from './addresses.js';
import { type HugoLanguage, mountsOf } from './config.js';

export interface ContentFile {
  /** In the old site's folder. */
  readonly source: string;
  /** In `content/`, without a language. */
  readonly name: string;
  readonly language: HugoLanguage;
}

export interface ContentPage extends ContentFile {
  readonly file: PageFile;
  readonly key: string;
  readonly kind: Kind;
  readonly isBundle: boolean;
  /** The `_index` pages above it, the nearest first. */
  readonly ancestors: ContentPage[];
}

const PAGE = /\.(?:md|markdown|mdown|html?)$/i;
const OTHER_FORMAT = /\.(?:adoc|asciidoc|ad|org|rst|pandoc|pdc|gotmpl)$/i;

export function readContent(
  source: SourceFolder,
  config: Table,
  languages: readonly [HugoLanguage, ...HugoLanguage[]],
  taxonomies: readonly string[],
): { pages: ContentPage[]; resources: ContentFile[] } {
  const all = listContent(source, config, languages);
  const bundles = new Set(
    all
      .filter(({ name }) => PAGE.test(name) && posix.basename(stemOf(name)) === 'index')
      .map(({ name }) => folderOfName(name)),
  );
  bundles.delete('');
  const bundleOf = (name: string): string | undefined => [...bundles].find((folder) => name.startsWith(`${folder}/`));
  const pages: ContentPage[] = [];
  const resources: ContentFile[] = [];
  for (const found of all) {
    const { name } = found;
    const stem = stemOf(name);
    const isIndex = /^_?index$/.test(posix.basename(stem));
    const bundle = PAGE.test(name) ? bundleOf(name) : undefined;
    if (OTHER_FORMAT.test(name)) source.notes.todo(found.source, 'Not carried over: write this page in Markdown.');
    else if (!PAGE.test(name)) resources.push(found);
    else if (bundle !== undefined && stem !== `${bundle}/index`) {
      if (/\.html?$/.test(name)) resources.push(found);
      else
        source.notes.todo(
          found.source,
          'Not carried over: it is a resource of a page bundle, and was no page. Copy its text to where it was shown.',
        );
    } else {
      const file = readPageFile(source, found.source, ['yaml', 'toml', 'json']);
      const key = isIndex ? folderOfName(name) : stem;
      const [top = '', ...rest] = key.split('/');
      const isBranch = posix.basename(stem) === '_index' || key === '';
      const kind = !isBranch ? 'page' : !taxonomies.includes(top) ? 'section' : rest.length === 0 ? 'taxonomy' : 'term';
      if (file && !file.hasFrontMatter && /\.html?$/.test(name)) resources.push(found);
      else if (file) pages.push({ ...found, file, key, kind, isBundle: isIndex, ancestors: [] });
    }
  }
  const branches = pages.filter(({ kind }) => kind !== 'page').sort((a, b) => b.key.length - a.key.length);
  for (const page of pages) {
    const isAbove = ({ key, language }: ContentPage): boolean =>
      language === page.language && key !== page.key && (key === '' || page.key.startsWith(`${key}/`));
    page.ancestors.push(...branches.filter(isAbove));
  }
  return { pages, resources };
}

function listContent(
  source: SourceFolder,
  config: Table,
  languages: readonly [HugoLanguage, ...HugoLanguage[]],
): ContentFile[] {
  const ignored = textsOf(config.ignorefiles).flatMap((pattern) => {
    try {
      return new RegExp(pattern);
    } catch {
      source.notes.todo(
        'ignoreFiles',
        `The pattern ${pattern} cannot be read, so the files that it names were imported.`,
      );
      return [];
    }
  });
  const known = Object.keys(tableOf(config.languages));
  const mounts = mountsOf(config, 'content', languages);
  return mounts.flatMap(({ folder, under, language: ofFolder }) =>
    (source.has(folder) ? [''] : source.list(folder)).flatMap((inner) => {
      const path = posix.join(folder, inner);
      const isInOther = mounts.some(
        (other) => other.folder.length > folder.length && path.startsWith(`${other.folder}/`),
      );
      if (isInOther || /(?:^|\/)[.#]/.test(inner) || ignored.some((pattern) => pattern.test(`/${path}`))) return [];
      const whole = posix.join(under, inner);
      const suffix = PAGE.test(whole) ? posix.extname(stemOf(whole)).slice(1).toLowerCase() : '';
      const hasSuffix = known.includes(suffix) || suffix === languages[0].key;
      const language = languages.find(({ key }) => key === (hasSuffix ? suffix : (ofFolder ?? languages[0].key)));
      const name = hasSuffix ? stemOf(stemOf(whole)) + posix.extname(whole) : whole;
      if (language === undefined) source.notes.changed(path, 'Not carried over: its language is turned off.');
      return language ? { source: path, name, language } : [];
    }),
  );
}

/** A nearer section wins, and within one `cascade` the first block that matches. A section's own is also for itself. */
export function cascadeFor(page: ContentPage): Table {
  const blocks = [
    ...[page, ...page.ancestors].map(({ file }) => getKey(file.data, 'cascade')),
    page.language.config.cascade,
  ]
    .flatMap(listOf)
    .map(tableOf);
  const facts = {
    path: `/${page.key}`.toLowerCase(),
    kind: page.key === '' ? 'home' : page.kind,
    lang: page.language.key,
    environment: 'production',
  };
  const matches = (block: Table): boolean => {
    const target = lowerKeys(tableOf(getKey(block, '_target') ?? getKey(block, 'target')));
    return Object.entries(facts).every(([key, fact]) => {
      const glob = textOf(target[key])?.toLowerCase();
      return (
        glob === undefined ||
        picomatch.isMatch(fact, glob) ||
        (key === 'path' && picomatch.isMatch(`/${page.name}`.toLowerCase(), glob))
      );
    });
  };
  const tables = blocks
    .filter(matches)
    .map((block) => ({ ...withoutKeys(block, ['_target', 'target', 'params']), ...tableOf(getKey(block, 'params')) }));
  return Object.assign({}, ...tables.toReversed()) as Table;
}
