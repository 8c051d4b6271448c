import { SourceMap, type SourceMapping } from 'node:module';
import type * as Esbuild from 'esbuild';
import { lazy, lazyRequire } from './lazy.js';

export const esbuild = lazyRequire<typeof Esbuild>('esbuild');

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
