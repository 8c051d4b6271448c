import { dirname, extname } from 'node:path';
import { parse } from 'es-module-lexer/minimal';
import type * as Esbuild from 'esbuild';
import { Fault } from '../../base/diagnostics/fault.js';
import type { SourceText } from '../../base/diagnostics/source-text.js';
import { columnOf, mappingsOf } from '../../base/esbuild.js';
import { replaceSpans } from '../../base/spans.js';
import { brokenPackage } from '../optional-package.js';
import { ImportError, type Locate } from './errors.js';

/** The variable by which a module reaches its scope. It is as long as `import`, so that calling it shifts no column. */
export const SCOPE = '$vsite';
/** The code is to mean what it would unbundled, so nothing is dropped. */
export const OPTIONS = {
  platform: 'node',
  target: `node${process.versions.node}`,
  charset: 'utf8',
  treeShaking: false,
  ignoreAnnotations: true,
  sourcemap: 'external',
  sourcesContent: false,
  logLevel: 'silent',
} satisfies Esbuild.CommonOptions;
/** esbuild replaces these only where the module does not declare them itself. */
const DEFINE = {
  'import.meta': `${SCOPE}.meta`,
  require: `${SCOPE}.require`,
  __dirname: `${SCOPE}.meta.dirname`,
  __filename: `${SCOPE}.meta.filename`,
};
const STATIC_IMPORT = -1;

/** The arguments with which esbuild strips the types of one module. */
export function transformOf(
  { path, text }: SourceText,
  options: Esbuild.TransformOptions,
): [string, Esbuild.TransformOptions] {
  const loader = (['ts', 'tsx', 'jsx', 'json'] as const).find((name) => extname(path).replace(/^\.[cm]?/, '') === name);
  // A `#!` line will not be at the start of a script.
  return [text.replace(/^#!/, '//'), { ...OPTIONS, ...options, loader: loader ?? 'js', define: DEFINE }];
}

/** Turns `import()` into a call of the scope, since esbuild has no hook for a computed name, and drops `with { type }`. */
export function withOwnImports(code: string): string {
  const replacements = parse(code)[0].flatMap(({ d: kind, ss: start, e: end, se: statementEnd }) => {
    if (kind >= 0) return { start, end: start + SCOPE.length, text: SCOPE };
    return kind === STATIC_IMPORT ? { start: end + 1, end: statementEnd, text: '' } : [];
  });
  return replaceSpans(code, replacements);
}

/** The code decides, since few sites have a package.json with a `type`. */
export function isCommonJs(path: string, code: string): boolean {
  // As an ES module, a file that assigns to module.exports would export nothing, without a word.
  if (/^\s*module\.exports\s*=/m.test(code)) return true;
  const [imports, exports] = parse(code);
  if (exports.length > 0 || imports.some(({ d: kind }) => kind === STATIC_IMPORT)) return false;
  return /\.c[jt]s$/.test(path) || /\bmodule\.exports\b|\bexports\s*[.[,)]/.test(code);
}

export function locatorOf(map: string, locateIn: (file: string) => Locate | undefined): Locate {
  const find = mappingsOf(map);
  return (line, column) => {
    const found = find(line, column);
    return found && locateIn(found.originalSource)?.(found.originalLine + 1, found.originalColumn + 1);
  };
}

/** For what esbuild has thrown. `locateIn` takes a file as esbuild names it. */
export function compileFault(thrown: unknown, path: string, locateIn: (file: string) => Locate | undefined): unknown {
  const [error] = (thrown as Partial<Esbuild.BuildFailure>).errors ?? [];
  if (error === undefined) return brokenPackage('esbuild', dirname(path), thrown);
  // `detail` is what our own plugin has thrown.
  const { location, text, detail } = error;
  const at = (location && locateIn(location.file)?.(location.line, columnOf(location))) ?? path;
  if (detail instanceof ImportError) return Object.assign(detail, { at });
  return detail ?? new Fault('config-failed', `Syntax error: ${text.replace(/ in "local:\d+"/, '')}`, { at });
}
