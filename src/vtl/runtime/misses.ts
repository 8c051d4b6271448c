import type { Hint } from '../../base/diagnostics/fix.js';
import { nearestName } from '../../base/diagnostics/nearest-name.js';
import { HOST, kindOf, STRING } from '../members/kinds.js';
import { NO_MEMBER } from '../members/method-table.js';
import { hasMethod, methodMembers, methodNames, propertyNames } from '../members/reflection.js';
import * as messages from '../messages.js';
import type { Reference } from '../syntax/ast.js';
import { surroundingsOf } from '../syntax/surroundings.js';
import { bindsVariable, isMemberInCode, isSurelyVariable } from './certainty.js';
import type { Miss, Problem } from './program.js';
import { type Access, foreignNameHint, hintOfAlternative, notAMethodHint, suggestCode } from './step-hints.js';

/** The reference up to and including a step; -1 gives the variable alone. */
export function pathOf({ name, steps }: Reference, lastStep: number): string {
  const parts = steps.slice(0, lastStep + 1).map((step) => {
    if (step.type === 'index') return '[…]';
    return step.type === 'property' ? `.${step.name}` : `.${step.name}(${step.args.length > 0 ? '…' : ''})`;
  });
  return `$${name}${parts.join('')}`;
}

/** Names the step of a reference that gave nothing, and suggests what may have been meant. */
export function describeMiss(miss: Miss): Problem {
  return miss.problem ?? { code: 'undefined-reference', ...explain(miss) };
}

/** Whether a reference with no value may be meant as text, as `$el` in a script is. */
export function mayBeText(miss: Miss): boolean {
  const { reference, place, scope, step, result } = miss;
  if (isMemberInCode(place)) return true;
  if (step >= 0 || result !== undefined) return false;
  const { calls, unsetNames = [] } = scope.render;
  const isFamiliar =
    (hostHint(miss) ?? macroHint(miss)) !== undefined ||
    calls.some((call) => bindsVariable(call.place.source, reference.name));
  return !isSurelyVariable(reference, place, [...scope.names(), ...unsetNames], isFamiliar);
}

function accessOf(miss: Miss): Access {
  return { reference: miss.reference, step: miss.reference.steps[miss.step], isCalled: isCalled(miss) };
}

function hostHint(miss: Miss): Hint | undefined {
  const { reference, step, scope } = miss;
  const { hintForUndefined, variables } = scope.render.environment;
  const path = pathOf(reference, step);
  const found = hintForUndefined?.(isCalled(miss) ? `${path}()` : path, (name) => scope.get(variables.named(name)));
  return hintOfAlternative(accessOf(miss), found);
}

function explain(miss: Miss): Omit<Problem, 'code'> {
  const { reference, step: index, target, result, scope } = miss;
  const { settings, variables } = scope.render.environment;
  const path = pathOf(reference, index);
  const ifAbsent = settings.strict
    ? 'References are strict. If it may be absent, test it with #if first.'
    : messages.ifAbsentHint(reference.source);
  const step = reference.steps[index];
  if (result !== undefined && result !== NO_MEMBER) {
    // Velocity takes a bare word among a method's arguments for null.
    const word = step?.type === 'method' ? step.args.find((arg) => arg.type === 'word') : undefined;
    return {
      message: `${path} is null.`,
      hint: word ? messages.bareWord(word.name).hint : () => withArgumentsHint(miss, ifAbsent),
    };
  }
  if (step === undefined) {
    const inLoop = (): string | undefined =>
      scope.get(variables.named('foreach')) ? messages.loopCounterHint(reference.name) : undefined;
    const hint = (): Hint =>
      inLoop() ??
      bodyHint(miss) ??
      macroHint(miss) ??
      hostHint(miss) ??
      nearestHint(miss, '$', reference.name, scope.names()) ??
      functionHint(miss) ??
      inScriptHint(miss) ??
      ifAbsent;
    return { message: messages.isUndefined(path), hint };
  }

  const owner = pathOf(reference, index - 1);
  const { noun } = kindOf(target);
  const because = (cause: string, hint: Problem['hint']): Omit<Problem, 'code'> => ({
    message: messages.isUndefined(path, cause),
    hint,
  });
  if (step.type === 'index') {
    const cause = result === NO_MEMBER ? `is ${noun}, which takes no such index` : 'has no such key';
    const isText = result === NO_MEMBER && kindOf(target) === STRING;
    return because(`${owner} ${cause}`, isText ? suggestCode(accessOf(miss), '@.charAt(…)') : ifAbsent);
  }
  const { name } = step;
  if (step.type === 'property') {
    const cause =
      result === NO_MEMBER ? messages.lacksMember(owner, noun, 'property', name) : messages.lacksKey(owner, name);
    const key = messages.hyphenatedName(miss.place.source.text, step);
    if (key !== undefined && propertyNames(target).includes(key))
      return because(cause, messages.hyphenatedKeyHint(owner, key));
    return because(
      cause,
      () => hostHint(miss) ?? emptyHint(miss, owner) ?? propertyHint(miss, owner, name) ?? ifAbsent,
    );
  }
  const overloads = methodMembers(target, name);
  if (overloads.length > 0)
    return because(messages.refusesArguments(name), foreignHint(miss, name) ?? messages.overloadsHint(noun, overloads));
  return because(
    messages.lacksMember(owner, noun, 'method', name),
    () => hostHint(miss) ?? emptyHint(miss, owner) ?? methodHint(miss, name),
  );
}

