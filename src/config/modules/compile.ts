import { SourceMap, type SourceMapping } from 'node:module';
import { dirname, extname } from 'node:path';
import type * as Esbuild from 'esbuild';
import { Fault } from '../../diagnostics/fault.js';
import type { SourceText } from '../../diagnostics/source-text.js';
import { lazy, lazyRequire } from '../../util/lazy.js';
import { brokenPackage } from '../optional-package.js';
import type { Locate } from './errors.js';

/** One module as JavaScript. */
export interface Compiled {
  readonly code: string;
  readonly locate: Locate;
}

export const esbuild = lazyRequire<typeof Esbuild>('esbuild');

/** The code is to mean what it would unbundled, so nothing is dropped, and only what this Node lacks is rewritten. */
export const COMMON_OPTIONS = {
  platform: 'node',
  target: `node${process.versions.node}`,
  charset: 'utf8',
  treeShaking: false,
  ignoreAnnotations: true,
  sourcemap: 'external',
  sourcesContent: false,
  logLevel: 'silent',
} satisfies Esbuild.CommonOptions;

export function loaderOf(path: string): Esbuild.Loader {
  const extension = extname(path).replace(/^\.[cm]?/, '');
  return (['ts', 'tsx', 'jsx', 'json'] as const).find((loader) => loader === extension) ?? 'js';
}

/** Strips the types. Throws a Fault for a syntax error. */
export async function compile(source: SourceText, options: Esbuild.TransformOptions): Promise<Compiled> {
  try {
    return compiled(source, await esbuild().transform(textOf(source), optionsFor(source, options)));
  } catch (thrown) {
    throw syntaxFault(source, thrown);
  }
}

/** The same for `require`, which cannot wait. It starts a second esbuild, so it is the slower one. */
export function compileSync(source: SourceText, options: Esbuild.TransformOptions): Compiled {
  try {
    return compiled(source, esbuild().transformSync(textOf(source), optionsFor(source, options)));
  } catch (thrown) {
    throw syntaxFault(source, thrown);
  }
}

/** The text, with a `#!` line as a comment, because it will not be at the start of a script. */
export function textOf(source: SourceText): string {
  return source.text.replace(/^#!/, '//');
}

/** Looks up a line and a column, both from 1, in a source map. The map is parsed only when there is an error. */
export function mappingsOf(json: string): (line: number, column: number) => SourceMapping | undefined {
  const map = lazy(() => new SourceMap(JSON.parse(json) as SourceMap['payload']));
  return (line, column) => {
    const entry = map().findEntry(line - 1, column - 1);
    return 'generatedLine' in entry && entry.generatedLine === line - 1 ? entry : undefined;
  };
}

/** esbuild counts a column in bytes, from 0. */
export function columnOf({ lineText, column }: Esbuild.Location): number {
  return Buffer.from(lineText).subarray(0, column).toString().length + 1;
}

function optionsFor({ path }: SourceText, options: Esbuild.TransformOptions): Esbuild.TransformOptions {
  return { ...COMMON_OPTIONS, loader: loaderOf(path), ...options };
}

function compiled(source: SourceText, { code, map }: Esbuild.TransformResult): Compiled {
  const find = mappingsOf(map);
  const locate: Locate = (line, column) => {
    const found = find(line, column);
    return found && source.atLine(found.originalLine + 1, found.originalColumn + 1);
  };
  return { code, locate };
}

function syntaxFault(source: SourceText, thrown: unknown): Fault {
  const [error] = (thrown as Partial<Esbuild.TransformFailure>).errors ?? [];
  if (!error?.location) return brokenPackage('esbuild', dirname(source.path), thrown);
  const at = source.atLine(error.location.line, columnOf(error.location));
  return new Fault('config-failed', `Syntax error: ${error.text}`, { at });
}
