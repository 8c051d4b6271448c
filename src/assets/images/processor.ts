import { statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Fault } from '../../base/diagnostics/fault.js';
import { fileFault } from '../../base/file-errors.js';
import { importOptional } from '../../config/optional-package.js';
import { Codec, type SharpModule } from './codec.js';
import { ImageCache } from './image-cache.js';
import { isImageName, type Picture, type Variant } from './picture.js';
import { cacheName } from './variants.js';

/** sharp works on Node's pool of four threads. One is left for reading files. */
const AT_ONCE = Math.min(availableParallelism(), 3);

/** Measures and resizes pictures. One serves any number of builds. Its calls may all be made at once. */
export interface ImageProcessor {
  /** Undefined if the name is not a picture's. On an unchanged file it costs one `stat`. */
  inspect(path: string): Promise<Picture | undefined>;
  /** The path of the copy in the cache, where it is encoded if absent. Damage past the header is only found here. */
  encode(variant: Variant): Promise<string>;
  /** How many copies were not in the cache. */
  readonly encodedCount: number;
}

type Limit = <Result>(task: () => Promise<Result>) => Promise<Result>;

/** Copies are kept in `images/` under `cacheDir`. */
export async function createImages(options: { root: string; cacheDir: string }): Promise<ImageProcessor> {
  const sharp = await importOptional<SharpModule>('sharp', 'images: true', options.root);
  return new CachingProcessor(new Codec(sharp), new ImageCache(join(options.cacheDir, 'images')));
}

class CachingProcessor implements ImageProcessor {
  encodedCount = 0;
  readonly #codec: Codec;
  readonly #cache: ImageCache;
  readonly #inspected = new Map<string, { stamp: string; picture: Picture }>();
  readonly #underway = new Map<string, Promise<string>>();
  // Two queues, so that a rebuild does not wait behind the copies that a browser has asked for.
  readonly #inspecting = limitTo(AT_ONCE);
  readonly #encoding = limitTo(AT_ONCE);

  constructor(codec: Codec, cache: ImageCache) {
    this.#codec = codec;
    this.#cache = cache;
  }

  async inspect(path: string): Promise<Picture | undefined> {
    if (!isImageName(path)) return undefined;
    const stamp = stampOf(path);
    const known = this.#inspected.get(path);
    if (known?.stamp === stamp) return known.picture;
    const picture = await this.#inspecting(async () => this.#codec.describe(path, await read(path)));
    this.#inspected.set(path, { stamp, picture });
    return picture;
  }

  async encode(variant: Variant): Promise<string> {
    const name = cacheName(variant);
    const found = this.#underway.get(name) ?? this.#cache.find(name);
    if (found !== undefined) return found;
    const job = this.#encoding(() => this.#encodeAs(name, variant)).finally(() => this.#underway.delete(name));
    this.#underway.set(name, job);
    return job;
  }

  async #encodeAs(name: string, variant: Variant): Promise<string> {
    const { path, hash } = variant.original;
    const bytes = await read(path);
    // The new pixels would otherwise be cached for good under the hash of the old.
    if (this.#codec.hash(bytes) !== hash) {
      this.#inspected.delete(path);
      throw new Fault('invalid-image', 'This picture changed while the site was being built.', {
        at: path,
        hint: 'Build again.',
      });
    }
    const file = await this.#cache.store(name, await this.#codec.encode(variant, bytes));
    this.encodedCount++;
    return file;
  }
}

function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch (thrown) {
    throw unreadable(thrown, path);
  }
}

function read(path: string): Promise<Buffer> {
  return readFile(path).catch((thrown: unknown) => Promise.reject(unreadable(thrown, path)));
}

function unreadable(thrown: unknown, path: string): Fault {
  return fileFault(thrown, path, 'read this picture');
}

/** Runs tasks in the order given, at most `count` at once. */
export function limitTo(count: number): Limit {
  const waiting: (() => void)[] = [];
  let free = count;
  return async (task) => {
    if (free > 0) free--;
    else await new Promise<void>((resolve) => waiting.push(resolve));
    try {
      return await task();
    } finally {
      const next = waiting.shift();
      if (next === undefined) free++;
      else next();
    }
  };
}
