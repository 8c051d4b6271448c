import { realpathSync } from 'node:fs';
import { createRequire, isBuiltin, Module } from 'node:module';
import { dirname, resolve as resolvePath } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { compileFunction } from 'node:vm';
import { init } from 'es-module-lexer/minimal';
import type * as Esbuild from 'esbuild';
import { esbuild } from '../../base/esbuild.js';
import { memoize } from '../../base/lazy.js';
import { compileFault, isCommonJs, locatorOf, OPTIONS, SCOPE, transformOf, withOwnImports } from './compile.js';
import { type Locate, registerScript } from './errors.js';
import { type ImportKind, isPath, resolveModule, type Target } from './resolver.js';
import { importCode, type Namespace, type UserModules } from './user-modules.js';

/** A bundle is imported from its text, so a global is the only way by which it can reach its runner. */
const runners = ((globalThis as Record<symbol, unknown>)[Symbol.for('vsite.runners')] ??= []) as ModuleRunner[];

/** Runs local modules, each once. esbuild bundles an ES module with those that it imports statically. */
export class ModuleRunner {
  readonly #files: UserModules;
  /** This runner, as code. */
  readonly #self = `globalThis[Symbol.for('vsite.runners')][${runners.push(this) - 1}]`;
  /** The modules that have started to run: local ones by their real path, and packages by their URL. */
  readonly #started = new Map<string, { exports: unknown; isEsModule?: boolean }>();
  /** The symbolic links that import something which is only beside their target. */
  readonly #atTarget = new Set<string>();

  constructor(files: UserModules) {
    this.#files = files;
  }

