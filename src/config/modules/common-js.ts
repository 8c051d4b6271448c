import { compileFunction, constants } from 'node:vm';
import type { SourceText } from '../../diagnostics/source-text.js';
import { compileSync, loaderOf, textOf } from './compile.js';
import { type Locate, registerScript } from './errors.js';
import { scan, SCOPE } from './scan.js';

export interface CommonJsModule {
  exports: unknown;
}

/** What is particular to one module. Calling it is `import()`. */
export interface Scope {
  (specifier: unknown): Promise<unknown>;
  readonly require: NodeJS.Require;
  readonly meta: Pick<ImportMeta, 'url' | 'filename' | 'dirname' | 'resolve'>;
}

const PARAMETERS = ['exports', 'require', 'module', '__filename', '__dirname', SCOPE];

/** Runs a local file as `require` does, and fills in `module`. Node's own `require` would keep it, and all that it requires. */
export function runCommonJs(source: SourceText, module: CommonJsModule, scope: Scope): void {
  if (loaderOf(source.path) === 'json') {
    module.exports = parseJson(source);
    return;
  }
  const { require, meta } = scope;
  functionOf(source).call(module.exports, module.exports, require, module, meta.filename, meta.dirname, scope);
}

function parseJson(source: SourceText): unknown {
  try {
    return JSON.parse(source.text);
  } catch (thrown) {
    // This throws with the line and the column, which JSON.parse does not give.
    compileSync(source, {});
    throw thrown;
  }
}

function functionOf(source: SourceText): (...values: unknown[]) => void {
  const wrap = (code: string, locate: Locate): ReturnType<typeof functionOf> => {
    registerScript(source.path, locate);
    const options = { filename: source.path, importModuleDynamically: constants.USE_MAIN_CONTEXT_DEFAULT_LOADER };
    return compileFunction(scan(code).code, PARAMETERS, options) as ReturnType<typeof functionOf>;
  };
  if (loaderOf(source.path) === 'js') {
    try {
      return wrap(textOf(source), (line, column) => source.atLine(line, column));
    } catch {
      // It is an ES module, which esbuild converts, or it has a syntax error, which esbuild locates.
    }
  }
  const { code, locate } = compileSync(source, { format: 'cjs', define: { 'import.meta': `${SCOPE}.meta` } });
  return wrap(code, locate);
}
