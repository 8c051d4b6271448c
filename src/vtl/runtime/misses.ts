import { didYouMean, nearestName } from '../../diagnostics/nearest-name.js';
import { HOST, kindOf } from '../members/kinds.js';
import { NO_MEMBER } from '../members/method-table.js';
import { hasMethod, methodMembers, methodNames, propertyNames } from '../members/reflection.js';
import * as messages from '../messages.js';
import type { Reference } from '../syntax/ast.js';
import { foreignNameHint } from './method-hints.js';
import type { Problem } from './problems.js';
import type { Miss } from './program.js';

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

function explain(miss: Miss): Omit<Problem, 'code'> {
  const { reference, step: index, target, result, scope } = miss;
  const { settings, hintForUndefined, variables } = scope.render.environment;
  const path = pathOf(reference, index);
  const ifAbsent = settings.strict
    ? 'References are strict. If it may be absent, test it with #if first.'
    : messages.ifAbsentHint(reference.source);
  const fromHost = (): string | undefined => hintForUndefined?.(path, (name) => scope.get(variables.named(name)));
  const step = reference.steps[index];
  if (result !== undefined && result !== NO_MEMBER) return { message: `${path} is null.`, hint: ifAbsent };
  if (step === undefined) {
    const inLoop = (): string | undefined =>
      scope.get(variables.named('foreach')) ? messages.loopCounterHint(reference.name) : undefined;
    const hint = (): string => inLoop() ?? fromHost() ?? suggest('$', reference.name, scope.names()) ?? ifAbsent;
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
    return because(`${owner} ${cause}`, ifAbsent);
  }
  const { name } = step;
  if (step.type === 'property') {
    const cause =
      result === NO_MEMBER ? messages.lacksMember(owner, noun, 'property', name) : messages.lacksKey(owner, name);
    const key = messages.hyphenatedName(miss.place.source.text, step);
    if (key !== undefined && propertyNames(target).includes(key))
      return because(cause, messages.hyphenatedKeyHint(owner, key));
    return because(cause, () => fromHost() ?? emptyHint(miss, owner) ?? propertyHint(miss, owner, name) ?? ifAbsent);
  }
  const overloads = methodMembers(target, name);
  if (overloads.length > 0) return because(messages.refusesArguments(name), messages.overloadsHint(noun, overloads));
  return because(
    messages.lacksMember(owner, noun, 'method', name),
    () => emptyHint(miss, owner) ?? methodHint(miss, owner, name),
  );
}

/** An empty cell among dates or numbers is text. It has none of their members, and counts as true. */
function emptyHint({ target, reference }: Miss, owner: string): string | undefined {
  return target === '' ? messages.ifEmptyHint(owner, reference.source) : undefined;
}

function suggest(prefix: string, name: string, names: string[]): string | undefined {
  return messages.hyphenHint(prefix, name, names) ?? didYouMean(name, names, (nearest) => prefix + nearest);
}

function propertyHint({ target, scope, result }: Miss, owner: string, name: string): string | undefined {
  // A key that is merely absent may share its name with a method of the host's, as `$page.image` does.
  const isMethod = result === NO_MEMBER ? hasMethod(target, name) : kindOf(target).methods.members(name).length > 0;
  if (isMethod) return `Did you mean ${owner}.${name}()?`;
  const nearest =
    foreignNameHint(target, owner, name) ??
    suggest(`${owner}.`, name, propertyNames(target, scope.render.environment.publicFields));
  if (nearest !== undefined || result !== NO_MEMBER || typeof target === 'object') return nearest;
  return messages.plainTextHint(owner, name);
}

function methodHint({ target, scope }: Miss, owner: string, name: string): string {
  const properties = propertyNames(target, scope.render.environment.publicFields);
  const hint = messages.notAMethodHint(owner, name, properties) ?? foreignNameHint(target, owner, name);
  if (hint !== undefined) return hint;
  const methods = methodNames(target);
  const method = nearestName(name, methods) ?? methods.find((other) => other.startsWith(name));
  if (method !== undefined) return `Did you mean ${owner}.${method}()?`;
  const own = methods.filter((other) => !HOST.methods.names().includes(other));
  return own.length === 0 ? `Leave out .${name}().` : messages.methodsHint(own);
}
