import { nearestName } from '../../base/diagnostics/nearest-name.js';
import { NO_MEMBER } from '../members/method-table.js';
import { hasMethod } from '../members/reflection.js';
import { describeMiss } from '../runtime/misses.js';
import { warn } from '../runtime/problems.js';
import type { Miss, Scope } from '../runtime/program.js';
import type { Expression } from '../syntax/ast.js';
import { isTypoFor } from '../typos.js';

/**
 * `#set` and `#foreach` do nothing with null, which templates rely on for optional values. Only two causes are
 * likely mistakes: a method that does not exist, and a loop over a variable that is nearly the name of another.
 */
export function warnOfLikelyTypo({ render }: Scope, node: Expression, directive: 'set' | 'foreach'): void {
  const miss = render.lastMiss;
  if (render.report === undefined || miss?.reference !== node || miss.reference.quiet) return;
  const { name, steps } = miss.reference;
  const isUnknownMethod = miss.result === NO_MEMBER && steps[miss.step]?.type === 'method';
  const isUnknownList = directive === 'foreach' && miss.step < 0 && miss.result === undefined;
  if (isUnknownMethod || (isUnknownList && isNearlyAnother(name, miss.scope.names()))) {
    warn(render, miss.place, { isSuspicion: !miss.problem && mayBeMeant(miss), ...describeMiss(miss) });
  }
}

/** A template may try a method to learn the kind of a value, and may loop over a variable that only some callers set. */
function mayBeMeant({ reference, step, target, scope }: Miss): boolean {
  const method = reference.steps[step];
  if (method?.type !== 'method') return !scope.names().some((other) => isTypoFor(reference.name, other));
  return target === '' || [target, '', [], {}, 0].some((other) => hasMethod(other, method.name));
}

/** `$items` beside `$item` is more likely an omitted argument than a typo. */
function isNearlyAnother(name: string, names: string[]): boolean {
  const nearest = nearestName(name, names);
  return nearest !== undefined && name !== `${nearest}s`;
}
