import { ignore } from '../../../base/diagnostics/diagnostic.js';
import { attempt } from '../../../base/diagnostics/fault.js';
import type { SourceText } from '../../../base/diagnostics/source-text.js';
import type { Span } from '../../../base/spans.js';
import { findFrontMatter } from '../../../content/front-matter-block.js';

/** A key that is being typed, or one value of a key. */
export interface Field extends Span {
  /** Undefined where the span is itself a key. */
  readonly key: string | undefined;
  readonly isQuoted: boolean;
  readonly isYaml: boolean;
}

/** An opening fence with nothing after it but the first key, half typed. */
const JUST_OPENED = /^(?:---|\+\+\+)\n[\w-]*\n?$/;
const KEY = /^[ \t{]*["']?([^\s"':=#[{-][^"':=\n]*?)["']?[ \t]*[:=]/;
/** What may stand before a value: a list's marks, a comma or a quote. */
const BEFORE_VALUE = /^(?:.*[[,])?[ \t]*(?:-[ \t]+)?["']?/;

/** Where a page's body starts. Front matter that is not closed yet runs to the end. */
export function bodyOffsetOf(source: SourceText): number {
  if (JUST_OPENED.test(source.text)) return source.text.length + 1;
  return attempt(ignore, () => findFrontMatter(source, ignore)?.bodyOffset ?? 0) ?? source.text.length + 1;
}

/** Reads YAML, TOML and JSON alike, line by line, since half-typed front matter does not parse. */
export function fieldAt({ text }: SourceText, offset: number): Field | undefined {
  const lines = text.slice(0, offset).split('\n');
  const before = lines.at(-1)!;
  const after = /^.*/.exec(text.slice(offset))![0];
  const isYaml = /^\s*---/.test(text);
  if (/^(?:---|\+\+\+)/.test(before + after)) return undefined;
  if (/^(?:\w[\w-]*)?$/.test(before) && !/^\s*\{/.test(text)) {
    const end = offset + /^[\w-]*/.exec(after)![0].length;
    return { key: undefined, start: offset - before.length, end, isQuoted: false, isYaml };
  }
  const key = lines.map((line) => KEY.exec(line)?.[1]).findLast(Boolean);
  if (key === undefined) return undefined;
  const value = before.slice(KEY.exec(before)?.[0].length ?? 0);
  const opening = BEFORE_VALUE.exec(value)![0];
  const start = offset - value.length + opening.length;
  const end = offset + /^[^,\]"'#}]*/.exec(after)![0].trimEnd().length;
  return { key, start, end, isQuoted: /["']$/.test(opening), isYaml };
}
