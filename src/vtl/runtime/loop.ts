import type { Place } from '../../base/diagnostics/source-text.js';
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
  /** `$velocityCount` and `$velocityHasNext`, where the dialect has them. */
  readonly counters: { readonly count: Variable; readonly hasNext: Variable; readonly start: number } | undefined;
  readonly control: Variable | undefined;
  readonly nullItemsStay: boolean;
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
    this.#hiddenCounter = plan.counters && scope.get(plan.counters.count);
    this.#hiddenHasNext = plan.counters && scope.get(plan.counters.hasNext);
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
    const index = ++control.index;
    const hasNext = (control.hasNext = items.hasNext());
    const { counters } = plan;
    if (counters !== undefined) {
      outer.set(counters.count, counters.start + index);
      outer.set(counters.hasNext, hasNext);
    }
    outer.set(plan.item, item);
    this.scope =
      item === null && plan.nullItemsStay ? (this.#nullScope ??= new NullItemScope(outer, plan.item)) : outer;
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
    const { item, counters, control } = this.#plan;
    restore(this.#outer, item, this.#hiddenItem);
    if (counters !== undefined) {
      restore(this.#outer, counters.count, this.#hiddenCounter);
      restore(this.#outer, counters.hasNext, this.#hiddenHasNext);
    }
    if (control) closeControl(this.#outer, control);
  }
}
