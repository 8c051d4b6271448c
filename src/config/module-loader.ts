import { createRequire, isBuiltin } from 'node:module';
import { basename, dirname, extname, isAbsolute, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parse as findImports } from 'es-module-lexer/minimal/js';
import { Fault, messageOf } from '../diagnostics/fault.js';
import type { Place, SourceText } from '../diagnostics/source-text.js';
import { isFile } from './file-kinds.js';
import { stripTypes } from './strip-types.js';

const IMPORT_META = -2;
const STATIC_IMPORT = -1;
const SUFFIXES = ['', '.ts', '.js', '.mts', '.mjs', '/index.ts', '/index.js'];
const OWN_ENTRIES = new Map([
  ['vsite', '../index.js'],
  ['vsite/vtl', '../vtl/index.js'],
]);

let loads = 0;

/**
 * Imports a config and the local modules that it imports, TypeScript or not, always as they now are on disk.
 * Node never forgets a module, and loaders built on its cache return stale ones. So each local module becomes a
 * `data:` URL that is new at every load. Packages are left to Node.
 */
export class ModuleLoader {
  /** Every local module read so far, by path. */
  readonly sources = new Map<string, SourceText>();
  /** Files that an import asked for and did not find: making one of them may mend the config. */
  readonly missing: string[] = [];
  readonly #urls = new Map<string, string>();
  readonly #read: (path: string) => SourceText;
  readonly #load = ++loads;

  constructor(read: (path: string) => SourceText) {
    this.#read = read;
  }

  async import(path: string): Promise<Record<string, unknown>> {
    const url = await this.#urlOf(path, []);
    try {
      return (await import(url)) as Record<string, unknown>;
    } catch (thrown) {
      throw this.faultFor(thrown, `${basename(path)} could not be run`, path);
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
      if (source) return new Fault(message, { at: source.atLine(Number(line), Number(column)), cause: thrown });
    }
    return new Fault(message, { at: fallback, cause: thrown });
  }

  async #urlOf(path: string, importers: readonly string[]): Promise<string> {
    let url = this.#urls.get(path);
    if (url === undefined) {
      const source = this.#read(path);
      this.sources.set(path, source);
      const code = await this.#link(source, [...importers, path]);
      const named = `${code}\n// load ${this.#load}\n//# sourceURL=${pathToFileURL(path).href}`;
      url = `data:text/javascript;base64,${Buffer.from(named).toString('base64')}`;
      this.#urls.set(path, url);
    }
    return url;
  }

  /** The module as JavaScript that runs from anywhere. Lines keep their numbers. */
  async #link(source: SourceText, importers: readonly string[]): Promise<string> {
    const { path } = source;
    if (extname(path) === '.json') return `export default JSON.parse(${JSON.stringify(source.text)});`;
    const code = stripTypes(source);
    const [imports, exports] = findImports(code);
    const isModule = exports.length > 0 || imports.some(({ d: kind }) => kind < 0);
    if (!isModule && /\b(module\.exports|exports\.\w+)\s*=/.test(code)) return wrapCommonJs(path, code);

    let linked = '';
    let done = 0;
    for (const { n: specifier, d: kind, s: start, e: end, se: statementEnd } of imports) {
      if (kind === IMPORT_META) {
        const meta = { url: pathToFileURL(path).href, filename: path, dirname: dirname(path) };
        linked += `${code.slice(done, start)}(${JSON.stringify(meta)})`;
        done = end;
      } else if (specifier !== undefined) {
        const at = source.at(Math.max(0, source.text.indexOf(specifier)), specifier.length);
        const url = JSON.stringify(await this.#resolve(specifier, at, importers));
        // A local JSON file has become JavaScript, so its `with { type: 'json' }` has to go.
        const isLocal = url.startsWith('"data:');
        const isStatic = kind === STATIC_IMPORT;
        linked += code.slice(done, isStatic ? start - 1 : start) + url;
        if (isStatic) done = isLocal ? statementEnd : end + 1;
        else done = isLocal ? statementEnd - 1 : end;
      }
    }
    return linked + code.slice(done);
  }

  async #resolve(specifier: string, at: Place, importers: readonly string[]): Promise<string> {
    const own = OWN_ENTRIES.get(specifier);
    if (own !== undefined) return new URL(own, import.meta.url).href;
    if (isBuiltin(specifier)) return specifier;
    if (!specifier.startsWith('.') && !isAbsolute(specifier)) return resolvePackage(specifier, at);

    const wanted = resolve(dirname(at.source.path), specifier);
    // TypeScript has its users write `./a.js` for `./a.ts`.
    const candidates = [...SUFFIXES.map((suffix) => resolve(wanted + suffix)), wanted.replace(/js$/, 'ts')];
    const path = candidates.find(isFile);
    if (path === undefined) {
      this.missing.push(...candidates);
      throw new Fault(`There is no file "${specifier}" to import.`, { at });
    }
    if (importers.includes(path)) {
      const circle = [...importers.slice(importers.indexOf(path)), path].map((file) => basename(file));
      const hint = 'Move what they share into a module of its own.';
      throw new Fault(`These modules import each other: ${circle.join(' → ')}.`, { at, hint });
    }
    return this.#urlOf(path, importers);
  }
}

async function resolvePackage(specifier: string, at: Place): Promise<string> {
  const { resolve: resolveFrom } = await import('import-meta-resolve');
  try {
    return resolveFrom(specifier, pathToFileURL(at.source.path).href);
  } catch (thrown) {
    const name = /^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0];
    throw new Fault(`The package "${specifier}" cannot be imported.`, {
      at,
      hint: `Install it: npm install ${name}`,
      cause: thrown,
    });
  }
}

/** Leaves a CommonJS file to `require`, after making it forget the file. */
function wrapCommonJs(path: string, code: string): string {
  delete createRequire(path).cache[path];
  const file = JSON.stringify(path);
  const names = new Set(Array.from(code.matchAll(/\bexports\.(?!default\b)(\w+)\s*=/g), ([, name]) => name));
  return `import { createRequire } from 'node:module';
    const exported = createRequire(${file})(${file});
    export default exported;
    export const { ${[...names].join(', ')} } = exported;`;
}
