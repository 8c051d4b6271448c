import { spend } from '../values/budget.js';
import type { Argument, CallScope, Miss, Render, Scope } from './program.js';
import type { Variable } from './variables.js';

export type RootValues = Readonly<Record<string, unknown>>;

const ABSENT = Symbol('absent');
const INITIAL_SLOTS = 64;

/** The render's own variables, over the context, which is never changed. */
export class GlobalScope implements Scope {
  readonly render: Render;
  readonly #context: RootValues;
  readonly #slots: unknown[] = new Array(INITIAL_SLOTS).fill(undefined);

  constructor(render: Render, context: RootValues) {
    this.render = render;
    this.#context = context;
  }

  get(variable: Variable): unknown {
    const value = this.#slots[variable.slot];
    return value === undefined ? this.#load(variable) : value === ABSENT ? undefined : value;
  }

  set({ slot }: Variable, value: unknown): void {
    this.#slots[slot] = value ?? null;
  }

  remove({ slot }: Variable): void {
    this.#slots[slot] = ABSENT;
  }

  argumentSource(): undefined {
    return undefined;
  }

  argumentMiss(): undefined {
    return undefined;
  }

  names(): string[] {
    const set = this.render.environment.variables.all().filter(({ slot }) => (this.#slots[slot] ?? ABSENT) !== ABSENT);
    return [...set.map(({ name }) => name), ...Object.keys(this.#context)];
  }

  #load({ name, slot }: Variable): unknown {
    const value = Object.hasOwn(this.#context, name) ? (this.#context[name] ?? null) : undefined;
    this.#slots[slot] = value === undefined ? ABSENT : value;
    return value;
  }
}

/** One call of a macro that takes its arguments by name. An argument is evaluated in the caller's scope, each time that it is used. */
export class MacroScope implements CallScope {
  readonly render: Render;
  readonly #caller: Scope;
  readonly #parameters: readonly Variable[];
  readonly #args: readonly Argument[];
  /** The parameters that still stand for their arguments. */
  #bound: readonly (Variable | undefined)[];
  #locals: Map<Variable, unknown> | undefined;

  constructor(caller: Scope, parameters: readonly Variable[], args: readonly Argument[]) {
    this.render = caller.render;
    this.#caller = caller;
    this.#parameters = parameters;
    this.#bound = parameters.length > args.length ? parameters.slice(0, args.length) : parameters;
    this.#args = args;
  }

  get(variable: Variable): unknown {
    const local = this.#locals?.get(variable);
    if (local !== undefined && local !== null) return local;
    const bound = this.#bound;
    for (let index = bound.length - 1; index >= 0; index--) {
      if (bound[index] !== variable) continue;
      // An argument may use the caller's arguments twice, and so on up, so the work can double at each level.
      const { steps, evaluate } = this.#args[index]!;
      spend(steps);
      return evaluate(this.#caller) ?? null;
    }
    const outer = this.#caller.get(variable);
    return outer === undefined ? local : outer;
  }

  set(variable: Variable, value: unknown): void {
    this.setLocal(variable, value);
    if (!this.render.environment.settings.macroSetsAreLocal) this.#caller.set(variable, value);
  }

  setLocal(variable: Variable, value: unknown): void {
    (this.#locals ??= new Map()).set(variable, value ?? null);
    // Setting null makes an argument that is passed by name visible again, but it replaces a constant.
    if ((value ?? null) === null && this.#argument(variable)?.source === undefined) this.#unbind(variable);
  }

  remove(variable: Variable): void {
    this.#locals?.delete(variable);
    this.#unbind(variable);
    if (!this.render.environment.settings.macroSetsAreLocal) this.#caller.remove(variable);
  }

  argumentSource(variable: Variable): string | undefined {
    return this.#argument(variable)?.source ?? this.#caller.argumentSource(variable);
  }

  argumentMiss(variable: Variable): Miss | undefined {
    return this.#argument(variable) ? undefined : this.#caller.argumentMiss(variable);
  }

  end(): void {
    // What the macro set has already reached the caller.
  }

  names(): string[] {
    const own = [...this.#parameters, ...(this.#locals?.keys() ?? [])];
    return [...own.map(({ name }) => name), ...this.#caller.names()];
  }

  #argument(variable: Variable): Argument | undefined {
    if (this.#args.length === 0) return undefined;
    const index = this.#parameters.lastIndexOf(variable, this.#args.length - 1);
    return index < 0 ? undefined : this.#args[index];
  }

  #unbind(variable: Variable): void {
    if (this.#bound.includes(variable))
      this.#bound = this.#bound.map((other) => (other === variable ? undefined : other));
  }
}

/** For the iterations of a loop whose item is null. As in Velocity, the variable then stays null, even after `#set`. */
export class NullItemScope implements Scope {
  readonly render: Render;
  readonly #outer: Scope;
  readonly #variable: Variable;
  #isHeld = true;

  constructor(outer: Scope, variable: Variable) {
    this.render = outer.render;
    this.#outer = outer;
    this.#variable = variable;
  }

  get(variable: Variable): unknown {
    return this.#isHeld && variable === this.#variable ? null : this.#outer.get(variable);
  }

  set(variable: Variable, value: unknown): void {
    if (variable === this.#variable && (value ?? null) === null) this.#isHeld = true;
    this.#outer.set(variable, value);
  }

  remove(variable: Variable): void {
    if (variable === this.#variable) this.#isHeld = false;
    this.#outer.remove(variable);
  }

  argumentSource(variable: Variable): string | undefined {
    return this.#outer.argumentSource(variable);
  }

  argumentMiss(variable: Variable): Miss | undefined {
    return this.#outer.argumentMiss(variable);
  }

  names(): string[] {
    return this.#outer.names();
  }
}

/** Puts back what a loop or a scope control hid. */
export function restore(scope: Scope, variable: Variable, previous: unknown): void {
  if (previous === undefined || previous === null) scope.remove(variable);
  else scope.set(variable, previous);
}
