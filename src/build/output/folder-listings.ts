import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { childOf, fold, nameOf, parentOf } from './output-path.js';

/** A symlink is `other`, so that nothing is ever read, written or removed through one. */
type Kind = 'file' | 'folder' | 'other';

const NOTHING: ReadonlyMap<string, Kind> = new Map();

/** What the output folder holds. Each folder is listed once, when it is first asked about. */
export class FolderListings {
  readonly #outDir: string;
  readonly #byFolder = new Map<string, ReadonlyMap<string, Kind>>();

  constructor(outDir: string) {
    this.#outDir = outDir;
  }

  /** What is at `path`, spelled exactly so, with only real folders on the way. */
  kindOf(path: string): Kind | undefined {
    return path === '' ? 'folder' : this.entries(parentOf(path)).get(nameOf(path));
  }

  /** The disk's own spelling of `path`, which can differ where it ignores case or Unicode form. */
  spelling(path: string): string {
    if (this.kindOf(path) !== undefined) return path;
    const folder = this.spelling(parentOf(path));
    const entries = this.entries(folder);
    const name = nameOf(path);
    const isAlias = !entries.has(name) && entries.size > 0 && existsSync(join(this.#outDir, folder, name));
    const listed = isAlias ? [...entries.keys()].find((other) => fold(other) === fold(name)) : undefined;
    return childOf(folder, listed ?? name);
  }

  /** Empty unless `folder` is a real folder, spelled exactly so. */
  entries(folder: string): ReadonlyMap<string, Kind> {
    const known = this.#byFolder.get(folder);
    if (known !== undefined) return known;
    if (this.kindOf(folder) !== 'folder') return NOTHING;
    const entries = new Map<string, Kind>();
    for (const entry of readdirSync(`${this.#outDir}/${folder}`, { withFileTypes: true })) {
      entries.set(entry.name, entry.isFile() ? 'file' : entry.isDirectory() ? 'folder' : 'other');
    }
    this.#byFolder.set(folder, entries);
    return entries;
  }
}
