import { hash } from 'node:crypto';
import { fold, parentOf } from './output-path.js';

const FOLDER_DIGITS = 8;
const PATH_DIGITS = 16;
const SPELLING_DIGITS = 8;

/**
 * Makes the hashes that stand for paths in the manifest. Each has up to three parts:
 * 1. The hash of the parent folder, so that a build lists only the folders that hold something stale.
 * 2. The hash of the folded path, which a disk that ignores case may spell in another way.
 * 3. The hash of the exact path, if that differs from the folded one.
 */
export class PathHasher {
  /** The hash of each folded folder, which all its children need. */
  readonly #folders = new Map<string, string>();

  ofAll({ files, folders }: { files: Iterable<string>; folders: Iterable<string> }): Set<string> {
    const hashes = new Set<string>();
    for (const path of files) hashes.add(this.ofFile(path));
    for (const path of folders) if (path !== '') hashes.add(this.ofFolder(path));
    return hashes;
  }

  ofFile(path: string): string {
    return this.prefixWithin(parentOf(path)) + digest(fold(path), PATH_DIGITS) + spellingOf(path);
  }

  ofFolder(path: string): string {
    return this.prefixWithin(parentOf(path)) + this.#folderDigest(path) + spellingOf(path);
  }

  /** The first part of the hash of each child of `folder`. */
  prefixWithin(folder: string): string {
    return this.#folderDigest(folder).slice(0, FOLDER_DIGITS);
  }

  #folderDigest(path: string): string {
    const digits = this.#folders.get(path) ?? digest(`${fold(path)}/`, PATH_DIGITS);
    this.#folders.set(path, digits);
    return digits;
  }
}

export function prefixOf(pathHash: string): string {
  return pathHash.slice(0, FOLDER_DIGITS);
}

export function withoutSpelling(pathHash: string): string {
  return pathHash.slice(0, FOLDER_DIGITS + PATH_DIGITS);
}

function spellingOf(path: string): string {
  return path === fold(path) ? '' : digest(path, SPELLING_DIGITS);
}

function digest(text: string, digits: number): string {
  return hash('sha256', text).slice(0, digits);
}
