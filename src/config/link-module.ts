import { createRequire } from 'node:module';
import { dirname, extname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { init, parse as findImports } from 'es-module-lexer/minimal';
import { Fault, messageOf } from '../diagnostics/fault.js';
import type { Place, SourceText } from '../diagnostics/source-text.js';

const IMPORT_META = -2;
const STATIC_IMPORT = -1;

/** The module as JavaScript that runs from anywhere, each import replaced by what `resolve` gives. Lines keep their numbers. */
export async function linkModule(
  source: SourceText,
  resolve: (specifier: string, at: Place) => Promise<string>,
): Promise<string> {
  const { path } = source;
  if (extname(path) === '.json') return `export default JSON.parse(${JSON.stringify(source.text)});`;
  const code = stripTypes(source);
  await init();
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
      const url = JSON.stringify(await resolve(specifier, at));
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

/** The module as JavaScript, line for line. JavaScript goes through too, for a syntax error with a place. */
function stripTypes(source: SourceText): string {
  const { transform } = createRequire(import.meta.url)('sucrase') as typeof import('sucrase');
  const isTypeScript = /\.[cm]?ts$/.test(source.path);
  try {
    return transform(source.text, { transforms: isTypeScript ? ['typescript'] : [], disableESTransforms: true }).code;
  } catch (thrown) {
    const { pos } = thrown as { pos?: number };
    throw new Fault('config-failed', `Syntax error: ${messageOf(thrown).replace(/ \(\d+:\d+\)$/, '')}`, {
      at: pos === undefined ? source.path : source.at(pos),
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
