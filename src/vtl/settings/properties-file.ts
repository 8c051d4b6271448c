import type { SourceText } from '../../base/diagnostics/source-text.js';

/** One `key = value`, with where its line starts. */
export interface PropertyLine {
  readonly key: string;
  readonly value: string;
  readonly offset: number;
}

/** A line, with those that a backslash at its end joins to it. A comment is never continued. */
const LOGICAL_LINE = /^[ \t\f\uFEFF]*(?:[#!].*|((?:\\\r\n|\\[^]?|[^\\\r\n])+))/gm;
const KEY_AND_VALUE = /^((?:\\.|[^\s=:\\])*)\s*[=:]?\s*([^]*)$/;
/** Velocity joins the values of a repeated key into a list. These are the keys that take one. */
const LIST_KEY = /^velocimacro\.library(?:\.path)?$|\.loader(?:\.\w+)?\.path$/;

export function propertyLines({ text }: SourceText): PropertyLine[] {
  return [...text.matchAll(LOGICAL_LINE)].flatMap(({ 0: whole, 1: line = '', index }) => {
    const [, key = '', value = ''] = KEY_AND_VALUE.exec(line.replace(/\\(?:\r\n?|\n)[ \t]*/g, '').trim()) ?? [];
    const offset = index + whole.length - line.length;
    return key === '' ? [] : [{ key: unescape(key), value: unescape(value), offset }];
  });
}

/** Reads a `velocity.properties` file. */
export function parseProperties(source: SourceText): Record<string, string> {
  const values = new Map<string, string>();
  for (const { key, value } of propertyLines(source)) {
    values.set(key, values.has(key) && LIST_KEY.test(key) ? `${values.get(key)}, ${value}` : value);
  }
  return Object.fromEntries(values);
}

/** Any other backslash stays, so that a Windows path can be written as it is. */
function unescape(text: string): string {
  return text.replace(/\\(?:u([\da-fA-F]{4})|([\\=: #!]))/g, (_, code?: string, character?: string) =>
    code === undefined ? character! : String.fromCharCode(parseInt(code, 16)),
  );
}
