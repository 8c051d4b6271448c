// Whether a name that nothing defines was surely meant as VTL. A page may also hold `$el` or `this.#load()` as text.
import type { Place, SourceText } from '../../base/diagnostics/source-text.js';
import { perSource } from '../per-source.js';
import type { MacroCall, Reference } from '../syntax/ast.js';
import { surroundingsOf } from '../syntax/surroundings.js';
import { isTypoFor } from '../typos.js';

const OWN_VARIABLES = ['foreach', 'bodyContent', 'velocityCount', 'velocityHasNext'];
const BOUND_BY_DIRECTIVE = /#\{?(?:set|define|foreach)\}?\s*\(\s*\$!?\{?([\w-]+)/g;
/** A declaration, the parameters of a function, or an assignment. */
const BOUND_BY_CODE =
  /\b(?:const|let|var|function|for)\b[^=;)\n]{0,200}|\([^()\n]{0,200}\)\s*=>|(?<![\w$.-])\$?\w+\s*=(?!=)/g;

const namesBoundIn = perSource(({ text }: SourceText) => ({
  byDirectives: new Set(Array.from(text.matchAll(BOUND_BY_DIRECTIVE), ([, name]) => name)),
  byCode: new Set(
    text
      .replace(BOUND_BY_DIRECTIVE, '')
      .match(BOUND_BY_CODE)
      ?.flatMap((binding) => binding.match(/\$?\w+/g) ?? []),
  ),
}));

/** Whether a directive in the file gives the variable a value, in any branch. */
export function bindsVariable(source: SourceText, name: string): boolean {
  return namesBoundIn(source).byDirectives.has(name);
}

/**
 * For an undefined variable. `known` are the names of the variables at that place. `isFamiliar` says that the name has a
 * meaning elsewhere in the site, which proves nothing in code: a script may have a `${title}` of its own.
 */
export function isSurelyVariable(reference: Reference, at: Place, known: string[], isFamiliar = false): boolean {
  // In Velocity 1.7, the first name in `$year-$month` ends with the hyphen.
  const name = reference.name.split('-', 1)[0]!;
  const isInCode = surroundingsOf(at) === 'code';
  const nameInCode = reference.source.startsWith('${') ? name : `$${name}`;
  if (isInCode && namesBoundIn(at.source).byCode.has(nameInCode)) return false;
  // `$DATE` is a shell's variable. And one more letter often makes another word: `$pager` is usual in a script.
  const mayBeMeant = (other: string): boolean => /[a-z]/.test(name) && !(isInCode && name.length > other.length);
  const isNear = (other: string): boolean =>
    other === name || other === reference.name || (mayBeMeant(other) && isTypoFor(name, other));
  if ([...known, ...OWN_VARIABLES].some(isNear)) return true;
  return !isInCode && (isFamiliar || bindsVariable(at.source, reference.name));
}

/** Whether a name is a member in code, such as Vue's `this.$data.name`, or a private method: `this.#load()`. */
export function isMemberInCode(at: Place): boolean {
  return /[\w)]\.$/.test(at.source.text.slice(Math.max(0, at.offset - 2), at.offset)) && surroundingsOf(at) === 'code';
}

/** Whether a call may be prose, such as `#hashtag (new)`. */
export function mayBeProse({ source, body }: MacroCall): boolean {
  return /^[^(]*\s\(/.test(source) && body === undefined;
}

/** For a call with parentheses that no macro answers. `known` are the names of the macros and the directives. */
export function isSurelyCall(call: MacroCall, at: Place, known: string[]): boolean {
  if (call.body !== undefined) return true;
  if (isMemberInCode(at)) return false;
  const mayBeText = mayBeProse(call) || ['code', 'url'].includes(surroundingsOf(at));
  return (
    !mayBeText || /\$!?\{?(?:page|site|data)\b/.test(call.source) || known.some((one) => isTypoFor(call.name, one))
  );
}
