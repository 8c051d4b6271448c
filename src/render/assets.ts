import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync } from 'node:fs';
import { posix } from 'node:path';
import type { Bundles } from '../assets/bundle/bundles.js';
import { suggest } from '../base/diagnostics/fix.js';
import { NameIndex } from '../base/diagnostics/name-index.js';
import { fileFault } from '../base/file-errors.js';
import { lazy } from '../base/lazy.js';
import { decodePath, urlOf } from '../site/paths.js';
import { NEEDS_COMPILING } from '../theme/theme.js';
import type { CallerWarning } from '../vtl/host.js';
import { ASSETS_PATH, type CopiedRoute } from './file-route.js';

const CHUNK_SIZE = 1 << 16;

/** Links to the files under `/assets/` that change when the file does, so that browsers may cache them for good. */
export class Assets {
  readonly #basePath: string;
  readonly #files: ReadonlyMap<string, CopiedRoute>;
  readonly #bundled: ReadonlyMap<string, string>;
  readonly #sources: ReadonlySet<string>;
  readonly #urls = new Map<string, string>();
  readonly #nameIndex = lazy(() => new NameIndex(this.names));

  /** `files` are by site path. */
  constructor(basePath: string, files: ReadonlyMap<string, CopiedRoute>, bundles: Bundles | undefined) {
    this.#bundled = bundles?.entries ?? new Map();
    this.#sources = bundles?.consumed ?? new Set();
    this.#basePath = basePath;
    this.#files = files;
  }

  /** The names that `urlOf` takes. */
  get names(): string[] {
    return [...this.#files.keys()]
      .filter((path) => path.startsWith(ASSETS_PATH))
      .map((path) => path.slice(ASSETS_PATH.length))
      .concat([...this.#bundled.keys()]);
  }

  urlOf(name: string): string {
    let url = this.#urls.get(name);
    if (url === undefined) this.#urls.set(name, (url = this.#makeUrl(name)));
    return url;
  }

  /** What is wrong with linking to an asset that exists. */
  warningOf(name: string): (CallerWarning & { readonly hint: string }) | undefined {
    if (!NEEDS_COMPILING.test(name) || this.#compiled(name) !== undefined) return undefined;
    return {
      code: 'unbundled-asset',
      message: `"${name}" is published as it is, and a browser cannot use it.`,
      hint: `To compile it, list it in theme.json: "bundle": [${JSON.stringify(name)}]`,
    };
  }

  #makeUrl(name: string): string {
    const compiled = this.#compiled(name);
    if (compiled !== undefined) return urlOf(this.#basePath, ASSETS_PATH + compiled);
    const { path, source } = this.#find(name);
    // The hash goes in the query, not the name, so that a style sheet's own url(…) references keep working.
    return `${urlOf(this.#basePath, path)}?v=${hashFile(source)}`;
  }

  #compiled(name: string): string | undefined {
    return this.#bundled.get(posix.join('.', name).normalize('NFC'));
  }

  #find(name: string): CopiedRoute {
    const file = this.#fileNamed(name.normalize('NFC')) ?? this.#fileNamed(decodePath(name));
    if (file) return file;
    if (this.#sources.has(name)) {
      const hint = `To link to it, list it in theme.json: "bundle": [${JSON.stringify(name)}]`;
      throw Object.assign(new Error(`The asset "${name}" is a part of a bundle, and is not published.`), { hint });
    }
    const unprefixed = name.replace(/^\/?assets\//, '');
    const nearest = this.#nameIndex().nearest(name);
    const hint = this.names.includes(unprefixed.normalize('NFC'))
      ? suggest({ wrong: name, right: unprefixed }).and('Names count from within assets/.')
      : nearest === undefined
        ? `Put the file at theme/assets/${name}.`
        : suggest({ wrong: name, right: nearest });
    throw Object.assign(new Error(`No theme layer has the asset "${name}".`), { hint });
  }

  #fileNamed(name: string): CopiedRoute | undefined {
    const path = posix.join(ASSETS_PATH, name);
    return path.startsWith(ASSETS_PATH) ? this.#files.get(path) : undefined;
  }
}

function hashFile(path: string): string {
  const hash = createHash('sha256');
  const chunk = Buffer.allocUnsafe(CHUNK_SIZE);
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    for (let size; (size = readSync(descriptor, chunk)) > 0;) hash.update(chunk.subarray(0, size));
  } catch (error) {
    throw fileFault(error, path, 'read this file');
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  return hash.digest('hex').slice(0, 10);
}
