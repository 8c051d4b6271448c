import { ParseError } from '../errors.js';
import { breakable } from '../runtime/jumps.js';
import { chainOf, located } from '../runtime/problems.js';
import type { ActiveCall, Program, Render, Scope } from '../runtime/program.js';
import { runProgram } from '../runtime/run-program.js';
import type { Evaluate, Parse } from '../syntax/ast.js';
import { spend } from '../values/budget.js';
import type { Output } from '../values/output.js';
import { controlOf, placeOf, stepsFor, type Unit } from './unit.js';

/** A file may be read from disk each time, which costs far more than an iteration of a loop. */
export const STEPS_PER_FILE = 40;

type Entry = (scope: Scope, output: Output, label: string, load: () => Program) => void;

/** Runs another template in place of this directive. */
export function compileEntry(unit: Unit, node: Parse | Evaluate, scopeName: string): Entry {
  const place = placeOf(unit, node);
  const control = controlOf(unit, scopeName);
  return (scope, output, label, load) => {
    const { render } = scope;
    const depth = render.calls.length;
    try {
      const program = loadFor(render, { label, place }, load);
      spend(STEPS_PER_FILE + stepsFor({ start: 0, end: program.source.text.length }));
      render.calls.push({ label, place });
      runProgram(program, scope, output, breakable(program.run, node, control));
    } catch (thrown) {
      render.calls.length = depth;
      throw located(thrown, render, place);
    }
    render.calls.pop();
  };
}

/** A syntax error in the inner template gets the chain of calls that led to it. */
function loadFor(render: Render, call: ActiveCall, load: () => Program): Program {
  try {
    return load();
  } catch (thrown) {
    if (!(thrown instanceof ParseError)) throw thrown;
    throw ParseError.withChain(thrown, chainOf({ ...render, calls: [...render.calls, call] }));
  }
}
