import type { SourceText } from '../../base/diagnostics/source-text.js';
import type { Macro, Program } from '../runtime/program.js';
import type { Settings } from '../settings/settings.js';
import type { FileCache } from './file-cache.js';

/** The macro libraries: those that the host adds, and over them those that the properties name. */
export class Libraries {
  /** By name; later libraries override earlier ones. */
  readonly macros = new Map<string, Macro>();
  readonly #settings: Settings;
  readonly #files: FileCache;
  readonly #compile: (source: SourceText) => Program;
  readonly #added: Program[] = [];
  #loaded: SourceText[] | undefined;

  constructor(settings: Settings, files: FileCache, compile: (source: SourceText) => Program) {
    this.#settings = settings;
    this.#files = files;
    this.#compile = compile;
  }

  add(source: SourceText): void {
    const program = this.#compile(source);
    this.#added.push(program);
    this.#register(program);
    this.#loaded = undefined;
  }

  /** Loads the libraries on first use, and again if they have changed and `autoreload` is on. */
  refresh(): void {
    const loaded = this.#loaded;
    if (loaded !== undefined && !this.#settings.reloadLibraries) return;
    const sources = this.#sources();
    if (sources.length === loaded?.length && sources.every((source, index) => source === loaded[index])) return;
    this.#loaded = undefined;
    this.macros.clear();
    for (const program of this.#added) this.#register(program);
    for (const source of sources) this.#register(this.#compile(source));
    this.#loaded = sources;
  }

  #sources(): SourceText[] {
    const { libraries, defaultLibraries } = this.#settings;
    if (libraries !== undefined) return libraries.map((name) => this.#files.require(name));
    // A host that adds libraries itself has chosen what the default one is.
    for (const name of this.#added.length === 0 ? defaultLibraries : []) {
      const source = this.#files.find(name);
      if (source !== undefined) return [source];
    }
    return [];
  }

  #register({ macros }: Program): void {
    for (const macro of macros) this.macros.set(macro.node.name, macro);
  }
}
