import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, extname, join, posix, relative, resolve, sep } from 'node:path';
import { type Diagnostic, type Report, warning } from '../../base/diagnostics/diagnostic.js';
import { attempt, Fault, KnownFault } from '../../base/diagnostics/fault.js';
import { SourceText } from '../../base/diagnostics/source-text.js';
import { fileFault } from '../../base/file-errors.js';
import { isFile, isFolder, readableEntries } from '../../base/file-stats.js';
import { isWithin } from '../../base/paths.js';
import { decodeText } from '../../base/text-files.js';
import { isJunkName, listFiles } from '../../content/files.js';
import { Notes, quoteAll } from '../notes.js';
import { parseFormat } from './formats.js';
import { type Table, tableOf } from './values.js';

/**
 * The old site's folder. All reading goes through it, so that no link and no `..` leads out of the repository that holds it.
 * Names have forward slashes, and start from the folder.
 */
export class SourceFolder {
  readonly dir: string;
  readonly notes = new Notes();
  /** The top of the repository, or else the folder itself. */
  readonly #root: string;
  readonly #onRead: () => void;

  constructor(dir: string, onRead: () => void = () => undefined) {
    this.dir = realpathSync(dir);
    let root = this.dir;
    while (!existsSync(join(root, '.git')) && dirname(root) !== root) root = dirname(root);
    this.#root = existsSync(join(root, '.git')) ? root : this.dir;
    this.#onRead = onRead;
  }

  pathOf(name: string): string {
    return resolve(this.dir, name);
  }

  has(name: string): boolean {
    return isFile(this.pathOf(name)) && this.#mayRead(this.pathOf(name));
  }

  hasFolder(name: string): boolean {
    return isFolder(this.pathOf(name)) && this.#mayRead(this.pathOf(name));
  }

  /** The first of these files that exists. */
  find(...names: readonly string[]): string | undefined {
    return names.find((name) => this.has(name));
  }

  /** The names of the files and folders directly in a folder. */
  entries(folder: string): string[] {
    const found = this.hasFolder(folder) ? readableEntries(this.pathOf(folder)) : [];
    return found.flatMap(({ name }) => (isJunkName(name) ? [] : name)).sort();
  }

  /** The files in a folder at any depth, named from that folder. */
  list(folder: string): string[] {
    const checkLink = (path: string): Diagnostic | undefined =>
      this.#mayRead(path)
        ? undefined
        : warning('skipped-file', 'This lies outside the repository, so it was not read.', { at: path });
    if (!isFolder(this.pathOf(folder))) return [];
    return listFiles(this.pathOf(folder), { dotfiles: true, checkLink }, this.#report).map(({ name }) => name);
  }

  /** Undefined where there is no such file. Throws a Fault where it cannot be read. */
  bytes(name: string): Buffer | undefined {
    if (!this.has(name)) return undefined;
    this.#onRead();
    try {
      return readFileSync(this.pathOf(name));
    } catch (thrown) {
      throw fileFault(thrown, this.pathOf(name), 'read this file');
    }
  }

  /** A file's text, whatever its encoding and line ends. Undefined, with a note, where it is not text. */
  text(name: string): string | undefined {
    return attempt(this.#report, () => {
      const bytes = this.bytes(name);
      return bytes && decodeText(bytes, this.pathOf(name)).text;
    });
  }

  /** A config file, in the format of its extension. Empty where there is none. */
  settings(name: string | undefined): Table {
    const text = name === undefined ? undefined : this.text(name);
    if (name === undefined || text === undefined) return {};
    try {
      return tableOf(
        parseFormat({ source: new SourceText(this.pathOf(name), text), offset: 0, text }, extname(name).slice(1)),
      );
    } catch (thrown) {
      if (!(thrown instanceof Fault)) throw thrown;
      throw new KnownFault({
        ...thrown.diagnostic,
        code: 'import-failed',
        hint: 'Correct it, and import again. Nothing was written.',
      });
    }
  }

  /** Notes those of these files and folders that exist. `what` says what they are, and what takes their place. */
  noteLeftBehind(names: readonly string[], what: string): void {
    for (const name of names) {
      const holdsFiles = this.entries(name).some((entry) => !entry.startsWith('.'));
      if (holdsFiles || this.has(name)) this.notes.changed(posix.normalize(name), `Not carried over: ${what}`);
    }
  }

  /** Notes the plugins of a config file that the import does not stand in for. */
  noteUnknownPlugins(file: string, names: readonly string[], known: RegExp): void {
    const unknown = names.filter((name) => !known.test(name));
    if (unknown.length > 0)
      this.notes.todo(file, `These were not run, so what they made is missing: ${quoteAll(unknown)}.`);
  }

  readonly #report: Report = ({ file = this.dir, message }) => {
    const name = relative(this.dir, file).replaceAll(sep, '/');
    this.notes.todo(name, message);
  };

  #mayRead(path: string): boolean {
    const real = realpathSync(path);
    return isWithin(this.#root, real) && !relative(this.#root, real).split(sep).includes('.git');
  }
}
