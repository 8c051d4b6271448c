// Suggestions for one step of a reference. The engine and `check` both make them.
import { type Hint, suggest, type Suggestion } from '../../base/diagnostics/fix.js';
import { METHOD_REPLACEMENTS } from '../../base/diagnostics/hints/methods.js';
import { hintsIn } from '../../base/diagnostics/hints/table.js';
import { kindOf } from '../members/kinds.js';
import { hasMethod } from '../members/reflection.js';
import type { Reference, Span } from '../syntax/ast.js';
import { asString } from '../values/strings.js';

/** A reference, and its step that gave nothing. Without a step, the variable itself is undefined. */
export interface Access {
  readonly reference: Reference;
  readonly step?: Span;
  /** Brackets follow the variable. They are text, since VTL has no functions. */
  readonly isCalled?: boolean;
}

/** What to write in the place of a reference up to its faulty step, or advice, or both. */
export interface Alternative {
  readonly code?: string;
  readonly advice?: string;
}

const SIGN = /^\$!?\{?/;
const TOOL = /^\$(\w+)\./;

/** The reference before the step, without `!` and braces. */
export function ownerOf({ reference, step = reference }: Access): string {
  return reference.source
    .slice(0, step.start - reference.start)
    .replace(SIGN, '$')
    .replace(/\.$/, '');
}

/** In `code`, `@` stands for what is before the step. The step's arguments go in the place of `…`, or between `()`. */
export function suggestCode(access: Access, code: string): Suggestion {
  const { reference, step, isCalled = false } = access;
  const { source, name, start, steps } = reference;
  const sign = SIGN.exec(source)![0];
  const wrong = step ? source.slice(0, step.end - start) : sign + name;
  const args = (step && /^\.?[\w-]*[([]([^]*)[)\]]$/.exec(wrong.slice(step.start - start))?.[1]) ?? '';
  const withOwner = (text: string): string => text.replaceAll('@', () => ownerOf(access));
  const filled = (isCalled ? code.replace(/\([^(]*\)$/, '') : code)
    .replace(' … ', '$$item')
    .replace(/@|…|(?<=\()(?=\)$)/g, (mark) => (mark === '@' ? ownerOf(access) : args));
  // A directive can take the place of a whole reference only.
  const change = filled.startsWith('#')
    ? { wrong: step?.end === steps.at(-1)?.end ? source : '', right: filled }
    : { wrong, right: sign + filled.slice(1) };
  return suggest(change, withOwner(code));
}

export function hintOfAlternative(access: Access, { code, advice }: Alternative = {}): Hint | undefined {
  return code === undefined ? advice : suggestCode(access, code).and(advice);
}

/** For a property that is called as a method, or as a getter. */
export function notAMethodHint(access: Access, name: string, properties: readonly string[]): Hint | undefined {
  const wanted = name.toLowerCase();
  const property = properties.find((other) => [other, `get${other}`].some((form) => form.toLowerCase() === wanted));
  return property && suggestCode(access, `@.${property}`);
}

/**
 * For another language's name for something that VTL can do. A hint that needs one of a site's tools is given only
 * where that tool is defined.
 */
export function foreignNameHint(
  access: Access,
  value: unknown,
  name: string,
  isDefined: (variable: string) => boolean = () => true,
): Hint | undefined {
  const isDate = hasMethod(value, 'before') && hasMethod(value, 'format');
  const code = hintsIn(METHOD_REPLACEMENTS[isDate ? 'a date' : kindOf(value).noun] ?? [], name).find((found) => {
    const tool = TOOL.exec(found)?.[1];
    return tool === undefined || isDefined(tool);
  });
  return code && suggestCode(access, code);
}

/** A key that is left out, or an empty cell. A calculation with it has no result, which a template may rely on. */
export function isAbsent(value: unknown): boolean {
  return value === null || value === undefined || value === '';
}

/** How to get a number where `source` gave another kind of value. */
export function numberHint(source: string, value: unknown): string {
  if (value === null || value === undefined)
    return `${source} has no value. Check its spelling, or #set a default first.`;
  if (asString(value) !== undefined)
    return `Turn the string into a number first: #set($n = 0) #set($n = $n.parseInt(${source})).`;
  return Array.isArray(value)
    ? 'For the length of a list, use size(). To join two lists, use addAll(…).'
    : `Put a number in place of ${source}.`;
}
