import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { SourceText } from '../../diagnostics/source-text.js';
import { faultFor, placeOfError, registerScript } from './errors.js';
import type { InputFiles } from './input-files.js';
import { ownEntry } from './own-entries.js';
import { ModuleRunner, type Namespace } from './runner.js';

const IMPORT_OF_VSITE = /^(import \{[\w\s,]*\} from )(['"])vsite\2/m;
/** `f<T>(x)` is the one piece of TypeScript that is also JavaScript, with another meaning. */
const NEEDS_COMPILING = /\b(import|__dirname|__filename)\b|\brequire\s*[(.]|\bfrom\s*['"]|(?<!=)>\s*[(`]/;

let plainImports = 0;

/**
 * Imports configs and their local modules, TypeScript or not. Each runs once for a loader, so a new loader sees them as
 * they now are on disk. Installed packages are left to Node, and run once for the process.
 */
export class ModuleLoader {
  readonly files: InputFiles;
  #runner: Promise<ModuleRunner> | undefined;

  constructor(files: InputFiles) {
    this.files = files;
  }

  /** Throws a Fault at the user's line that failed. */
  async import(path: string): Promise<Namespace> {
    try {
      const plain = await importPlain(this.files.read(path));
      if (plain) return plain;
      this.#runner ??= import('./runner.js').then(({ ModuleRunner }) => new ModuleRunner(this.files));
      return await (await this.#runner).importFile(path);
    } catch (thrown) {
      throw faultFor(thrown, `${basename(path)} could not be run`, path);
    }
  }
}

/** Most configs are JavaScript that imports only vsite. Node runs those as they are, which saves starting esbuild. */
async function importPlain(source: SourceText): Promise<Namespace | undefined> {
  const [statement, names] = IMPORT_OF_VSITE.exec(source.text) ?? [];
  // The import moves to the end, so that its longer specifier shifts no column.
  const body = source.text.replace(IMPORT_OF_VSITE, (found) => found.replace(/./g, ' '));
  if (!body.includes('export default') || NEEDS_COMPILING.test(body)) return undefined;
  const name = pathToFileURL(source.path).href;
  const code = [
    body,
    statement === undefined ? '' : `;${names}${JSON.stringify(ownEntry('vsite'))};`,
    // Node caches a module by its URL, so each import needs a new one.
    `// ${++plainImports}`,
    `//# sourceURL=${name}`,
  ].join('\n');
  const url = `data:text/javascript;base64,${Buffer.from(code).toString('base64')}`;
  // Tools that rewrite stack traces, such as test runners, ignore `sourceURL`.
  registerScript(name, (line, column) => source.atLine(line, column), url);
  try {
    return (await import(url)) as Namespace;
  } catch (thrown) {
    // With no frame in the config, it did not start to run: it is TypeScript, or esbuild will locate its mistake.
    if (thrown instanceof SyntaxError && !placeOfError(thrown)) return undefined;
    throw thrown;
  }
}
