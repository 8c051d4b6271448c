// Closures are quick to make, but they call each other in ways that a processor cannot predict. So a block that has run
// often is written out as one JavaScript function, which handles the common cases and calls the closures for the rest.
// Of a template, only property names get into that code, quoted. Where a security policy forbids making code, the
// closures simply stay.
import type { Evaluator, Run } from '../runtime/program.js';

/** JavaScript that does what a closure does. It may use `scope`, `output`, and the temporary `value`. */
type Inliner = (code: Code) => string;

type Inlinable = (Run | Evaluator) & { [INLINER]?: Inliner };

const RUNS_UNTIL_HOT = 300;
/** JavaScript engines do not optimise very long functions. */
const MAX_CONSTANTS = 250;

/** A node's inliner is kept on the closure, since a WeakMap with an entry for each node makes compiling much slower. */
const INLINER = Symbol('inliner');
let generatedCount = 0;
let mayGenerateCode = true;

/** One function while it is written. */
export class Code {
  readonly constants: unknown[] = [];

  /** An expression for a value that the compiler has. */
  constant(value: unknown): string {
    return `constant${this.constants.push(value) - 1}`;
  }

  statement(run: Run): string {
    return this.#inline(run)?.(this) ?? `${this.constant(run)}(scope, output);`;
  }

  expression(evaluate: Evaluator): string {
    return `(${this.#inline(evaluate)?.(this) ?? `${this.constant(evaluate)}(scope)`})`;
  }

  #inline(closure: Run | Evaluator): Inliner | undefined {
    return this.constants.length < MAX_CONSTANTS ? (closure as Inlinable)[INLINER] : undefined;
  }
}

export function withInliner<Closure extends Run | Evaluator>(closure: Closure, inline: Inliner): Closure {
  (closure as Inlinable)[INLINER] = inline;
  return closure;
}

/** Runs statements one after another. */
export function sequence(runs: readonly Run[]): Run {
  const inline: Inliner = (code) => runs.map((run) => code.statement(run)).join('\n');
  let hot: Run | undefined;
  let runsLeft = runs.length > MAX_CONSTANTS ? Infinity : RUNS_UNTIL_HOT;
  const run: Run = (scope, output) => {
    if (hot !== undefined) return hot(scope, output);
    if (--runsLeft === 0 && mayGenerateCode) hot = generateFunction(inline);
    for (let index = 0; index < runs.length; index++) runs[index]!(scope, output);
  };
  return runs.length > MAX_CONSTANTS ? run : withInliner(run, inline);
}

function generateFunction(inline: Inliner): Run | undefined {
  const code = new Code();
  // The number keeps equal texts from being compiled to one shared function.
  const source = `return function block${generatedCount++}(scope, output) { let value;\n${inline(code)} }`;
  try {
    return new Function(...code.constants.map((_, index) => `constant${index}`), source)(...code.constants) as Run;
  } catch (thrown) {
    if (!(thrown instanceof EvalError)) throw thrown;
    mayGenerateCode = false;
    return undefined;
  }
}