  readonly importFile = memoize(async (entry: string): Promise<Namespace> => {
    await init();
    // Modules are known to esbuild by number, so it never reads the disk, and no character of a path can confuse it.
    const modules: (Target & { locate?: Locate })[] = [{ path: entry }];
    const locateIn = (file: string): Locate | undefined => modules[Number(/^local:(\d+)$/.exec(file)?.[1])]?.locate;
    const setup = (build: Esbuild.PluginBuild): void => {
      build.onResolve({ filter: /^/ }, ({ path, importer }) => {
        if (path.startsWith('\0')) return { namespace: path.slice(1).split(':')[0], path: path.split(':')[1] };
        if (isBuiltin(path) && !/^(?:node:)?module$/.test(path)) return { path, external: true };
        let target: Target;
        try {
          target = this.#resolve(path, modules[Number(importer)]!.path!, 'import');
        } catch (detail) {
          // An error that is returned gets the place of the import statement.
          return { errors: [{ text: path, detail }] };
        }
        const keyOf = ({ path, url }: Target): string => url ?? realpathSync(path);
        const known = modules.findIndex((module) => keyOf(module) === keyOf(target));
        return { namespace: 'local', path: String(known === -1 ? modules.push(target) - 1 : known) };
      });
      build.onLoad({ filter: /^/ }, ({ namespace, path: id }) => this.#contentsOf(modules[Number(id)]!, id, namespace));
    };
    const stdin = { contents: `export * as namespace from '\0local:0';` };
    const options = { stdin, plugins: [{ name: 'vsite', setup }], outfile: 'bundle.js', tsconfigRaw: {} };
    const { outputFiles } = await esbuild()
      .build({ ...OPTIONS, ...options, bundle: true, format: 'esm', write: false })
      .catch((thrown: unknown) => Promise.reject(compileFault(thrown, entry, locateIn)));
    const [map, code] = outputFiles.map(({ text }) => text) as [string, string];
    return (await importCode(code, `${pathToFileURL(entry).href}.bundle`, locatorOf(map, locateIn)))
      .namespace as Namespace;
  });

  /** A module that is not bundled is loaded when its turn comes. As esbuild's `external`, it would run before all local code. */
  async #contentsOf(module: Target & { locate?: Locate }, id: string, part: string): Promise<Esbuild.OnLoadResult> {
    const { path, url } = module;
    const target = JSON.stringify({ path, url });
    if (part === 'load') return { contents: `await ${this.#self}.load(${target}); export {};` };
    if (part === 'exports') return { contents: `module.exports = ${this.#self}.exportsOf(${target});` };
    const outside = {
      contents: `import '\0load:${id}'; export * from '\0exports:${id}'; export { default } from '\0exports:${id}';`,
    };
    if (path === undefined || this.#started.has(realpathSync(path))) return outside;

    const source = this.#files.read(path);
    const inSource: Locate = (line, column) => source.atLine(line, column);
    module.locate = inSource;
    if (path.endsWith('.json')) return { contents: source.text, loader: 'json' };
    const { code, map } = await esbuild()
      .transform(...transformOf(source, {}))
      .catch((thrown: unknown) => Promise.reject(compileFault(thrown, path, () => inSource)));
    if (isCommonJs(path, code)) return outside;
    const inCode = locatorOf(map, () => inSource);
    module.locate = (line, column) => inCode(line - 1, column);
    const firstLine = `import * as ${SCOPE}Self from '\0local:${id}'; var ${SCOPE} = ${this.#self}.start(${JSON.stringify(path)}, ${SCOPE}Self);`;
    // As TypeScript, a module may export a type from another with a plain `export { Type } from`.
    return { contents: `${firstLine}\n${withOwnImports(code)}`, loader: /\.[cm]?tsx?$/.test(path) ? 'ts' : 'js' };
  }

  /** A bundle calls this at the start of each of its modules. */
  start(path: string, namespace: Namespace): object {
    this.#started.set(realpathSync(path), { exports: namespace, isEsModule: true });
    return this.#scopeOf(this.#atTarget.has(path) ? realpathSync(path) : path);
  }

  /** A bundle calls this for each module that it does not hold, and then `exportsOf`. */
  async load({ path, url }: Target): Promise<unknown> {
    if (path !== undefined) return this.#requireLocal(path);
    // What a `createRequire` loads must be watched and run again, as any local module is.
    const own = /^(?:node:)?module$/.test(url) && {
      createRequire: (from: unknown) => this.#requireFrom(asPath(String(from))),
    };
    const exports: unknown = own ? { ...(await import(url)), ...own } : await import(url);
    this.#started.set(url, { exports, isEsModule: true });
    return exports;
  }

  /** In the form that esbuild takes from CommonJS, where `__esModule` says that `default` is the default export. */
  exportsOf({ path, url }: Target): object {
    const { exports, isEsModule } = this.#started.get(url ?? realpathSync(path))!;
    const whole: PropertyDescriptorMap = isEsModule ? {} : { default: { value: exports, enumerable: true } };
    return Object.create(null, {
      ...Object.getOwnPropertyDescriptors(Object(exports)),
      ...whole,
      __esModule: { value: true },
    });
  }

  /** What is particular to one module. Calling it is `import()`. */
  #scopeOf(path: string): object {
    const url = pathToFileURL(path).href;
    const urlOf = ({ path, url }: Target): string => url ?? pathToFileURL(path).href;
    // As in Node, a file that is named by its path need not exist.
    const resolve = (name: string): string =>
      isPath(name) || name.startsWith('file:') ? new URL(name, url).href : urlOf(this.#resolve(name, path, 'import'));
    const importModule = async (specifier: unknown): Promise<unknown> => {
      const target = this.#resolve(String(specifier), path, 'import');
      return target.path === undefined ? this.load(target) : this.importFile(target.path);
    };
    const meta = { url, filename: path, dirname: dirname(path), resolve };
    return Object.assign(importModule, { meta, require: this.#requireFrom(path) });
  }

  #requireFrom(importer: string): NodeJS.Require {
    const native = createRequire(importer);
    const require = (specifier: string): unknown => {
      const { path, url } = this.#resolve(specifier, importer, 'require');
      return path === undefined ? native(asPath(url)) : this.#requireLocal(path);
    };
    const resolve = (specifier: string, options?: { paths?: string[] }): string => {
      const target: Target = options
        ? { path: native.resolve(specifier, options) }
        : this.#resolve(specifier, importer, 'require');
      return target.path ?? asPath(target.url);
    };
    return Object.assign(require, native, { resolve: Object.assign(resolve, native.resolve) });
  }

  /** Node's own `require` would keep the module for good, and all that it requires. */
  #requireLocal(path: string): unknown {
    const key = realpathSync(path);
    if (this.#started.has(key)) return this.#started.get(key)!.exports;
    const source = this.#files.read(path);
    const inSource: Locate = (line, column) => source.atLine(line, column);
    const module = Object.assign(new Module(path), { filename: path });
    // The module is listed before it runs, for modules that require each other.
    this.#started.set(key, module);
    let isCompiled = false;
    try {
      const { code, map } = esbuild().transformSync(...transformOf(source, { format: 'cjs' }));
      isCompiled = true;
      registerScript(
        path,
        locatorOf(map, () => inSource),
      );
      const run = compileFunction(withOwnImports(code), ['exports', 'module', SCOPE], { filename: path });
      run.call(module.exports, module.exports, module, this.#scopeOf(path));
      return module.exports;
    } catch (thrown) {
      this.#started.delete(key);
      throw isCompiled ? thrown : compileFault(thrown, path, () => inSource);
    }
  }

  #resolve(specifier: string, importer: string, kind: ImportKind): Target {
    const target = resolveModule(specifier, importer, kind, (path) => this.#files.watch(path));
    // A result that lacks the folder where the specifier leads from the link was found from the link's target.
    if (isPath(specifier) && !target.path?.startsWith(dirname(resolvePath(dirname(importer), specifier))))
      this.#atTarget.add(importer);
    return target;
  }
}

function asPath(pathOrUrl: string): string {
  return pathOrUrl.startsWith('file:') ? fileURLToPath(pathOrUrl) : pathOrUrl;
}
