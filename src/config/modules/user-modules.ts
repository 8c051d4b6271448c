import { readFileSync, realpathSync } from 'node:fs';
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { SourceText } from '../../base/diagnostics/source-text.js';
import { errorCode } from '../../base/file-errors.js';
import { lazy, memoize } from '../../base/lazy.js';
import { ownFile } from '../../base/own-package.js';
import { readText } from '../../base/text-files.js';
import { faultFor, type Locate, placeOfError, registerScript } from './errors.js';

export type Namespace = Record<string, unknown>;

const IMPORT_OF_VSITE = /^(import \{[\w\s,]*\} from )(['"])vsite\2/m;
/** `f<T>(x)` is the one piece of TypeScript that is also JavaScript, with another meaning. */
const NEEDS_COMPILING = /\b(import|__dirname|__filename)\b|\brequire\s*[(.]|\bfrom\s*['"]|(?<!=)>\s*[(`]/;
let importCount = 0;

/** One run of a config and its local modules, as they now are on disk. Installed packages run once for the process. */
export class UserModules {
  /** Each file that a module was made from or looked for in, as it was at its first use. */
  readonly #states = new Map<string, string | undefined>();
  readonly #runner = lazy(async () => new (await import('./runner.js')).ModuleRunner(this));

  /** Not all of them exist. The list grows when a module is imported late. */
  get paths(): string[] {
    return [...this.#states.keys()];
  }

  hasChanged(): boolean {
    return [...this.#states].some(([path, state]) => stateOf(path) !== state);
  }

  watch(path: string): void {
    if (!this.#states.has(path)) this.#states.set(path, stateOf(path));
  }

  readonly read = memoize((path: string): SourceText => {
    // The state is taken first, so that a save between the two counts as a change.
    this.watch(path);
    const source = readText(path);
    this.watch(realpathSync(path));
    return source;
  });

  /** Throws a Fault at the user's line that failed. */
  async import(path: string): Promise<Namespace> {
    try {
      return (await importPlain(this.read(path))) ?? (await (await this.#runner()).importFile(path));
    } catch (thrown) {
      throw faultFor(thrown, `${basename(path)} could not be run`, path);
    }
  }
}

/** Keeps what was made by running the user's modules, until one of their files changes. */
export class CachedRun<Value> {
  modules: UserModules | undefined;
  #value: Value | undefined;

  /** `entries` are the files that `run` looks for. A run that throws or gives undefined is not kept. */
  async get(
    entries: readonly string[],
    run: (modules: UserModules) => Promise<Value | undefined>,
  ): Promise<Value | undefined> {
    if (this.#value !== undefined && !this.modules?.hasChanged()) return this.#value;
    [this.#value, this.modules] = [undefined, new UserModules()];
    for (const path of entries) this.modules.watch(path);
    return (this.#value = await run(this.modules));
  }
}

/** Runs JavaScript as an ES module. `locate` finds the user's text for a place in it. */
export function importCode(code: string, name: string, locate: Locate): Promise<Namespace> {
  // Node caches a module by its URL, so each import needs a new one.
  const text = `${code}\n// ${++importCount}\n//# sourceURL=${name}`;
  const url = `data:text/javascript;base64,${Buffer.from(text).toString('base64')}`;
  // Tools that rewrite stack traces, such as test runners, ignore `sourceURL`.
  registerScript(name, locate, url);
  return import(url) as Promise<Namespace>;
}

/** The URL of an entry point of the running vsite, which need not be installed beside the site. */
export function ownEntry(specifier: string): string | undefined {
  return /^vsite(?:\/vtl)?$/.test(specifier)
    ? pathToFileURL(ownFile(`dist${specifier.slice('vsite'.length)}/index.js`)).href
    : undefined;
}

/** Most configs are JavaScript that imports only vsite. Node runs those as they are, which saves starting esbuild. */
async function importPlain(source: SourceText): Promise<Namespace | undefined> {
  const [, names] = IMPORT_OF_VSITE.exec(source.text) ?? [];
  // The import moves to the end, so that its longer specifier shifts no column.
  const body = source.text.replace(IMPORT_OF_VSITE, (found) => found.replace(/./g, ' '));
  if (!body.includes('export default') || NEEDS_COMPILING.test(body)) return undefined;
  const code = names === undefined ? body : `${body}\n;${names}${JSON.stringify(ownEntry('vsite'))};`;
  try {
    return await importCode(code, pathToFileURL(source.path).href, (line, column) => source.atLine(line, column));
  } catch (thrown) {
    // With no frame in the config, it did not start to run: it is TypeScript, or esbuild will locate its mistake.
    if (thrown instanceof SyntaxError && !placeOfError(thrown)) return undefined;
    throw thrown;
  }
}

/** Contents rather than times, since two saves may fall within one tick of the file system's clock. */
function stateOf(path: string): string | undefined {
  try {
    return `${realpathSync(path)}\0${readFileSync(path, 'latin1')}`;
  } catch (thrown) {
    return errorCode(thrown);
  }
}
