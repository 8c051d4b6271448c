import { createRequire, isBuiltin } from 'node:module';
import { basename, dirname, isAbsolute, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Fault, messageOf } from '../diagnostics/fault.js';
import type { Place, SourceText } from '../diagnostics/source-text.js';
import { isFile } from '../util/file-stats.js';

const SUFFIXES = ['', '.ts', '.js', '.mts', '.mjs', '/index.ts', '/index.js'];
const OWN_ENTRIES = new Map([
  ['vsite', '../index.js'],
  ['vsite/vtl', '../vtl/index.js'],
]);

const IMPORT_OF_VSITE = /^(import \{[\w\s,]*\} from )(['"])vsite\2/m;
/** `f<T>(x)` is the one piece of TypeScript that is also JavaScript, with another meaning. */
const NEEDS_LINKING = /\bimport\b|\bfrom\s*['"]|(?<!=)>\s*[(`]/;

type Exports = Record<string, unknown>;

let published = 0;

const LOCAL_REQUIRE = /\brequire\(\s*(['"])(\.\.?\/[^'"]*)\1\s*\)/g;

/**
 * Imports a config and the local modules that it imports, TypeScript or not, always as they now are on disk.
 * Node never forgets a module, and loaders built on its cache return stale ones. So each local module becomes a
 * `data:` URL that is new at every load. Packages are left to Node.
 */
export class ModuleLoader {
  /** Every local module read so far, by path. */
  readonly sources = new Map<string, SourceText>();
  /** Files that an import asked for and did not find: making one of them may fix the config. */
  readonly missing: string[] = [];
  readonly #urls = new Map<string, string>();
  readonly #read: (path: string) => SourceText;

  constructor(read: (path: string) => SourceText) {
    this.#read = read;
  }

  async import(path: string): Promise<Exports> {
    try {
      return (await this.#importPlain(path)) ?? ((await import(await this.#urlOf(path, []))) as Exports);
    } catch (thrown) {
      throw thrown instanceof Fault ? thrown : this.faultFor(thrown, `${basename(path)} could not be run`, path);
    }
  }

  /** Places an error from the user's code at the innermost of their own lines in its stack. */
  faultFor(thrown: unknown, doing: string, fallback: Place | string): Fault {
    const message = `${doing}: ${messageOf(thrown).replace(/data:text\/javascript[^\s']*/g, 'a local module')}`;
    const frames = thrown instanceof Error ? (thrown.stack?.split('\n') ?? []) : [];
    for (const frame of frames) {
      const [, url, line, column] = /((?:file|data):\S+):(\d+):(\d+)/.exec(frame) ?? [];
      const source = [...this.sources.values()].find(
        ({ path }) => url !== undefined && [pathToFileURL(path).href, this.#urls.get(path)].includes(url),
      );
      if (source)
        return new Fault('config-failed', message, { at: source.atLine(Number(line), Number(column)), cause: thrown });
    }
    return new Fault('config-failed', message, { at: fallback, cause: thrown });
  }

  /** Most configs are JavaScript that imports only vsite. Loading the TypeScript parser would take a fifth of their build. */
  async #importPlain(path: string): Promise<Exports | undefined> {
    const { text } = this.#sourceOf(path);
    if (!text.includes('export default') || NEEDS_LINKING.test(text.replace(IMPORT_OF_VSITE, ''))) return undefined;
    const code = text.replace(IMPORT_OF_VSITE, (_, start: string) => start + JSON.stringify(ownEntry('vsite')));
    try {
      return (await import(this.#publish(path, code))) as Exports;
    } catch (thrown) {
      if (!(thrown instanceof SyntaxError)) throw thrown;
      this.#urls.delete(path);
      return undefined;
    }
  }

  async #urlOf(path: string, importers: readonly string[]): Promise<string> {
    const known = this.#urls.get(path);
    if (known !== undefined) return known;
    const { linkModule } = await import('./link-module.js');
    const chain = [...importers, path];
    return this.#publish(
      path,
      await linkModule(this.#sourceOf(path), (specifier, at) => this.#resolve(specifier, at, chain)),
    );
  }

  #sourceOf(path: string): SourceText {
    const known = this.sources.get(path);
    if (known) return known;
    const source = this.#read(path);
    this.sources.set(path, source);
    for (const required of forgetRequiredFiles(source)) this.#sourceOf(required);
    return source;
  }

  #publish(path: string, code: string): string {
    const named = `${code}\n// load ${++published}\n//# sourceURL=${pathToFileURL(path).href}`;
    const url = `data:text/javascript;base64,${Buffer.from(named).toString('base64')}`;
    this.#urls.set(path, url);
    return url;
  }

  async #resolve(specifier: string, at: Place, importers: readonly string[]): Promise<string> {
    if (OWN_ENTRIES.has(specifier)) return ownEntry(specifier);
    if (isBuiltin(specifier)) return specifier;
    if (!specifier.startsWith('.') && !isAbsolute(specifier)) return resolvePackage(specifier, at);

    const wanted = resolve(dirname(at.source.path), specifier);
    // TypeScript has its users write `./a.js` for `./a.ts`.
    const candidates = [...SUFFIXES.map((suffix) => resolve(wanted + suffix)), wanted.replace(/js$/, 'ts')];
    const path = candidates.find(isFile);
    if (path === undefined) {
      this.missing.push(...candidates);
      throw new Fault('config-failed', `There is no file "${specifier}" to import.`, { at });
    }
    if (importers.includes(path)) {
      const circle = [...importers.slice(importers.indexOf(path)), path].map((file) => basename(file));
      const hint = 'Move what they share into a module of its own.';
      throw new Fault('config-failed', `These modules import each other: ${circle.join(' → ')}.`, { at, hint });
    }
    return this.#urlOf(path, importers);
  }
}

/** The running vsite, which need not be installed beside the site. */
function ownEntry(specifier: string): string {
  return new URL(OWN_ENTRIES.get(specifier)!, import.meta.url).href;
}

async function resolvePackage(specifier: string, at: Place): Promise<string> {
  const { resolve: resolveFrom } = await import('import-meta-resolve');
  try {
    return resolveFrom(specifier, pathToFileURL(at.source.path).href);
  } catch (thrown) {
    const name = /^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0];
    throw new Fault('config-failed', `The package "${specifier}" cannot be imported.`, {
      at,
      hint: `Install it: npm install ${name}`,
      cause: thrown,
    });
  }
}

/** The local files that a module names in `require("./…")`. Node is made to forget each, so it will read them again. */
function forgetRequiredFiles({ path, text }: SourceText): string[] {
  const require = createRequire(path);
  return Array.from(text.matchAll(LOCAL_REQUIRE)).flatMap(([, , specifier]) => {
    try {
      const file = require.resolve(specifier!);
      delete require.cache[file];
      return /\.(c?js|json)$/.test(file) ? file : [];
    } catch {
      // The module's own `require` will say so, unless this one stands in a comment.
      return [];
    }
  });
}
