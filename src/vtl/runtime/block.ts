import type { Place } from '../../base/diagnostics/source-text.js';
import { Printable } from '../values/base-classes.js';
import { spend } from '../values/budget.js';
import type { Output } from '../values/output.js';
import { warn } from './problems.js';
import type { Run, Scope } from './program.js';

/** What a `#define` or a block call compiles to. */
export interface BlockCode {
  readonly run: Run;
  readonly place: Place;
  /** How deeply it may be printed inside itself. */
  readonly maxDepth: number;
  readonly steps: number;
  /** The block sees the parameters of the running macro in whatever way it is converted to text. */
  readonly seesParameters: boolean;
}

const STEPS_TO_KEEP_SCOPE = 60;

/** A piece of template held in a variable. */
export class BlockValue extends Printable {
  readonly #code: BlockCode;
  readonly #definingScope: Scope;
  #depth = 0;

  constructor(code: BlockCode, definingScope: Scope) {
    super();
    spend(STEPS_TO_KEEP_SCOPE);
    this.#code = code;
    this.#definingScope = definingScope;
  }

  get escapes(): boolean {
    return this.#definingScope.render.escape;
  }

  /** Printed by a reference, it sees the variables there. Converted to text in any other way, it sees those where it was defined. */
  print(output: Output, scope = this.#scopeForText()): boolean {
    const { run, place, maxDepth, steps } = this.#code;
    if (this.#depth >= maxDepth) {
      warn(scope.render, place, {
        code: 'nesting-limit',
        message: `This block prints itself, and was cut off at a depth of ${maxDepth}.`,
        hint: 'To hand a body on to another block macro, take its text first: #set($inner = "$bodyContent").',
      });
      return false;
    }
    spend(steps);
    this.#depth++;
    try {
      run(scope, output);
    } finally {
      this.#depth--;
    }
    return true;
  }

  #scopeForText(): Scope {
    const scope = this.#definingScope;
    return (this.#code.seesParameters ? scope.render.parameters : undefined) ?? scope;
  }
}
