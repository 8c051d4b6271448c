import { translate, type Translation } from './regex-translator.js';

interface Compiled {
  readonly anywhere: RegExp;
  readonly whole: RegExp;
  readonly groups: Translation['groups'];
}

/** Literal text, or the number of a JavaScript group. */
type ReplacementPart = string | number;

const CACHE_SIZE = 500;
const REPLACEMENT_TOKEN = /\\([^]?)|\$(?:(\d+)|\{([^}]*)\})?|[^\\$]+/g;
const cache = new Map<string, Compiled>();

/** Java's `String.matches`: whether the whole text matches. */
export function matches(text: string, regex: string): boolean {
  return compile(regex).whole.test(text);
}

export function replaceAll(text: string, regex: string, replacement: string): string {
  return replace(text, regex, replacement, Infinity);
}

export function replaceFirst(text: string, regex: string, replacement: string): string {
  return replace(text, regex, replacement, 1);
}

/** Java's `String.split`. A positive limit bounds the number of pieces; 0 drops the empty ones at the end. */
export function split(text: string, regex: string, limit = 0): string[] {
  const pieces: string[] = [];
  let start = 0;
  for (const match of text.matchAll(compile(regex).anywhere)) {
    if (pieces.length === limit - 1) break;
    const end = match.index + match[0].length;
    if (end === 0) continue;
    pieces.push(text.slice(start, match.index));
    start = end;
  }
  if (start === 0) return [text];
  pieces.push(text.slice(start));
  while (limit === 0 && pieces.at(-1) === '') pieces.pop();
  return pieces;
}

function replace(text: string, regex: string, replacement: string, times: number): string {
  const { anywhere, groups } = compile(regex);
  let parts: ReplacementPart[] | undefined;
  let result = '';
  let start = 0;
  for (const match of text.matchAll(anywhere)) {
    // As in Java, a faulty replacement goes unnoticed until something matches.
    parts ??= parseReplacement(replacement, groups);
    result += text.slice(start, match.index);
    for (const part of parts) result += typeof part === 'string' ? part : (match[part] ?? '');
    start = match.index + match[0].length;
    if (--times === 0) break;
  }
  return result + text.slice(start);
}

function parseReplacement(replacement: string, groups: Compiled['groups']): ReplacementPart[] {
  const fail = (cause: string): never => {
    throw new Error(`The replacement "${replacement}" ${cause}.`);
  };
  const group = (key: number | string): number =>
    groups.get(key) ?? fail(`refers to group ${key}, which the pattern does not have; write \\$ for a dollar sign`);
  return [...replacement.matchAll(REPLACEMENT_TOKEN)].flatMap(([token, escaped, digits, name]): ReplacementPart[] => {
    if (escaped !== undefined) return [escaped || fail('ends in a lone backslash; write \\\\ for one')];
    if (name !== undefined) return [group(name)];
    if (digits === undefined)
      return [token === '$' ? fail('has a $ with no group; write \\$ for a dollar sign') : token];
    let length = 1;
    while (length < digits.length && groups.has(Number(digits.slice(0, length + 1)))) length++;
    return [group(Number(digits.slice(0, length))), digits.slice(length)];
  });
}

function compile(regex: string): Compiled {
  let compiled = cache.get(regex);
  if (compiled === undefined) {
    const { source, flags, groups } = translate(regex);
    compiled = { anywhere: new RegExp(source, `${flags}g`), whole: new RegExp(`^(?:${source})$`, flags), groups };
    if (cache.size >= CACHE_SIZE) cache.clear();
    cache.set(regex, compiled);
  }
  return compiled;
}
