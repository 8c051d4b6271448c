import { realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { compileFunction, constants } from 'node:vm';
import { type Bundle, bundle, type BundleModule, HOST, type Host } from './bundle.js';
import { type CommonJsModule, runCommonJs, type Scope } from './common-js.js';
import { failedAt, ImportError, registerScript } from './errors.js';
import type { InputFiles } from './input-files.js';
import { isPath, localTarget, Resolver, type Target } from './resolver.js';
import { scannerIsReady } from './scan.js';

import Module, { createRequire } from 'node:module';

export type Namespace = Record<string, unknown>;

/** Runs local modules, each once. Every `import()` of one that has not run makes a bundle of its own. */
export class ModuleRunner {
  readonly #files: InputFiles;
  readonly #resolver: Resolver;
  /** These three are by `Target.url`. */
  readonly #imports = new Map<string, Promise<Namespace>>();
  readonly #namespaces = new Map<string, Namespace>();
  readonly #commonJs = new Map<string, CommonJsModule>();
  #lastTurn: Promise<void> = Promise.resolve();
  #endRunningTurn: (() => void) | undefined;

  /** `node:module`, with a `createRequire` whose local files are tracked like any others. */
  readonly #nodeModule = new Proxy(Module, {
    get: (module, key): unknown =>
      key === 'createRequire'
        ? (from: string | URL) => this.#requireFrom(String(from).startsWith('file:') ? fileURLToPath(from) : `${from}`)
        : Reflect.get(module, key),
  });

  constructor(files: InputFiles) {
    this.#files = files;
    this.#resolver = new Resolver(files);
  }

  async importFile(path: string): Promise<Namespace> {
    await scannerIsReady;
    return this.#import(localTarget(path));
  }

  async #import(target: Target): Promise<Namespace> {
    const { url, path } = target;
    if (url === 'node:module') return namespaceOf(this.#nodeModule);
    if (path === undefined) return (await import(url)) as Namespace;
    if (!this.#imports.has(url)) this.#imports.set(url, this.#importInTurn(target));
    return this.#imports.get(url)!;
  }

  /** Imports take turns, because two bundles made at once would each hold a copy of the modules that they share. */
  async #importInTurn(target: Target): Promise<Namespace> {
    // The bundle that is running may be waiting for this import.
    this.#endRunningTurn?.();
    const previous = this.#lastTurn;
    let endTurn!: () => void;
    this.#lastTurn = new Promise((resolve) => (endTurn = resolve));
    await previous;
    try {
      const hasRun = (url: string): boolean => this.#namespaces.has(url) || this.#commonJs.has(url);
      const bundled = await bundle(target, { files: this.#files, resolver: this.#resolver, hasRun });
      this.#endRunningTurn = endTurn;
      await this.#run(bundled);
      return await this.#load(target);
    } finally {
      endTurn();
    }
  }

  async #run({ code, modules, locate }: Bundle): Promise<void> {
    const loaded = new Map<number, Namespace>();
    let running: string | undefined;
    const host: Host = {
      scopeOf: (id) => {
        const { target, isAtRealPath } = modules[id]!;
        return this.#scopeOf(isAtRealPath ? realpathSync(target.path!) : target.path!);
      },
      start: (id, namespace) => this.#namespaces.set((running = modules[id]!.target.url), namespace),
      load: async (id) => {
        running = undefined;
        loaded.set(id, await this.#loadChecked(modules[id]!));
      },
      exportsOf: (id) => liveExports(loaded.get(id)!),
    };
    const filename = `${modules[0]!.target.path} [bundle]`;
    registerScript(filename, locate);
    const run = compileFunction(`'use strict'; return (async () => {\n${code}\n})();`, [HOST], {
      filename,
      lineOffset: -1,
      importModuleDynamically: constants.USE_MAIN_CONTEXT_DEFAULT_LOADER,
    });
    try {
      await run(host);
    } catch (thrown) {
      // A later import must fail as well, rather than get a module that ran only in part.
      if (running !== undefined) this.#namespaces.delete(running);
      throw thrown;
    }
  }

  /** Loads a module that is outside the bundle. Only now can it be known whether it has the names that are imported. */
  async #loadChecked({ target, importers }: BundleModule): Promise<Namespace> {
    const namespace = await this.#load(target).catch((thrown: unknown) => {
      throw failedAt(importers[0]?.at(), thrown);
    });
    for (const { specifier, names, at } of importers) {
      const missing = names.find((name) => !(name in namespace));
      if (missing === undefined) continue;
      throw failedAt(at(), new ImportError('ERR_MISSING_EXPORT', `"${specifier}" has no export named "${missing}".`));
    }
    return namespace;
  }

  async #load(target: Target): Promise<Namespace> {
    if (target.path === undefined) return this.#import(target);
    return this.#namespaces.get(target.url) ?? namespaceOf(this.#requireLocal(target.url));
  }

  #scopeOf(path: string): Scope {
    const url = pathToFileURL(path).href;
    const resolve = (specifier: unknown): Target => this.#resolver.resolve(String(specifier), path, 'import');
    const meta = {
      url,
      filename: path,
      dirname: dirname(path),
      // As in Node, a file that is named by its path need not exist.
      resolve: (specifier: string) =>
        isPath(specifier) || specifier.startsWith('file:') ? new URL(specifier, url).href : resolve(specifier).url,
    };
    const importModule = async (specifier: unknown): Promise<Namespace> => this.#import(resolve(specifier));
    return Object.assign(importModule, { meta, require: this.#requireFrom(path) });
  }

  #requireFrom(path: string): NodeJS.Require {
    const native = createRequire(path);
    const idOf = ({ url }: Target): string => (url.startsWith('file:') ? fileURLToPath(url) : url);
    const require = (specifier: string): unknown => {
      const target = this.#resolver.resolve(specifier, path, 'require');
      if (target.url === 'node:module') return this.#nodeModule;
      if (target.path === undefined) return native(idOf(target));
      return this.#namespaces.get(target.url) ?? this.#requireLocal(target.url);
    };
    const resolve = (specifier: string, options?: { paths?: string[] }): string =>
      options || Module.isBuiltin(specifier)
        ? native.resolve(specifier, options)
        : idOf(this.#resolver.resolve(specifier, path, 'require'));
    return Object.assign(require, native, { resolve: Object.assign(resolve, native.resolve) });
  }

  #requireLocal(url: string): unknown {
    const known = this.#commonJs.get(url);
    if (known) return known.exports;
    const path = fileURLToPath(url);
    const scope = this.#scopeOf(path);
    const module = Object.assign(new Module(path), { filename: path, require: scope.require });
    // It is listed before it runs, for modules that require each other.
    this.#commonJs.set(url, module);
    try {
      runCommonJs(this.#files.read(path), module, scope);
    } catch (thrown) {
      this.#commonJs.delete(url);
      throw thrown;
    }
    return module.exports;
  }
}

/** What an import of JSON or CommonJS gives: each key by its name, and the whole as the default. */
function namespaceOf(exported: unknown): Namespace {
  const namespace = gettersFor(Object(exported) === exported ? (exported as Namespace) : {});
  return Object.defineProperty(namespace, 'default', { value: exported, enumerable: true });
}

/** `__esModule` tells esbuild that `default` is the default export. */
function liveExports(namespace: Namespace): Namespace {
  return Object.defineProperty(gettersFor(namespace), '__esModule', { value: true, enumerable: false });
}

function gettersFor(values: Namespace): Namespace {
  const getters = Object.create(null) as Namespace;
  for (const name of Object.keys(values))
    Object.defineProperty(getters, name, { get: () => values[name], enumerable: true, configurable: true });
  return getters;
}
