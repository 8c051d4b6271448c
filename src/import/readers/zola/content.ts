// Zola's content folder, and the address of each page in it.
import { posix } from 'node:path';
import anyAscii from 'any-ascii';
import picomatch from 'picomatch';
import type { PageFile } from '../../model.js';
import { addressOf, folderOfName, hasDotSegment, stemOf } from '../../source/addresses.js';
import { readPageFile } from '../../source/page-file.js';
import type { SourceFolder } from '../../source/source-folder.js';
import { dig, isYes, type Table, textOf, textsOf } from '../../source/values.js';

export interface ContentPage {
  readonly file: PageFile;
  /** In `content/`, without the extension and the language. */
  readonly stem: string;
  /** Undefined in the main language. */
  readonly language: string | undefined;
  readonly isSection: boolean;
  /** The folder of a section, or of a page that is an `index.md`. */
  readonly folder: string | undefined;
  readonly address: string;
  readonly dateInName: string | undefined;
}

const DATED_NAME = /^(\d{4}-\d\d-\d\d(?:T\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d))?)(?:\s?[_-](.+))?/;

/** `what` is the key of the config's `slugify` table that chooses the way. */
export function zolaSlug(text: string, config: Table, what: 'paths' | 'taxonomies' | 'anchors'): string {
  const strategy = textOf(dig(config, 'slugify', what)) ?? 'on';
  if (strategy !== 'on') {
    if (what === 'anchors') return text.replace(/[ \t\n]/g, '_');
    return strategy === 'off' ? text : text.replace(/[ .]+$|[<>:"/\\|?*]/g, '');
  }
  // Zola writes each Chinese character, and each emoji, as a word of its own.
  const ascii = anyAscii(text.replace(/\p{Script=Han}/gu, '$& '));
  return (ascii.toLowerCase().match(/[a-z\d]+/g) ?? []).join('-');
}

/** Whether a name in `content/` matches one of the config's globs. */
export function contentMatcher(globs: unknown): (name: string) => boolean {
  const matchers = textsOf(globs).map((glob) => picomatch(glob, { bash: true, dot: true }));
  return (name) =>
    matchers.some((matches) => [name, `content/${name}`, `/site/content/${name}`].some((it) => matches(it)));
}

export function readContent(
  source: SourceFolder,
  config: Table,
  main: string,
  others: readonly string[],
): { pages: ContentPage[]; assets: string[] } {
  const isIgnored = contentMatcher(config.ignored_content);
  const names = source.list('content').filter((name) => !hasDotSegment(name) && !isIgnored(name));
  const pages = names.flatMap((name): ContentPage[] => {
    const file = name.endsWith('.md') ? readPageFile(source, `content/${name}`, ['toml', 'yaml']) : undefined;
    if (file === undefined) return [];
    const suffix = posix.extname(stemOf(name)).slice(1);
    const language = others.includes(suffix) ? suffix : undefined;
    const stem = language !== undefined || suffix === main ? stemOf(stemOf(name)) : stemOf(name);
    const isSection = posix.basename(stem) === '_index';
    const folder = isSection || posix.basename(stem) === 'index' ? folderOfName(stem) : undefined;
    const key = folder ?? stem;
    const [, dateInName, undated] = isSection ? [] : (DATED_NAME.exec(posix.basename(key)) ?? []);
    const slug =
      textOf(file.data.slug) ??
      (isYes(dig(config, 'slugify', 'paths_keep_dates')) ? undefined : undated) ??
      posix.basename(key);
    const own = isSection ? key : posix.join(folderOfName(key), zolaSlug(slug, config, 'paths'));
    const path = isSection ? undefined : textOf(file.data.path)?.trim();
    return [
      {
        file,
        stem,
        language,
        isSection,
        folder,
        dateInName,
        address: addressOf(path ?? posix.join(language ?? '', own), '/'),
      },
    ];
  });
  return { pages, assets: names.filter((name) => !name.endsWith('.md')) };
}
