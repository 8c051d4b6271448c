import { asString } from '../values/strings.js';
import type { CallScope, Miss, Render, Scope } from './program.js';
import type { Variable } from './variables.js';

interface Binding {
  readonly variable: Variable;
  /** Undefined for a body that the call lacks. */
  readonly given: unknown;
  current: unknown;
  /** What to print for it while it is null, in place of its own name. */
  readonly source: string | undefined;
  /** Why the argument had no value. */
  readonly miss: Miss | undefined;
}

/**
 * One call of a macro that takes its arguments by value. The parameters hide the caller's variables of the same
 * names. All other variables are the caller's.
 */
export class ParameterScope implements CallScope {
  readonly render: Render;
  readonly #caller: Scope;
  readonly #outer: Scope | undefined;
  #bindings: Binding[] = [];

  constructor(caller: Scope) {
    this.render = caller.render;
    this.#caller = caller;
    this.#outer = this.render.parameters;
    this.render.parameters = this;
  }

  bind(variable: Variable, given: unknown, source?: string, miss?: Miss): void {
    this.#bindings.push({ variable, given, current: given, source, miss });
  }

  get(variable: Variable): unknown {
    const binding = this.#binding(variable);
    return binding === undefined ? this.#caller.get(variable) : binding.current;
  }

  set(variable: Variable, value: unknown): void {
    const binding = this.#binding(variable);
    if (binding === undefined) this.#caller.set(variable, value);
    else binding.current = value ?? null;
  }

  remove(variable: Variable): void {
    const binding = this.#binding(variable);
    if (binding === undefined) this.#caller.remove(variable);
    else binding.current = undefined;
  }

  argumentSource(variable: Variable): string | undefined {
    const binding = this.#binding(variable);
    return binding === undefined ? this.#caller.argumentSource(variable) : binding.source;
  }

  argumentMiss(variable: Variable): Miss | undefined {
    const binding = this.#binding(variable);
    return binding === undefined ? this.#caller.argumentMiss(variable) : binding.miss;
  }

  names(): string[] {
    const own = this.#bindings.filter(({ current }) => current !== undefined);
    return [...own.map(({ variable }) => variable.name), ...this.#caller.names()];
  }

  /** As in Velocity, a parameter that the macro has set to something else keeps that value afterwards. */
  end(): void {
    for (const { variable, given, current } of this.#bindings) {
      if (isSame(given, current)) continue;
      if (current === undefined) this.#caller.remove(variable);
      else this.#caller.set(variable, current);
    }
    // A block that was defined in the macro may still hold this scope.
    this.#bindings = [];
    this.render.parameters = this.#outer;
  }

  #binding(variable: Variable): Binding | undefined {
    const bindings = this.#bindings;
    for (let index = bindings.length - 1; index >= 0; index--) {
      if (bindings[index]!.variable === variable) return bindings[index];
    }
    return undefined;
  }
}

/** Velocity compares by identity, which strings lack here. */
function isSame(a: unknown, b: unknown): boolean {
  return Object.is(a ?? null, b ?? null) || (asString(a) !== undefined && asString(a) === asString(b));
}
