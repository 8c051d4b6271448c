import {
  type Conditional,
  type Foreach,
  isPlainObject,
  LoopControl,
  type Reference,
  type Statement,
} from '../../vtl/host.js';
import { evaluate } from './expressions.js';
import { type Flow, isInDoubt, type Use } from './flow.js';
import { demand } from './misses.js';
import {
  BOOLEAN,
  isVoid,
  join,
  type MapShape,
  NULL,
  NUMBER,
  type Output,
  shaped,
  UNKNOWN,
  type Value,
} from './value.js';

export function branch({ branches, otherwise }: Conditional, flow: Flow): Output {
  const { doubts, variables } = flow;
  const outcomes: Map<string, Value>[] = [];
  const options = [...branches, { condition: undefined, body: otherwise }].map(({ condition, body }) => {
    flow.variables = new Map(variables);
    if (condition) flow.dependOn(evaluate(condition, flow));
    const output = flow.survey.run(body, flow);
    outcomes.push(flow.variables);
    return output;
  });
  flow.variables = merge(outcomes);
  // After `#if(!$page.cover)#stop#end`, the rest is as good as an #else.
  const leaves = (body: readonly Statement[]): boolean => body.some(({ type }) => type === 'stop' || type === 'break');
  if (!leaves(otherwise) && !branches.some(({ body }) => leaves(body))) flow.doubts = doubts;
  return [{ type: 'choice', options }];
}

export function loop({ variable, items: expression, body }: Foreach, flow: Flow): Output {
  const { doubts } = flow;
  const list = evaluate(expression, flow);
  if (expression.type === 'reference' && isRequiredList(expression, flow)) demand(list, expression, flow);
  const items = flow.survey.properties.itemsOf(list);
  const isData = items.reals.length > 0 && items.reals.every(isPlainObject);
  const item = { ...items, lapses: [], trust: isData ? doubts.count : 0 };
  if (isVoid(items) || items.isDoubtful) flow.dependOn(isInDoubt(list) ? list : items);

  const { counterName, hasNextName } = flow.survey.scene.theme.runtime.settings;
  const bindings = [
    [variable, item],
    ['foreach', loopControl()],
    [counterName, NUMBER],
    [hasNextName, BOOLEAN],
  ] as const;
  const turn = (): Output => {
    const before = new Map(flow.variables);
    const output = flow.binding(bindings, () => flow.survey.run(body, flow));
    flow.variables = merge([before, flow.variables]);
    return output;
  };
  const [atStart, firstUse] = [new Map(flow.variables), flow.uses.length];
  let output = turn();
  const hasChanged = (name: string): boolean => atStart.get(name) !== flow.variables.get(name);
  if (!flow.isExhausted && feedsNextTurn(flow.uses.slice(firstUse), hasChanged)) output = turn();
  flow.doubts = doubts;
  return [{ type: 'loop', body: output }];
}

/** A loop over nothing is silent. Themes count on that for optional keys, but not for a variable or a data file. */
function isRequiredList({ name, steps, quiet }: Reference, flow: Flow): boolean {
  return !quiet && (!flow.variables.has(name) || (name === 'data' && steps.length === 1));
}

function loopControl(): Value {
  const fields = { index: NUMBER, count: NUMBER, hasNext: BOOLEAN, first: BOOLEAN, last: BOOLEAN, replaced: UNKNOWN };
  const shape: MapShape = { type: 'map', fields: new Map(Object.entries(fields)), specimen: new LoopControl({}, null) };
  const control = shaped(shape);
  shape.fields.set('parent', control).set('topmost', control);
  return control;
}

/** Whether a turn changes what it had read earlier, so that the next one sees something new. */
function feedsNextTurn(uses: readonly Use[], hasChanged: (name: string) => boolean): boolean {
  const [set, inherited] = [new Set<string>(), new Set<string>()];
  for (const { name, kind } of uses) {
    if (kind === 'fill' && inherited.has(name)) return true;
    if (kind === 'miss' || (kind === 'read' && !set.has(name))) inherited.add(name);
    if (kind === 'set') set.add(name);
  }
  return [...inherited].some((name) => set.has(name) && hasChanged(name));
}

/** The variables after any one of several paths. It uses the first of them up. */
function merge([merged, ...others]: readonly Map<string, Value>[]): Map<string, Value> {
  for (const other of others) {
    for (const [name, value] of other) {
      const known = merged!.get(name);
      if (known !== value) merged!.set(name, join(known ?? NULL, value));
    }
  }
  return merged!;
}
