import { createHash } from 'node:crypto';
import {
  closeSync,
  constants,
  copyFileSync,
  mkdirSync,
  openSync,
  realpathSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join, sep } from 'node:path';
import { ByteEditor } from '../../assets/images/location/byte-editor.js';
import { removeLocation } from '../../assets/images/location/remove-location.js';
import { messageOf } from '../../base/diagnostics/fault.js';
import { errorCode } from '../../base/file-errors.js';
import type { Task } from '../../base/worker-pool.js';
import { FolderListings } from './folder-listings.js';
import { nameOf, parentOf } from './output-path.js';
import { holds } from './same-content.js';

export interface Copy {
  readonly copyFrom: string;
  /** By default a photo loses its location. */
  readonly keepsLocation?: boolean;
}

export type Content = string | Uint8Array | Copy;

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

/** What became of one batch of files. */
export interface Staged {
  /** A new folder is in those of every thread that has written into it. */
  readonly entries: StagedEntry[];
  /** The sources that cannot be read. */
  readonly failures: Failure[];
  /** Nothing more is written after it, since a full disk would fail all the rest. */
  writeFailure?: Failure;
  unchanged: number;
}

/** The writer of the latest build, in a thread of the pool. */
let current: StagingWriter | undefined;

export const STAGE_TASK: Task<OutputFile, Staged, StagingFolders> = {
  name: 'stage',
  run(files, folders) {
    if (current?.folders.workDir !== folders.workDir) current = new StagingWriter(folders);
    return current.stage(files);
  },
};

/**
 * Writes into the work folder whatever the output does not already hold. It changes nothing in the output itself.
 * The StagingWriters of several threads can share one build.
 */
export class StagingWriter {
  readonly folders: StagingFolders;
  readonly #listings: FolderListings;
  /** Where each folder that the output lacks is being put together. */
  readonly #newFolders = new Map<string, string>();
  /** With a closing separator. */
  #realOutDir: string | undefined;
  #cannotWrite = false;

  constructor(folders: StagingFolders) {
    this.folders = folders;
    this.#listings = new FolderListings(folders.outDir);
  }

  stage(files: readonly OutputFile[]): Staged {
    const staged: Staged = { entries: [], failures: [], unchanged: 0 };
    for (const { path, content } of files) {
      try {
        if (isCopy(content)) this.#stageCopy(path, content, staged);
        else if (!this.#cannotWrite) this.#stageBytes(path, content, staged);
      } catch (thrown) {
        staged.writeFailure = failure(thrown, join(this.folders.outDir, path), 'write this file');
      }
      this.#cannotWrite ||= staged.writeFailure !== undefined;
    }
    return staged;
  }

  #stageBytes(path: string, content: string | Uint8Array, staged: Staged): void {
    const isInPlace = this.#isInPlace(path, () => [typeof content === 'string' ? Buffer.from(content) : content]);
    if (isInPlace) staged.unchanged++;
    else writeFileSync(this.#placeFor(path, staged.entries), content);
  }

  #stageCopy(path: string, { copyFrom, keepsLocation }: Copy, staged: Staged): void {
    const source = openSource(copyFrom);
    if (!('fd' in source)) return void staged.failures.push(source);
    try {
      if (this.#cannotWrite) return;
      if (this.#isInOutput(copyFrom)) return void (staged.writeFailure = feedback(copyFrom));
      const editor = ByteEditor.ofFile(source.fd, source.size);
      if (!keepsLocation) removeLocation(editor);
      if (this.#isInPlace(path, () => editor.chunks())) staged.unchanged++;
      else if (editor.isEdited) writeChunks(this.#placeFor(path, staged.entries), editor.chunks());
      else copyFileSync(copyFrom, this.#placeFor(path, staged.entries), constants.COPYFILE_FICLONE);
    } finally {
      closeSync(source.fd);
    }
  }

  #isInOutput(source: string): boolean {
    this.#realOutDir ??= join(realpathSync.native(this.folders.outDir), sep);
    return realpathSync.native(source).startsWith(this.#realOutDir);
  }

  #isInPlace(path: string, chunks: () => Iterable<Uint8Array>): boolean {
    return this.#listings.kindOf(path) === 'file' && holds(`${this.folders.outDir}/${path}`, chunks());
  }

  /** Within a new folder an entry has its real name, and needs no rename of its own. */
  #placeFor(path: string, entries: StagedEntry[]): string {
    const parent = parentOf(path);
    if (this.#listings.kindOf(parent) !== 'folder') return `${this.#newFolder(parent, entries)}/${nameOf(path)}`;
    // Every thread must come to the same name for a folder, and the path itself may be too long for one.
    const from = `${this.folders.workDir}/new-${createHash('sha256').update(path).digest('hex').slice(0, 24)}`;
    entries.push({ path, from });
    return from;
  }

  #newFolder(path: string, entries: StagedEntry[]): string {
    let place = this.#newFolders.get(path);
    if (place === undefined) {
      place = this.#placeFor(path, entries);
      makeFolder(place);
      this.#newFolders.set(path, place);
    }
    return place;
  }
}

function failure(thrown: unknown, file: string, doing: string): Failure {
  return { file, doing, code: errorCode(thrown), message: messageOf(thrown) };
}

function openSource(source: string): { fd: number; size: number } | Failure {
  try {
    const stats = statSync(source);
    // Opening a named pipe would wait for ever.
    if (!stats.isFile()) throw new Error('it is not a regular file');
    return { fd: openSync(source, 'r'), size: stats.size };
  } catch (thrown) {
    return failure(thrown, source, 'read this file');
  }
}

/** Each build would publish the one before it. One file is enough to show the link at fault. */
function feedback(source: string): Failure {
  return failure(new Error('a symbolic link on its path leads into the output folder'), source, 'publish this file');
}

export function isCopy(content: Content): content is Copy {
  return typeof content === 'object' && 'copyFrom' in content;
}

function writeChunks(file: string, chunks: Iterable<Uint8Array>): void {
  const fd = openSync(file, 'w');
  try {
    for (const chunk of chunks) writeFileSync(fd, chunk);
  } finally {
    closeSync(fd);
  }
}

function makeFolder(path: string): void {
  try {
    mkdirSync(path);
  } catch (thrown) {
    // Another thread has made it, or the disk ignores case and takes `Img/` and `img/` for one folder.
    if (errorCode(thrown) !== 'EEXIST') throw thrown;
  }
}
