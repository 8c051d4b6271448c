import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileFault } from '../../base/file-errors.js';

let spareFolder: string | undefined;

/** Encoded copies by name. The folder may be deleted at any time, or be impossible to write. */
export class ImageCache {
  readonly #folder: string;

  constructor(folder: string) {
    this.#folder = folder;
  }

  find(name: string): string | undefined {
    const folders = spareFolder === undefined ? [this.#folder] : [this.#folder, spareFolder];
    return folders.map((folder) => join(folder, name)).find(hasContent);
  }

  async store(name: string, bytes: Buffer): Promise<string> {
    try {
      return await writeWhole(this.#folder, name, bytes);
    } catch (thrown) {
      try {
        return await writeWhole((spareFolder ??= makeSpareFolder()), name, bytes);
      } catch {
        throw fileFault(thrown, this.#folder, 'write to the image cache');
      }
    }
  }
}

/** A temporary folder that replaces a cache folder that cannot be written, and lasts as long as the process. */
function makeSpareFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'vsite-images-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Writes a file in one step, so that another build, or the one after a kill, never finds a part of the file. */
async function writeWhole(folder: string, name: string, bytes: Buffer): Promise<string> {
  const isNew = (await mkdir(folder, { recursive: true })) !== undefined;
  if (isNew) await writeFile(join(folder, '.gitignore'), '*\n');
  const [path, draft] = [join(folder, name), join(folder, `${randomUUID()}.tmp`)];
  try {
    await writeFile(draft, bytes);
    await rename(draft, path);
  } catch (thrown) {
    await rm(draft, { force: true });
    throw thrown;
  }
  return path;
}

/** A power cut can leave a renamed file empty. */
function hasContent(path: string): boolean {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats !== undefined && stats.isFile() && stats.size > 0;
  } catch {
    return false;
  }
}
