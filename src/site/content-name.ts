import type { Language } from '../config/config.js';
import { fileMadeBy, isSetAside } from '../content/file-templates.js';

export type PageFormat = 'markdown' | 'html' | 'vtl';

/** What the name of a file in `content/` says about the page in it. */
export interface ContentName {
  /** The whole name, relative to `content/`, in NFC. */
  readonly name: string;
  readonly format: PageFormat;
  /** The page's place in the tree, whatever its language: `posts/a` for both `posts/a.md` and `posts/a/index.de.md`. */
  readonly key: string;
  readonly language: string;
  /** The stem, where the file stands for its folder. */
  readonly index: 'index' | '_index' | undefined;
  /** True for such as `robots.txt.vm` and `_redirects.vm`, which make a file rather than a page. */
  readonly makesFile: boolean;
  /** True for such as `_notes.md` and `_drafts/a.md`, which are never shown. */
  readonly isSetAside: boolean;
}

const FORMATS = new Map<string, PageFormat>([
  ['md', 'markdown'],
  ['markdown', 'markdown'],
  ['html', 'html'],
  ['vm', 'vtl'],
]);

/** Undefined for a file that is not a page. */
export function parseContentName(
  written: string,
  languages: readonly [Language, ...Language[]],
): ContentName | undefined {
  const name = written.normalize('NFC');
  const dot = name.lastIndexOf('.');
  const format = dot > 0 ? FORMATS.get(name.slice(dot + 1).toLowerCase()) : undefined;
  if (format === undefined || (format !== 'vtl' && name.startsWith('.well-known/'))) return undefined;

  let key = name.slice(0, dot);
  const lowerCase = key.toLowerCase();
  const suffixed = languages.find(({ code }) => lowerCase.endsWith(`.${code.toLowerCase()}`));
  if (suffixed) key = key.slice(0, -suffixed.code.length - 1);

  const file = format === 'vtl' ? fileMadeBy(key) : undefined;
  const stem = lastSegment(key).toLowerCase();
  const index = stem === 'index' || stem === '_index' ? stem : undefined;
  return {
    name,
    format,
    key: file ?? (index ? parentKey(key) : key),
    language: (suffixed ?? languages[0]).code,
    index: file === undefined ? index : undefined,
    makesFile: file !== undefined,
    isSetAside: isSetAside(name),
  };
}

export function parentKey(key: string): string {
  return key.slice(0, Math.max(0, key.lastIndexOf('/')));
}

export function lastSegment(key: string): string {
  return key.slice(key.lastIndexOf('/') + 1);
}

/** Splits "2024-03-01-kiln" into its date and "kiln". A name that is only a date keeps it. */
export function splitDatePrefix(name: string): { date?: string; rest: string } {
  const [, date, rest] =
    /^(\d{4}-\d\d-\d\d|(?:19|20)\d\d-(?:0?[1-9]|1[0-2])-(?:[0-2]?\d|3[01]))(?:[-_ ]+(.+))?$/.exec(name) ?? [];
  return { date, rest: rest ?? name };
}

/** For each README in a folder that has no page of its own in that language, its name as the folder's index. */
export function readmesAsIndexes(names: readonly ContentName[]): Map<ContentName, ContentName> {
  const taken = new Set(names.map(({ language, key }) => `${language}:${key}`));
  const indexes = new Map<ContentName, ContentName>();
  for (const name of names) {
    if (name.format !== 'markdown' || name.index || lastSegment(name.key).toLowerCase() !== 'readme') continue;
    const key = parentKey(name.key);
    if (taken.has(`${name.language}:${key}`)) continue;
    taken.add(`${name.language}:${key}`);
    indexes.set(name, { ...name, key, index: 'index' });
  }
  return indexes;
}
