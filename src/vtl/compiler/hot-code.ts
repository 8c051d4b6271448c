// Closures are quick to make, but they call each other in ways that a processor cannot predict. So a block that has run
// often is written out as one JavaScript function, which handles the common cases and calls the closures for the rest.
// Of a template, only property names get into that code, quoted. Where a security policy forbids making code, the
// closures simply stay.
import type { Evaluator, Run } from '../runtime/program.js';

/** JavaScript that does what a closure does. It may use `scope`, `output`, and the temporary `value`. */
type Recipe = (code: Code) => string;

const RUNS_UNTIL_HOT = 300;
/** JavaScript engines do not optimise very long functions. */
const MAX_CONSTANTS = 250;

const recipes = new WeakMap<Run | Evaluator, Recipe>();
let madeCount = 0;
let mayMakeCode = true;

/** One function while it is written. */
export class Code {
  readonly constants: unknown[] = [];

  /** An expression for a value that the compiler has. */
  constant(value: unknown): string {
    return `constant${this.constants.push(value) - 1}`;
  }

  statement(run: Run): string {
    return this.#recipe(run)?.(this) ?? `${this.constant(run)}(scope, output);`;
  }

  expression(evaluate: Evaluator): string {
    return `(${this.#recipe(evaluate)?.(this) ?? `${this.constant(evaluate)}(scope)`})`;
  }

  #recipe(closure: Run | Evaluator): Recipe | undefined {
    return this.constants.length < MAX_CONSTANTS ? recipes.get(closure) : undefined;
  }
}

export function withRecipe<Closure extends Run | Evaluator>(closure: Closure, recipe: Recipe): Closure {
  recipes.set(closure, recipe);
  return closure;
}

/** Runs statements one after another. */
export function sequence(runs: readonly Run[]): Run {
  const recipe: Recipe = (code) => runs.map((run) => code.statement(run)).join('\n');
  let hot: Run | undefined;
  let runsLeft = runs.length > MAX_CONSTANTS ? Infinity : RUNS_UNTIL_HOT;
  const run: Run = (scope, output) => {
    if (hot !== undefined) return hot(scope, output);
    if (--runsLeft === 0 && mayMakeCode) hot = writeOut(recipe);
    for (let index = 0; index < runs.length; index++) runs[index]!(scope, output);
  };
  return runs.length > MAX_CONSTANTS ? run : withRecipe(run, recipe);
}

function writeOut(recipe: Recipe): Run | undefined {
  const code = new Code();
  // The number keeps equal texts from being compiled to one shared function.
  const source = `return function block${madeCount++}(scope, output) { let value;\n${recipe(code)} }`;
  try {
    return new Function(...code.constants.map((_, index) => `constant${index}`), source)(...code.constants) as Run;
  } catch (thrown) {
    if (!(thrown instanceof EvalError)) throw thrown;
    mayMakeCode = false;
    return undefined;
  }
}
