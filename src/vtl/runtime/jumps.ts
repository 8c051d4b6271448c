import { spend } from '../values/budget.js';
import type { Output } from '../values/output.js';
import { ScopeControl } from '../values/scope-control.js';
import type { Run, Scope } from './program.js';
import { restore } from './scopes.js';
import type { Variable } from './variables.js';

/** Thrown by `#break` and `#stop`. It is no Error, since it needs no stack trace. */
export class Jump {
  /** The directive to leave, or none for the nearest. */
  readonly target: object | undefined;

  constructor(target?: object) {
    this.target = target;
  }
}

export const BREAK = new Jump();
/** Names no directive, so it propagates up to the template, or to an `#evaluate`. */
export const STOP = new Jump({});

const STEPS_PER_JUMP = 40;

export function jump(signal: Jump): never {
  spend(STEPS_PER_JUMP);
  throw signal;
}

export function isJumpOutOf(owner: object, thrown: unknown): boolean {
  return thrown instanceof Jump && (thrown.target ?? owner) === owner;
}

/** Makes a body one that `#break` can leave. With a `variable`, it also has a scope control such as `$macro`. */
export function breakable(body: Run, owner: object, variable: Variable | undefined): Run {
  const run = (scope: Scope, output: Output): void => {
    try {
      body(scope, output);
    } catch (thrown) {
      if (!isJumpOutOf(owner, thrown)) throw thrown;
    }
  };
  if (variable === undefined) return run;
  return (scope, output) => {
    scope.set(variable, new ScopeControl(owner, scope.get(variable)));
    try {
      run(scope, output);
    } finally {
      closeControl(scope, variable);
    }
  };
}

/** A template that has set the variable to something of its own keeps that. */
export function closeControl(scope: Scope, variable: Variable): void {
  const control = scope.get(variable);
  if (control instanceof ScopeControl) restore(scope, variable, control.previous);
}
