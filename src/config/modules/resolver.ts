import * as fs from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { unescape } from 'node:querystring';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type * as EnhancedResolve from 'enhanced-resolve';
import { messageOf } from '../../diagnostics/fault.js';
import { isFolder } from '../../util/file-stats.js';
import { lazyRequire } from '../../util/lazy.js';
import { ImportError } from './errors.js';
import type { InputFiles } from './input-files.js';
import { ownEntry } from './own-entries.js';

export type ImportKind = 'import' | 'require';

/** What a specifier refers to. */
export interface Target {
  /** Identifies the module. For a file, it is the URL of the real path. */
  readonly url: string;
  /** Set for a local module, which vsite runs itself. Node loads the others. */
  readonly path?: string;
  /** The importer is a symbolic link, and this was found only from the place that the link points at. */
  readonly isBesideRealPath?: boolean;
}

const enhancedResolve = lazyRequire<typeof EnhancedResolve>('enhanced-resolve');

const SCRIPT = /\.[cm]?[jt]sx?$|\.json$|[\\/][^.\\/]+$/;
const NEEDS_COMPILING = /\.([cm]?ts|[jt]sx|json)$/;
const PACKAGE_NAME = /^(@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/;
/** TypeScript has its users write `./a.js` for `./a.ts`. */
const EXTENSION_ALIASES = { '.js': ['.js', '.ts', '.tsx'], '.mjs': ['.mjs', '.mts'], '.cjs': ['.cjs', '.cts'] };

/** Resolves specifiers as Node does, then by the `paths` of tsconfig.json. Node's own resolver caches package.json for good. */
export class Resolver {
  readonly #files: InputFiles;
  readonly #resolvers = new Map<string, EnhancedResolve.Resolver>();
  /** The paths that the current resolution has looked at. The library's own list leaves out a missing or broken tsconfig.json. */
  readonly #consulted = new Set<string>();

  constructor(files: InputFiles) {
    this.#files = files;
  }

  /** Throws an ImportError if there is no such module. */
  resolve(specifier: string, importer: string, kind: ImportKind): Target {
    const own = ownEntry(specifier);
    if (own !== undefined) return { url: own };
    if (isBuiltin(specifier)) return { url: specifier.replace(/^(node:)?/, 'node:') };
    if (/^(?!file:)\w{2,}:/.test(specifier)) return { url: specifier };

    const request = specifier.startsWith('file:') ? fileURLToPath(specifier) : specifier.replace(/\?.*/, '');
    this.#consulted.clear();
    const problems: string[] = [];
    const folders = new Set([dirname(importer), dirname(realPathOf(importer))]);
    // To Node a relative specifier is a URL, with escapes and a fragment. To TypeScript it is a path.
    const spellings = new Set(isPath(request) ? [request, unescape(request.replace(/#.*/, ''))] : [request]);
    for (const usesTsconfig of isPath(request) ? [false] : [false, true]) {
      const resolver = this.#resolverFor(kind, isPath(request) || usesTsconfig, usesTsconfig);
      for (const folder of folders) {
        for (const spelling of spellings) {
          try {
            // The library would take what follows `#` for a fragment, unless it is escaped.
            const found = resolver.resolveSync({}, folder, spelling.replace(/(?!^)#/g, '\0#'));
            if (found === false) continue;
            const target = targetOf(found.replaceAll('\0#', '#'), request);
            this.#watch(request, target);
            return { ...target, isBesideRealPath: folder !== dirname(importer) };
          } catch (thrown) {
            problems.push(messageOf(thrown));
          }
        }
      }
    }
    this.#watch(request, undefined);
    throw this.#notFound(specifier, request, importer, kind, problems);
  }

  #resolverFor(kind: ImportKind, isSource: boolean, tsconfig: boolean): EnhancedResolve.Resolver {
    // Packages may ship their TypeScript beside the compiled files, and `require` means JavaScript first.
    const first = kind === 'import' && isSource ? ['.ts', '.js'] : ['.js', '.json', '.node', '.ts'];
    const options = {
      conditionNames: ['node', kind, ...(kind === 'require' ? ['module-sync'] : [])],
      extensions: [...new Set([...first, '.mts', '.mjs', '.cts', '.cjs', '.tsx', '.jsx', '.json'])],
      tsconfig,
    };
    const key = JSON.stringify(options);
    let resolver = this.#resolvers.get(key);
    if (resolver === undefined) {
      resolver = enhancedResolve().ResolverFactory.createResolver({
        ...options,
        extensionAlias: EXTENSION_ALIASES,
        fileSystem: {
          ...fs,
          statSync: (path: string, options?: fs.StatSyncOptions) => fs.statSync(this.#consult(path), options),
          // The library fails on a byte order mark, which TextDecoder drops.
          readFileSync: (path: string) => new TextDecoder().decode(fs.readFileSync(this.#consult(path))),
        } as unknown as EnhancedResolve.FileSystem,
        useSyncFileSystemCalls: true,
        symlinks: false,
      });
      this.#resolvers.set(key, resolver);
    }
    return resolver;
  }

  #consult(path: string): string {
    this.#consulted.add(path);
    return path;
  }

  /** Records the files whose change, coming or going could give another result. */
  #watch(request: string, target: Target | undefined): void {
    const ownFolder = join(sep, 'node_modules', PACKAGE_NAME.exec(request)?.[0] ?? '', sep);
    const matters = (path: string): boolean => {
      // Node never reloads an installed package, so its own files are of no interest.
      if (target && target.path === undefined) return !isInstalled(path) && fs.existsSync(path);
      if (fs.existsSync(path)) return true;
      // Each missing file costs a watcher, so those that are looked for in every folder up to the root are left out.
      return isPath(request) ? basename(path) !== 'package.json' : !isInstalled(path) || path.includes(ownFolder);
    };
    for (const path of this.#consulted) {
      if (!isFolder(path) && matters(path)) this.#files.add(path);
    }
  }

  #notFound(specifier: string, request: string, importer: string, kind: ImportKind, problems: string[]): ImportError {
    const code = kind === 'import' ? 'ERR_MODULE_NOT_FOUND' : 'MODULE_NOT_FOUND';
    const problem = problems.find((message) => !message.startsWith("Can't resolve"));
    const name = PACKAGE_NAME.exec(request)?.[0];
    const lookups = name === undefined ? [] : (createRequire(importer).resolve.paths(name) ?? []);
    const manifests = lookups.map((folder) => join(folder, name!, 'package.json'));
    for (const manifest of manifests) this.#files.add(manifest);

    if (name !== undefined && !isPath(request) && !manifests.some((manifest) => fs.existsSync(manifest))) {
      const hint = [problem, `Install it: npm install ${name}`].filter(Boolean).join('\n');
      return new ImportError(code, `The package "${specifier}" cannot be imported.`, hint);
    }
    if (problem !== undefined) return new ImportError(code, `"${specifier}" cannot be imported: ${problem}`);
    const isAlias = name === undefined && !isPath(request);
    const hint = isAlias ? 'Check "paths" in tsconfig.json, or "imports" in package.json.' : undefined;
    return new ImportError(code, `There is no file "${specifier}" to import.`, hint);
  }
}

/** The target for a file that is known to be local. */
export function localTarget(path: string): Target {
  return { url: pathToFileURL(realPathOf(path)).href, path };
}

/** A workspace package is a link out of `node_modules`, so it is local. Node cannot load TypeScript from a package. */
function targetOf(found: string, request: string): Target {
  const path = isPath(request) ? found : realPathOf(found);
  const isLocal = SCRIPT.test(path) && (isPath(request) || !isInstalled(path) || NEEDS_COMPILING.test(path));
  return isLocal ? localTarget(path) : { url: pathToFileURL(path).href };
}

export function isPath(specifier: string): boolean {
  return /^\.\.?([\\/]|$)/.test(specifier) || isAbsolute(specifier);
}

function isInstalled(path: string): boolean {
  return path.split(sep).includes('node_modules');
}

/** `createRequire` may be given a file that does not exist. */
function realPathOf(path: string): string {
  return fs.existsSync(path) ? fs.realpathSync(path) : path;
}
