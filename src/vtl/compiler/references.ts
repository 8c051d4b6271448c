import { isTruthy } from '../members/duck-typing.js';
import { NO_MEMBER } from '../members/method-table.js';
import { describeMiss, pathOf } from '../runtime/misses.js';
import { fail, located, warn } from '../runtime/problems.js';
import type { Evaluator, Scope } from '../runtime/program.js';
import type { Variable } from '../runtime/variables.js';
import type { Reference } from '../syntax/ast.js';
import { type Code, withInliner } from './hot-code.js';
import { type Apply, compileStep } from './steps.js';
import { guarded, placeOf, type Unit, variableOf } from './unit.js';

interface ReaderOptions {
  /** The evaluation stops after this many steps. */
  readonly stepCount?: number;
  readonly isStrict?: boolean;
  /** The reference is a condition. */
  readonly isTested?: boolean;
}

/** A compiled reference. */
export type Reader = Pick<ReferenceReader, 'read' | 'inline'>;

/** Reads a variable and its steps. */
export class ReferenceReader {
  readonly #unit: Unit;
  readonly #node: Reference;
  readonly #variable: Variable;
  readonly #steps: readonly Apply[];
  readonly #isStrict: boolean;
  readonly #isTested: boolean;

  constructor(
    unit: Unit,
    node: Reference,
    { stepCount = node.steps.length, isStrict = unit.settings.strict, isTested = false }: ReaderOptions = {},
  ) {
    this.#unit = unit;
    this.#node = node;
    this.#variable = variableOf(unit, node.name);
    this.#steps = node.steps.slice(0, stepCount).map((_, index) => compileStep(unit, node, index));
    this.#isTested = isTested;
    this.#isStrict = isStrict;
  }

  /** The value after some of the steps. Null for no value. */
  read(scope: Scope, stepCount = this.#steps.length): unknown {
    let value = scope.get(this.#variable);
    if (value === undefined || value === null) return this.missed(scope, -1, undefined, value);
    for (let index = 0; index < stepCount && value !== null; index++) {
      value = this.step(scope, index, value);
    }
    return value;
  }

  /** `read` as an expression, with a short cut for the keys of plain objects. */
  inline(code: Code): string {
    const self = code.constant(this);
    const first = `value = scope.get(${code.constant(this.#variable)}), value ??= ${self}.missed(scope, -1, undefined, value)`;
    const steps = this.#steps.map((_, index) => {
      const step = this.#node.steps[index]!;
      const general = `value === null ? null : ${self}.step(scope, ${index}, value)`;
      if (step.type !== 'property' || step.name in Object.prototype) return `value = ${general}`;
      const key = JSON.stringify(step.name);
      const isOwn = `typeof value === 'object' && value !== null && ${key} in value && Object.getPrototypeOf(value) === Object.prototype`;
      return `value = ${isOwn} ? value[${key}] ?? ${self}.missed(scope, ${index}, value, null) : ${general}`;
    });
    return `(${[first, ...steps].join(', ')})`;
  }

  step(scope: Scope, index: number, target: unknown): unknown {
    let value;
    try {
      value = this.#steps[index]!(target, scope);
      if (scope.render.callerWarnings.length > 0) return this.#afterWarnings(scope, index, target, value);
    } catch (thrown) {
      throw this.#located(thrown, scope, index);
    }
    return value === undefined || value === null || value === NO_MEMBER
      ? this.missed(scope, index, target, value)
      : value;
  }

  #afterWarnings(scope: Scope, index: number, target: unknown, value: unknown): unknown {
    const { render } = scope;
    const place = placeOf(this.#unit, this.#node.steps[index]!);
    const problems = render.callerWarnings
      .splice(0)
      .filter(({ isSilentInTest }) => !(isSilentInTest && this.#isTested));
    for (const problem of problems) warn(render, place, problem);
    if (value !== undefined && value !== null && value !== NO_MEMBER) return value;
    this.missed(scope, index, target, value);
    // The warning says why there is no value, so printing the reference repeats it and adds no second one.
    const problem = problems.find(({ isSuspicion }) => !isSuspicion);
    if (problem && render.lastMiss) render.lastMiss = { ...render.lastMiss, place, problem };
    return null;
  }

  #located(thrown: unknown, { render }: Scope, index: number): unknown {
    return located(thrown, render, placeOf(this.#unit, this.#node.steps[index]!), pathOf(this.#node, index));
  }

  missed(scope: Scope, step: number, target: unknown, result: unknown): null {
    const { render } = scope;
    if (render.report === undefined && !this.#isStrict) return null;
    // An argument with no value is reported at the macro's caller, whose failed lookup has just been recorded.
    const last = render.lastMiss?.reference.source;
    const isCallers =
      step < 0 && result === null && last !== undefined && scope.argumentSource(this.#variable) === last;
    const reference = this.#node;
    const ofArgument = step < 0 && result === null ? scope.argumentMiss(this.#variable) : undefined;
    if (!isCallers)
      render.lastMiss = ofArgument ?? { reference, place: placeOf(this.#unit, reference), scope, step, target, result };

    const isAbsent = step < 0 ? result === undefined : result === NO_MEMBER;
    if (this.#isStrict && (isAbsent || step < this.#steps.length - 1)) failAtMiss(scope);
    return null;
  }
}

export function readerOf(unit: Unit, node: Reference, options: ReaderOptions = {}): Reader {
  if (node.alternate === undefined) return new ReferenceReader(unit, node, options);
  // Even strict mode lets a variable with an alternate value be undefined.
  const reader = new ReferenceReader(unit, node, {
    isTested: true,
    isStrict: unit.settings.strict && node.steps.length > 0,
  });
  const alternate = unit.lenientValue(node.alternate);
  const read = guarded(unit, node, (scope) => {
    const value = reader.read(scope);
    return isTruthy(value, true) ? value : (alternate(scope) ?? null);
  });
  return { read, inline: (code) => `(value = ${code.constant(read)}(scope))` };
}

/**
 * For a reference that is tested or assigned. Strict mode lets `#if` test an undefined variable, and Velocity extends
 * that to everything between the `#if` and its `#end`.
 */
export function lenientReader(unit: Unit, node: Reference, { isTested = false } = {}): Reader {
  return readerOf(unit, node, {
    isTested,
    isStrict: unit.settings.strict && (unit.ifDepth === 0 || node.steps.length > 0),
  });
}

export function evaluatorOf(reader: Reader): Evaluator {
  return withInliner<Evaluator>(
    (scope) => reader.read(scope),
    (code) => reader.inline(code),
  );
}

/** Makes the reference that has just given no value an error. */
export function failAtMiss({ render }: Scope): never {
  const miss = render.lastMiss!;
  fail(render, miss.place, describeMiss(miss));
}
