import {
  type Conditional,
  type Foreach,
  isPlainObject,
  parseType,
  type Reference,
  slips,
  type Statement,
} from '../../../vtl/host.js';
import { requireValue } from '../reporting/misses.js';
import { BOOLEAN, isAlwaysNull, join, NULL, NUMBER, type Output, type Value } from '../values/value.js';
import { evaluate } from './expressions.js';
import { findMacro } from './macros.js';
import { isAbsentOnThisSite, type Use, type WalkState } from './walk-state.js';

export function branch(node: Conditional, state: WalkState): Output {
  const { branches, otherwise } = node;
  const { guards, variables, isInCondition } = state;
  checkTouchingWords(node, state);
  const results: Map<string, Value>[] = [];
  const options = [...branches, { condition: undefined, body: otherwise }].map(({ condition, body }) => {
    state.variables = new Map(variables);
    state.isInCondition = true;
    if (condition) state.dependOn(evaluate(condition, state));
    state.isInCondition = isInCondition;
    const output = state.check.run(body, state);
    results.push(state.variables);
    return output;
  });
  state.variables = merge(results);
  // After `#if(!$page.cover)#stop#end`, the rest is as good as an #else.
  const leaves = (body: readonly Statement[]): boolean => body.some(({ type }) => type === 'stop' || type === 'break');
  if (!leaves(otherwise) && !branches.some(({ body }) => leaves(body))) state.guards = guards;
  return [{ type: 'choice', options }];
}

export function loop(node: Foreach, state: WalkState): Output {
  const { variable, items: expression, body, otherwise } = node;
  const { guards } = state;
  checkTouchingWords(node, state);
  const list = evaluate(expression, state);
  // An #else says that the list may be absent.
  if (otherwise.length === 0 && expression.type === 'reference' && isRequiredList(expression, state))
    requireValue(list, expression, state);
  const items = state.check.properties.itemsOf(list);
  const isData = items.concrete.length > 0 && items.concrete.every(isPlainObject);
  const item = { ...items, failedLookups: [], maxGuards: isData ? guards.count : 0 };
  if (isAlwaysNull(items) || items.isHypothetical) state.dependOn(isAbsentOnThisSite(list) ? list : items);

  const { loopCounters, counterName, hasNextName } = state.settings;
  const bindings = [
    [variable, state.boundBy(node, variable, item)],
    ['foreach', state.boundBy(node, 'foreach', state.check.pages.typed.of(parseType('Loop')))],
    ...(loopCounters
      ? ([
          [counterName, NUMBER],
          [hasNextName, BOOLEAN],
        ] as const)
      : []),
  ] as const;
  const iteration = (): Output => {
    const before = new Map(state.variables);
    const output = state.binding(bindings, () => state.check.run(body, state));
    state.variables = merge([before, state.variables]);
    return output;
  };
  const [atStart, firstUse] = [new Map(state.variables), state.uses.length];
  let output = iteration();
  const hasChanged = (name: string): boolean => atStart.get(name) !== state.variables.get(name);
  if (!state.isExhausted && affectsNextIteration(state.uses.slice(firstUse), hasChanged)) output = iteration();
  state.guards = guards;
  if (otherwise.length === 0) return [{ type: 'loop', body: output }];

  const afterLoop = state.variables;
  state.variables = atStart;
  const instead = state.check.run(otherwise, state);
  state.variables = merge([afterLoop, state.variables]);
  return [{ type: 'choice', options: [[{ type: 'loop', body: output }], instead] }];
}

function checkTouchingWords(node: Conditional | Foreach, state: WalkState): void {
  for (const word of slips.touchingWords(node, state.template.source))
    if (!findMacro(word.name, state) && !state.mayHaveDefined(word.name, 'macro')) state.reportSlip(word);
}

/** A loop over nothing is silent. Themes count on that for optional keys, but not for a variable or a data file. */
function isRequiredList({ name, steps, quiet }: Reference, state: WalkState): boolean {
  return !quiet && (!state.variables.has(name) || (name === 'data' && steps.length === 1));
}

/** Whether an iteration changes what it had read earlier, so that the next one sees something new. */
function affectsNextIteration(uses: readonly Use[], hasChanged: (name: string) => boolean): boolean {
  const [set, inherited] = [new Set<string>(), new Set<string>()];
  for (const { name, kind } of uses) {
    if (kind === 'fill' && inherited.has(name)) return true;
    if (kind === 'miss' || (kind === 'read' && !set.has(name))) inherited.add(name);
    if (kind === 'set') set.add(name);
  }
  return [...inherited].some((name) => set.has(name) && hasChanged(name));
}

/** The variables after any one of several branches. It modifies the first map. */
function merge([merged, ...others]: readonly Map<string, Value>[]): Map<string, Value> {
  for (const other of others) {
    for (const [name, value] of other) {
      const known = merged!.get(name);
      if (known !== value) merged!.set(name, join(known ?? NULL, value));
    }
  }
  return merged!;
}
