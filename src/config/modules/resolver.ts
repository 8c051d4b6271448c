import * as fs from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { unescape } from 'node:querystring';
import { fileURLToPath, pathToFileURL } from 'node:url';
import enhancedResolve from 'enhanced-resolve';
import { messageOf } from '../../base/diagnostics/fault.js';
import { isFile, isFolder } from '../../base/file-stats.js';
import { ImportError } from './errors.js';
import { ownEntry } from './user-modules.js';

export type ImportKind = 'import' | 'require';
/** A local module has a path, and vsite runs it. Any other has the URL by which Node loads it. */
export type Target =
  { readonly path: string; readonly url?: undefined } | { readonly path?: undefined; readonly url: string };

const SCRIPT = /\.[cm]?[jt]sx?$|\.json$|[\\/][^.\\/]+$/;
const NEEDS_COMPILING = /\.([cm]?ts|[jt]sx|json)$/;
const PACKAGE_NAME = /^(@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/;
/** TypeScript has its users write `./a.js` for `./a.ts`. */
const EXTENSION_ALIASES = { '.js': ['.js', '.ts', '.tsx'], '.mjs': ['.mjs', '.mts'], '.cjs': ['.cjs', '.cts'] };

/**
 * Resolves a specifier as Node does, then by the `paths` of tsconfig.json. Node's own resolver caches package.json for good.
 * `watch` gets the files whose change, coming or going could give another result. Throws where there is no such module.
 */
export function resolveModule(
  specifier: string,
  importer: string,
  kind: ImportKind,
  watch: (path: string) => void,
): Target {
  const own = ownEntry(specifier);
  if (own !== undefined || isBuiltin(specifier) || /^(?!file:)\w{2,}:/.test(specifier))
    return { url: own ?? specifier };
  const request = specifier.startsWith('file:') ? fileURLToPath(specifier) : specifier.replace(/\?.*/, '');
  const consulted = new Set<string>();
  const problems: string[] = [];
  const found = findFile(request, importer, kind, consulted, problems);
  // A workspace package is a link out of `node_modules`, so it is local. Node cannot load TypeScript from a package.
  const path = found && (isPath(request) ? found : fs.realpathSync(found));
  const isLocal = path && SCRIPT.test(path) && (isPath(request) || !isInstalled(path) || NEEDS_COMPILING.test(path));

  const name = PACKAGE_NAME.exec(request)?.[0];
  const manifests =
    name === undefined || path
      ? []
      : createRequire(importer)
          .resolve.paths(name)!
          .map((folder) => join(folder, name, 'package.json'));
  for (const file of [...consulted, ...manifests].filter((it) => !isFolder(it))) {
    // Node never reloads an installed package. Each missing file costs a watcher, so the likely ones alone get one.
    const isLikely = isPath(request)
      ? basename(file) !== 'package.json'
      : !isInstalled(file) || manifests.includes(file);
    if (path && !isLocal ? !isInstalled(file) && isFile(file) : isLikely || isFile(file)) watch(file);
  }
  if (path) return isLocal ? { path } : { url: pathToFileURL(path).href };

  const code = kind === 'import' ? 'ERR_MODULE_NOT_FOUND' : 'MODULE_NOT_FOUND';
  const problem = problems.find((message) => !message.startsWith("Can't resolve"));
  if (name !== undefined && !manifests.some(isFile)) {
    const hint = [problem, `Install it: npm install ${name}`].filter(Boolean).join('\n');
    throw new ImportError(code, `The package "${specifier}" cannot be imported.`, hint);
  }
  if (problem !== undefined) throw new ImportError(code, `"${specifier}" cannot be imported: ${problem}`);
  const hint =
    name === undefined && !isPath(request)
      ? 'Check "paths" in tsconfig.json, or "imports" in package.json.'
      : undefined;
  throw new ImportError(code, `There is no file "${specifier}" to import.`, hint);
}

/** `consulted` gets each path that was looked at. The library's own list leaves out a missing or broken tsconfig.json. */
function findFile(
  request: string,
  importer: string,
  kind: ImportKind,
  consulted: Set<string>,
  problems: string[],
): string | undefined {
  const fileSystem = {
    ...fs,
    statSync: (path: string, options?: fs.StatSyncOptions) => (consulted.add(path), fs.statSync(path, options)),
    // The library fails on a byte order mark, which TextDecoder drops.
    readFileSync: (path: string) => (consulted.add(path), new TextDecoder().decode(fs.readFileSync(path))),
  } as unknown as enhancedResolve.FileSystem;
  for (const tsconfig of isPath(request) ? [false] : [false, true]) {
    // Packages may ship their TypeScript beside the compiled files, and `require` means JavaScript first.
    const first =
      kind === 'import' && (isPath(request) || tsconfig) ? ['.ts', '.js'] : ['.js', '.json', '.node', '.ts'];
    const resolve = enhancedResolve.create.sync({
      conditionNames: ['node', kind, ...(kind === 'require' ? ['module-sync'] : [])],
      extensions: [...first, '.mts', '.mjs', '.cts', '.cjs', '.tsx', '.jsx', '.json'],
      extensionAlias: EXTENSION_ALIASES,
      symlinks: false,
      tsconfig,
      fileSystem,
    });
    for (const folder of new Set([
      dirname(importer),
      dirname(fs.existsSync(importer) ? fs.realpathSync(importer) : importer),
    ])) {
      // To Node a relative specifier is a URL, with escapes and a fragment. To TypeScript it is a path.
      for (const spelling of new Set([request, unescape(request.replace(/(?!^)#.*/, ''))])) {
        try {
          // The library would take what follows `#` for a fragment, unless it is escaped.
          const found = resolve(folder, spelling.replace(/(?!^)#/g, '\0#'));
          if (found) return found.replaceAll('\0#', '#');
        } catch (thrown) {
          problems.push(messageOf(thrown));
        }
      }
    }
  }
  return undefined;
}

export function isPath(specifier: string): boolean {
  return /^\.\.?([\\/]|$)/.test(specifier) || isAbsolute(specifier);
}

function isInstalled(path: string): boolean {
  return path.split(sep).includes('node_modules');
}
