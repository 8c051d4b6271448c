import { posix } from 'node:path';
import { decodeEntities } from '../base/html/text.js';
import type { Config } from '../config/config.js';
import { entriesOf } from '../content/mappings.js';
import { parentKey } from '../site/content-name.js';
import type { Attachment, Entry } from '../site/model.js';
import { decodePath, folderOf } from '../site/paths.js';
import type { CopiedRoute } from './file-route.js';

/** The end of what may be a file's name. */
const EXTENSION_IN_TEXT = /\.[a-z\d]{1,12}(?![\w-]|\.\w)/gi;
/** What may stand before a path in Markdown, HTML, CSS, a template or front matter. A name may hold these too. */
const DELIMITER = /[\s"'(<[{=,:|`]/;
const LONGEST_PATH = 300;

/** Finds the site's own files where a text names them, in a link or in any other way. */
export class FileNames {
  readonly #byName: ReadonlyMap<string, CopiedRoute>;
  readonly #byPath: ReadonlyMap<string, CopiedRoute>;
  readonly #baseNames: ReadonlySet<string>;
  readonly #extensions: ReadonlySet<string>;
  readonly #basePath: string;

  /** `files` start with those of the attachments, in order. */
  constructor(files: readonly CopiedRoute[], attachments: readonly Attachment[], { basePath }: Config) {
    this.#byName = new Map(attachments.map(({ name }, index) => [`/${name}`, files[index]!]));
    this.#byPath = new Map(files.map((file) => [file.path, file]));
    this.#baseNames = new Set(files.map(({ path }) => posix.basename(path)));
    this.#extensions = new Set(files.map(({ path }) => posix.extname(path)));
    this.#basePath = decodePath(basePath);
  }

  /** `path` is the page's own, where it has one. */
  inEntry({ name, key, source }: Entry, path = `/${key}/`): CopiedRoute[] {
    const text = [...textsIn(source.meta), source.source.text.slice(source.bodyOffset)].join('\n');
    return this.inText(text, parentKey(name), folderOf(path));
  }

  /** A relative path starts from `folder` in the content, else from the site path `base`, else from the top. */
  inText(text: string, folder: string | undefined, base: string): CopiedRoute[] {
    const found: CopiedRoute[] = [];
    for (const { 0: extension, index } of text.matchAll(EXTENSION_IN_TEXT)) {
      if (!this.#extensions.has(extension)) continue;
      // The longest path that names a file wins, so "my pot.png" does not also name "pot.png".
      let longest: CopiedRoute | undefined;
      for (let start = index; start >= 0 && start > index - LONGEST_PATH && text[start] !== '\n'; start--) {
        if (start === 0 || DELIMITER.test(text[start - 1]!))
          longest = this.#fileAt(text.slice(start, index) + extension, folder, base) ?? longest;
      }
      if (longest) found.push(longest);
    }
    return found;
  }

  #fileAt(written: string, folder: string | undefined, base: string): CopiedRoute | undefined {
    const path = decodePath(decodeEntities(written).replace(/\\(?=\W)/g, '')).replace(/^\/\/[^/]+|^@(?=\/)/, '');
    if (!this.#baseNames.has(posix.basename(path))) return undefined;
    const fromTop = posix.join('/', path);
    const atTop = this.#byName.get(fromTop) ?? this.#byPath.get(fromTop);
    if (path.startsWith('/')) return atTop ?? this.#byPath.get(path.slice(this.#basePath.length - 1));
    const beside = folder === undefined ? undefined : this.#byName.get(posix.join('/', folder, path));
    return beside ?? this.#byPath.get(posix.join(base, path)) ?? atTop;
  }
}

/** Every string in front matter or in data. */
export function textsIn(value: unknown, seen = new Set<unknown>()): string[] {
  if (typeof value === 'string') return [value];
  if (typeof value !== 'object' || seen.has(value)) return [];
  seen.add(value);
  const items = Array.isArray(value) ? value : Array.from(entriesOf(value) ?? [], ([, item]) => item);
  return items.flatMap((item) => textsIn(item, seen));
}