/** A method gives null for arguments that are misspelt, of the wrong kind or in the wrong order. */
function withArgumentsHint({ reference, step: index, target }: Miss, ifAbsent: string): string {
  const step = reference.steps[index];
  const overloads = step?.type === 'method' && step.args.length > 0 ? methodMembers(target, step.name) : [];
  if (overloads.length === 0) return ifAbsent;
  const { hint } = messages.wrongMethodArguments(pathOf(reference, index - 1), overloads, 0);
  return `Check its arguments. ${hint}\n${ifAbsent}`;
}

function isCalled({ reference, place }: Miss): boolean {
  return reference.steps.length === 0 && place.source.text[reference.end] === '(';
}

function bodyHint({ reference, scope: { render } }: Miss): string | undefined {
  const name = /^#(\w+)$/.exec(render.calls.at(-1)?.label ?? '')?.[1];
  return name && reference.name === render.environment.settings.bodyName ? messages.withoutBodyHint(name) : undefined;
}

function macroHint(miss: Miss): string | undefined {
  const { name } = miss.reference;
  const isMacro = isCalled(miss) && [...miss.scope.render.macros.names()].includes(name);
  return isMacro ? `It is a macro, so call it as #${name}(…).` : undefined;
}

function functionHint(miss: Miss): string | undefined {
  return isCalled(miss) ? 'VTL has no functions. Call a method of a value or a tool, or a macro.' : undefined;
}

/** `$el` and `${name}` are usual in JavaScript, where a quiet reference would break the script. */
function inScriptHint({ reference, place }: Miss): string | undefined {
  if (surroundingsOf(place) !== 'code') return undefined;
  return `If it is JavaScript or other code, write #[[${reference.source}]]#, or put the whole script in #[[…]]#.`;
}

function foreignHint(miss: Miss, name: string): Hint | undefined {
  return foreignNameHint(accessOf(miss), miss.target, name, (variable) => miss.scope.names().includes(variable));
}

/** An empty cell among dates or numbers is text. It has none of their members, and counts as true. */
function emptyHint({ target, reference }: Miss, owner: string): string | undefined {
  return target === '' ? messages.ifEmptyHint(owner, reference.source) : undefined;
}

function nearestHint(miss: Miss, prefix: string, name: string, names: string[]): Hint | undefined {
  const nearest = nearestName(name, names);
  const code = `${miss.step < 0 ? '$' : '@.'}${nearest}`;
  return messages.hyphenHint(prefix, name, names) ?? (nearest && suggestCode(accessOf(miss), code));
}

function propertyHint(miss: Miss, owner: string, name: string): Hint | undefined {
  const { target, scope, result } = miss;
  // A key that is merely absent may share its name with a method of the host's, as `$page.image` does.
  const isMethod = result === NO_MEMBER ? hasMethod(target, name) : kindOf(target).methods.members(name).length > 0;
  if (isMethod) return suggestCode(accessOf(miss), `@.${name}()`);
  const nearest =
    foreignHint(miss, name) ??
    nearestHint(miss, `${owner}.`, name, propertyNames(target, scope.render.environment.publicFields));
  if (nearest !== undefined || result !== NO_MEMBER || typeof target === 'object') return nearest;
  return messages.plainTextHint(owner, name);
}

function methodHint(miss: Miss, name: string): Hint {
  const { target, scope } = miss;
  const properties = propertyNames(target, scope.render.environment.publicFields);
  const hint = notAMethodHint(accessOf(miss), name, properties) ?? foreignHint(miss, name);
  if (hint !== undefined) return hint;
  const methods = methodNames(target);
  const method = nearestName(name, methods) ?? methods.find((other) => other.startsWith(name));
  if (method !== undefined) return suggestCode(accessOf(miss), `@.${method}()`);
  const own = methods.filter((other) => !HOST.methods.names().includes(other));
  return own.length === 0 ? `Leave out .${name}().` : messages.methodsHint(own);
}
