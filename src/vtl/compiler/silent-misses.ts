import { nearestName } from '../../diagnostics/nearest-name.js';
import { NO_MEMBER } from '../members/method-table.js';
import { describeMiss } from '../runtime/misses.js';
import { warn } from '../runtime/problems.js';
import type { Scope } from '../runtime/program.js';
import type { Expression } from '../syntax/ast.js';

/**
 * `#set` and `#foreach` do nothing with null, which templates rely on for optional values. Only two causes are
 * certainly mistakes: a method that does not exist, and a loop over a variable that is nearly the name of another.
 */
export function warnOfLikelyTypo({ render }: Scope, node: Expression, directive: 'set' | 'foreach'): void {
  const miss = render.lastMiss;
  if (render.report === undefined || miss?.reference !== node || miss.reference.quiet) return;
  const { name, steps } = miss.reference;
  const isUnknownMethod = miss.result === NO_MEMBER && steps[miss.step]?.type === 'method';
  const isUnknownList = directive === 'foreach' && miss.step < 0 && miss.result === undefined;
  if (isUnknownMethod || (isUnknownList && isNearlyAnother(name, miss.scope.names()))) {
    warn(render, miss.place, describeMiss(miss));
  }
}

/** `$items` beside `$item` is more likely an omitted argument than a typo. */
function isNearlyAnother(name: string, names: string[]): boolean {
  const nearest = nearestName(name, names);
  return nearest !== undefined && name !== `${nearest}s`;
}
