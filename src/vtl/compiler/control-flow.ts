import { kindOf } from '../members/kinds.js';
import { BREAK, Jump, jump, STOP } from '../runtime/jumps.js';
import { Loop, type LoopPlan } from '../runtime/loop.js';
import { fail, failOrWarn, located, warn } from '../runtime/problems.js';
import type { Run, Scope } from '../runtime/program.js';
import type { Break, Conditional, Foreach, Stop } from '../syntax/ast.js';
import { iterate } from '../values/iteration.js';
import { asInt } from '../values/numbers.js';
import { ScopeControl } from '../values/scope-control.js';
import { asString } from '../values/strings.js';
import { compileTruth } from './conditions.js';
import { withInliner } from './hot-code.js';
import { compileRange } from './literals.js';
import { warnOfLikelyTypo } from './silent-misses.js';
import { touchingWords } from './slips.js';
import { controlOf, placeOf, sourceOf, stepsFor, type Unit, variableOf } from './unit.js';

export function compileConditional(unit: Unit, node: Conditional): Run {
  unit.ifDepth++;
  const { isInCondition } = unit;
  const branches = node.branches.map(({ condition, body }) => {
    unit.isInCondition = true;
    const holds = compileTruth(unit, condition);
    unit.isInCondition = isInCondition;
    return { holds, run: unit.block(body) };
  });
  const otherwise = unit.block(node.otherwise);
  unit.ifDepth--;
  return withInliner<Run>(
    (scope, output) => (branches.find(({ holds }) => holds(scope))?.run ?? otherwise)(scope, output),
    (code) => {
      const tests = branches.map(({ holds, run }) => `if ${code.expression(holds)} { ${code.statement(run)} } else `);
      return `${tests.join('')}{ ${code.statement(otherwise)} }`;
    },
  );
}

/** A word that touches `#else` spoils the block whichever branch it takes, so the block itself reports the word. */
export function withTouchingWords(unit: Unit, node: Conditional | Foreach, run: Run): Run {
  const words = touchingWords(node, unit.source);
  if (words.length === 0) return run;
  return (scope, output) => {
    const { render } = scope;
    for (const { name, place, problem } of words)
      if (!render.macros.find(name, unit.namespace, render.programs)) warn(render, place, problem);
    run(scope, output);
  };
}

export function compileForeach(unit: Unit, node: Foreach): Run {
  const items =
    node.items.type === 'range'
      ? compileRange(unit, node.items, unit.settings.immutableRanges)
      : unit.value(node.items);
  const start = compileLoopStart(unit, node);
  const body = unit.block(node.body);
  const otherwise = node.otherwise.length > 0 ? unit.block(node.otherwise) : undefined;
  const run: Run = (scope, output) => {
    const loop = start(scope, items(scope));
    if (loop === undefined) return otherwise?.(scope, output);
    try {
      while (loop.advance()) body(loop.scope, output);
    } catch (thrown) {
      loop.interrupt(thrown);
    } finally {
      loop.end();
    }
  };
  return withInliner(
    run,
    (code) => `{
      const loop = ${code.constant(start)}(scope, ${code.expression(items)});
      if (loop === undefined) { ${otherwise ? code.statement(otherwise) : ''} } else try {
        while (loop.advance()) { const scope = loop.scope; ${code.statement(body)} }
      } catch (thrown) { loop.interrupt(thrown); } finally { loop.end(); }
    }`,
  );
}

function compileLoopStart(unit: Unit, node: Foreach): (scope: Scope, value: unknown) => Loop | undefined {
  const { counterName, counterStart, hasNextName, maxLoops, skipInvalidLoops, strict } = unit.settings;
  const { loopCounters, nullItemsStay, loopElse } = unit.settings;
  const plan: LoopPlan = {
    place: unit.source.at(node.start, node.items.end + 1 - node.start),
    item: variableOf(unit, node.variable),
    counters: loopCounters
      ? { count: variableOf(unit, counterName), hasNext: variableOf(unit, hasNextName), start: counterStart }
      : undefined,
    control: controlOf(unit, 'foreach'),
    nullItemsStay,
    maxLoops,
    stepsPerTurn: stepsFor(node),
  };
  return (scope, value) => {
    if (value === undefined || value === null) return void warnOfLikelyTypo(scope, node.items, 'foreach');
    try {
      const items = iterate(value);
      if (items !== undefined) return loopElse && !items.hasNext() ? undefined : new Loop(plan, scope, items);
    } catch (thrown) {
      throw located(thrown, scope.render, plan.place);
    }
    failOrWarn(!(skipInvalidLoops ?? !strict), scope.render, placeOf(unit, node.items), {
      code: 'wrong-type',
      message: `#foreach needs a list or a map, but ${sourceOf(unit, node.items)} is ${kindOf(value).noun}.`,
      hint: loopHint(sourceOf(unit, node.items), value),
      // False and empty text are usual for "no items", and the loop then rightly prints nothing.
      isSuspicion: value === false || asString(value) === '',
    });
    return undefined;
  };
}

function loopHint(source: string, value: unknown): string {
  if (asInt(value) !== undefined) return `To count, loop over a range: [1..${source}].`;
  const asItem = `To loop over this one value, write [${source}].`;
  return asString(value) === undefined ? asItem : `${asItem} For its parts, use split(",").`;
}

export function compileBreak(unit: Unit, node: Break): Run {
  const evaluate = node.scope && unit.value(node.scope);
  return (scope) => {
    if (evaluate === undefined) jump(BREAK);
    const control = evaluate(scope);
    if (control instanceof ScopeControl) jump(new Jump(control.owner));
    fail(scope.render, placeOf(unit, node), {
      code: 'wrong-type',
      message: `#break needs a scope such as $foreach or $foreach.parent, but has ${kindOf(control).noun}.`,
      hint: 'To leave the nearest loop, write #break with no parentheses.',
    });
  };
}

export function compileStop(unit: Unit, node: Stop): Run {
  const reason = node.reason && unit.value(node.reason);
  return (scope) => {
    reason?.(scope);
    jump(STOP);
  };
}
