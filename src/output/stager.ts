import { accessSync, constants, copyFileSync, mkdirSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { messageOf } from '../diagnostics/fault.js';
import { errorCode } from '../util/file-errors.js';
import { FolderListings } from './folder-listings.js';
import { nameOf, parentOf } from './output-path.js';
import { holdsBytes, holdsCopy } from './same-content.js';

export type Content = string | Uint8Array | { readonly copyFrom: string };

export interface OutputFile {
  readonly path: string;
  readonly content: Content;
}

export interface StagingFolders {
  readonly outDir: string;
  readonly workDir: string;
}

/** A file, or a whole new folder, that waits at `from` to be renamed to `path` in the output. */
export interface StagedEntry {
  readonly path: string;
  readonly from: string;
}

/** A file system error as plain data, because an Error loses its code on the way between threads. */
export interface Failure {
  readonly file: string;
  readonly doing: string;
  readonly code: string | undefined;
  readonly message: string;
}

export interface Staged {
  readonly entries: StagedEntry[];
  readonly failures: Failure[];
  unchanged: number;
}

/** Writes into the work folder whatever the output does not already hold. It changes nothing in the output itself. */
export class Stager {
  readonly staged: Staged = { entries: [], failures: [], unchanged: 0 };
  readonly #folders: StagingFolders;
  readonly #listings: FolderListings;
  /** Where each folder that the output lacks is being put together. */
  readonly #newFolders = new Map<string, string>();
  /** With a closing separator. */
  #realOutDir: string | undefined;
  #cannotWrite = false;

  constructor(folders: StagingFolders) {
    this.#folders = folders;
    this.#listings = new FolderListings(folders.outDir);
  }

  /** Every unreadable source is noted, but only the first failure to write: a full disk would fail them all. */
  stage(files: readonly OutputFile[]): void {
    for (const { path, content } of files) {
      if (isCopy(content) && !this.#canRead(content.copyFrom)) continue;
      if (this.#cannotWrite) continue;
      try {
        if (isCopy(content) && this.#isInOutput(content.copyFrom)) this.#refuseFeedback(content.copyFrom);
        else if (this.#isInPlace(path, content)) this.staged.unchanged++;
        else write(this.#placeFor(path), content);
      } catch (thrown) {
        this.#cannotWrite = true;
        this.#fail(thrown, join(this.#folders.outDir, path), 'write this file');
      }
    }
  }

  #canRead(source: string): boolean {
    try {
      accessSync(source, constants.R_OK);
      // Copying a named pipe would wait for ever.
      if (!statSync(source).isFile()) throw new Error('it is not a regular file');
      return true;
    } catch (thrown) {
      this.#fail(thrown, source, 'read this file');
      return false;
    }
  }

  #isInOutput(source: string): boolean {
    this.#realOutDir ??= join(realpathSync.native(this.#folders.outDir), sep);
    return realpathSync.native(source).startsWith(this.#realOutDir);
  }

  /** Each build would publish the one before it. One file is enough to show the link at fault. */
  #refuseFeedback(source: string): void {
    this.#cannotWrite = true;
    this.#fail(new Error('a symbolic link on its path leads into the output folder'), source, 'publish this file');
  }

  #isInPlace(path: string, content: Content): boolean {
    if (this.#listings.kindOf(path) !== 'file') return false;
    const file = `${this.#folders.outDir}/${path}`;
    if (isCopy(content)) return holdsCopy(file, content.copyFrom);
    return holdsBytes(file, typeof content === 'string' ? Buffer.from(content) : content);
  }

  /** Within a new folder an entry has its real name, and needs no rename of its own. */
  #placeFor(path: string): string {
    const parent = parentOf(path);
    if (this.#listings.kindOf(parent) !== 'folder') return `${this.#newFolder(parent)}/${nameOf(path)}`;
    const from = `${this.#folders.workDir}/new-${this.staged.entries.length}`;
    this.staged.entries.push({ path, from });
    return from;
  }

  #newFolder(path: string): string {
    let place = this.#newFolders.get(path);
    if (place === undefined) {
      place = this.#placeFor(path);
      makeFolder(place);
      this.#newFolders.set(path, place);
    }
    return place;
  }

  #fail(thrown: unknown, file: string, doing: string): void {
    this.staged.failures.push({ file, doing, code: errorCode(thrown), message: messageOf(thrown) });
  }
}

export function isCopy(content: Content): content is { readonly copyFrom: string } {
  return typeof content === 'object' && 'copyFrom' in content;
}

function write(file: string, content: Content): void {
  if (isCopy(content)) copyFileSync(content.copyFrom, file, constants.COPYFILE_FICLONE);
  else writeFileSync(file, content);
}

function makeFolder(path: string): void {
  try {
    mkdirSync(path);
  } catch (thrown) {
    // `Img/` and `img/` are one folder on a disk that ignores case.
    if (errorCode(thrown) !== 'EEXIST') throw thrown;
  }
}
