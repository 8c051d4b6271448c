import { didYouMean, nearestName } from '../../diagnostics/nearest-name.js';
import { flipCase } from '../members/host-objects.js';
import { HOST, kindOf } from '../members/kinds.js';
import { NO_MEMBER } from '../members/method-table.js';
import { hasMethod, methodNames, propertyNames } from '../members/reflection.js';
import type { Reference } from '../syntax/ast.js';
import { foreignNameHint } from './method-hints.js';
import type { Problem } from './problems.js';
import type { Miss } from './program.js';

const METHODS_SHOWN = 10;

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
  return { code: 'undefined-reference', ...explain(miss) };
}

function explain(miss: Miss): Omit<Problem, 'code'> {
  const { reference, step: index, target, result, scope } = miss;
  const path = pathOf(reference, index);
  const ifAbsent = scope.render.environment.settings.strict
    ? 'References are strict. If it may be absent, test it with #if first.'
    : `If it may be absent, write $!${reference.source.replace(/^\$!?/, '')}, or test it with #if.`;
  const step = reference.steps[index];
  if (result !== undefined && result !== NO_MEMBER) return { message: `${path} is null.`, hint: ifAbsent };
  if (step === undefined) {
    return { message: `${path} is undefined.`, hint: () => suggest('$', reference.name, scope.names()) ?? ifAbsent };
  }

  const owner = pathOf(reference, index - 1);
  const { noun, methods } = kindOf(target);
  if (step.type === 'index') {
    const cause = result === NO_MEMBER ? `is ${noun}, which takes no such index` : 'has no such key';
    return { message: `${path} is undefined: ${owner} ${cause}.`, hint: ifAbsent };
  }
  if (step.type === 'property') {
    const cause = result === NO_MEMBER ? `is ${noun}, which has no property` : 'has no key';
    const hint = (): string => propertyHint(miss, owner, step.name) ?? ifAbsent;
    return { message: `${path} is undefined: ${owner} ${cause} "${step.name}".`, hint };
  }
  const signatures = methods.signatures(step.name);
  if (signatures.length > 0) {
    const message = `${path} is undefined: ${step.name} does not take these arguments.`;
    return { message, hint: `On ${noun} it is ${signatures.join(' or ')}.` };
  }
  const hint = (): string => methodHint(miss, owner, step.name);
  return { message: `${path} is undefined: ${owner} is ${noun}, which has no method "${step.name}".`, hint };
}

function suggest(prefix: string, name: string, names: string[]): string | undefined {
  // A hyphen is part of a name, which surprises those who write `$year-$month` or `$n-1`.
  const beforeHyphen = name.split('-', 1)[0]!;
  if (beforeHyphen !== name && names.includes(beforeHyphen)) {
    return `A hyphen is part of a name. Write \${${prefix.slice(1)}${beforeHyphen}} to end the name before it.`;
  }
  return didYouMean(name, names, (nearest) => prefix + nearest);
}

function propertyHint({ target, scope, result }: Miss, owner: string, name: string): string | undefined {
  // A key that is merely absent may share its name with a method of the host's, as `$page.image` does.
  const isMethod = result === NO_MEMBER ? hasMethod(target, name) : kindOf(target).methods.signatures(name).length > 0;
  if (isMethod) return `Did you mean ${owner}.${name}()?`;
  const nearest =
    foreignNameHint(target, owner, name) ??
    suggest(`${owner}.`, name, propertyNames(target, scope.render.environment.publicFields));
  if (nearest !== undefined || result !== NO_MEMBER || typeof target === 'object') return nearest;
  return `If ".${name}" is plain text, write \${${owner.slice(1)}}.${name}.`;
}

function methodHint({ target, scope }: Miss, owner: string, name: string): string {
  const properties = propertyNames(target, scope.render.environment.publicFields);
  const property = [name, flipCase(name.replace(/^get/, ''))].find((candidate) => properties.includes(candidate));
  if (property !== undefined) return `Did you mean ${owner}.${property}?`;
  const foreignName = foreignNameHint(target, owner, name);
  if (foreignName !== undefined) return foreignName;
  const methods = methodNames(target);
  const method = nearestName(name, methods) ?? methods.find((other) => other.startsWith(name));
  if (method !== undefined) return `Did you mean ${owner}.${method}()?`;
  const own = methods.filter((other) => !HOST.methods.names().includes(other));
  return own.length === 0 ? `Leave out .${name}().` : `Its methods include ${own.slice(0, METHODS_SHOWN).join(', ')}.`;
}
