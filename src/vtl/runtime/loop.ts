import type { Place } from '../../diagnostics/source-text.js';
import { spend } from '../values/budget.js';
import type { JavaIterator } from '../values/collections.js';
import { LoopControl } from '../values/scope-control.js';
import { closeControl, isJumpOutOf, Jump } from './jumps.js';
import { located } from './problems.js';
import type { Scope } from './program.js';
import { NullItemScope, restore } from './scopes.js';
import type { Variable } from './variables.js';

/** What is known of a `#foreach` before it runs. */
export interface LoopPlan {
  readonly place: Place;
  readonly item: Variable;
  readonly counter: Variable;
  readonly hasNext: Variable;
  readonly control: Variable | undefined;
  readonly counterStart: number;
  readonly maxLoops: number;
  readonly stepsPerTurn: number;
}

/** One run of a `#foreach`. Its variables are ordinary ones: it hides what they held, and puts that back at the end. */
export class Loop {
  /** The scope for the current iteration. */
  scope: Scope;
  readonly #outer: Scope;
  readonly #plan: LoopPlan;
  readonly #parseDepth: number;
  readonly #items: JavaIterator;
  readonly #control: LoopControl;
  readonly #hiddenItem: unknown;
  readonly #hiddenCounter: unknown;
  readonly #hiddenHasNext: unknown;
  #nullScope: Scope | undefined;

  constructor(plan: LoopPlan, scope: Scope, items: JavaIterator) {
    this.scope = this.#outer = scope;
    this.#plan = plan;
    this.#parseDepth = scope.render.programs.length;
    this.#items = items;
    this.#hiddenItem = scope.get(plan.item);
    this.#hiddenCounter = scope.get(plan.counter);
    this.#hiddenHasNext = scope.get(plan.hasNext);
    this.#control = new LoopControl(this, plan.control && scope.get(plan.control));
    if (plan.control) scope.set(plan.control, this.#control);
  }

  /** Starts the next iteration, if there is one. */
  advance(): boolean {
    const plan = this.#plan;
    const items = this.#items;
    const control = this.#control;
    const outer = this.#outer;
    if (control.index + 1 >= plan.maxLoops || !items.hasNext()) return false;
    spend(plan.stepsPerTurn);
    const item = items.next();
    outer.set(plan.counter, plan.counterStart + ++control.index);
    outer.set(plan.hasNext, (control.hasNext = items.hasNext()));
    outer.set(plan.item, item);
    this.scope = item === null ? (this.#nullScope ??= new NullItemScope(outer, plan.item)) : outer;
    return true;
  }

  /** Throws again, unless it was a `#break` for this loop. */
  interrupt(thrown: unknown): void {
    if (isJumpOutOf(this, thrown) || (thrown instanceof Jump && this.#isTwinOf(thrown.target))) return;
    throw located(thrown, this.scope.render, this.#plan.place);
  }

  /** Velocity cannot tell apart the runs of one `#foreach` in a recursive macro, so the innermost takes the `#break`. */
  #isTwinOf(other: object | undefined): boolean {
    return other instanceof Loop && other.#plan === this.#plan && other.#parseDepth === this.#parseDepth;
  }

  end(): void {
    const { item, counter, hasNext, control } = this.#plan;
    restore(this.#outer, item, this.#hiddenItem);
    restore(this.#outer, counter, this.#hiddenCounter);
    restore(this.#outer, hasNext, this.#hiddenHasNext);
    if (control) closeControl(this.#outer, control);
  }
}
