// `||` where a value is wanted. `#set($a = $x || $y)` is right for a flag, so it is a slip only once `$a` is printed.
import { warn } from '../runtime/problems.js';
import type { Argument, Evaluator, Render, Scope } from '../runtime/program.js';
import type { Assignment, Binary, Expression, Reference } from '../syntax/ast.js';
import { asString } from '../values/strings.js';
import { compileReferenceTruth, compileTruth } from './conditions.js';
import { alternativesOf, isOr, orAsDefault } from './slips.js';
import type { Unit } from './unit.js';

/** `$a || "text"`, which is a slip wherever its result goes. */
export function compileLiteralDefault(unit: Unit, node: Binary): Evaluator {
  const left = compileTruth(unit, node.left);
  const right = compileTruth(unit, node.right);
  const { place, problem } = orAsDefault(node, unit.source);
  return (scope) => {
    warn(scope.render, place, problem);
    // In Velocity 1.7 the literal is false, and testing it would warn a second time.
    return left(scope) || (unit.settings.duckTyping && right(scope));
  };
}

/** The value of a `#set`. Where `||` has tested other values than true and false, the variable is noted in the render. */
export function compileAssignedValue(unit: Unit, { target, value }: Assignment): Evaluator {
  if (!joinsReferences(value)) return unit.lenientValue(value);
  const operands = alternativesOf(value) as Reference[];
  let hasTestedValue = false;
  const tests = operands.map((operand) => compileReferenceTruth(unit, operand, () => (hasTestedValue = true)));
  const [certain, suspected] = [orAsDefault(value, unit.source), orAsDefault(value, unit.source, true)];
  return (scope) => {
    const { render } = scope;
    const earlierMiss = render.lastMiss;
    hasTestedValue = false;
    const result = tests.some((test) => test(scope));
    // Keys that are all absent may be flags, or may be texts.
    const isAbsent = !result && render.lastMiss !== earlierMiss && render.lastMiss?.reference === operands.at(-1);
    const slip = hasTestedValue ? certain : isAbsent ? suspected : undefined;
    if (render.report) (render.orResults ??= new Map()).set(keyOf(target.source), slip);
    return result;
  };
}

function joinsReferences(node: Expression): node is Binary {
  return isOr(node) && alternativesOf(node).every(({ type }) => type === 'reference');
}

/** Any other `#set` ends the note on its variable, or copies that of its value. */
export function passOnOrResult({ render: { orResults } }: Scope, { target, value }: Assignment): void {
  if (!orResults || joinsReferences(value)) return;
  orResults.set(keyOf(target.source), value.type === 'reference' ? orResults.get(keyOf(value.source)) : undefined);
}

/** Gives a macro's parameters the notes of their arguments. Returns a function that gives back those of the caller. */
export function passOrResults(
  orResults: NonNullable<Render['orResults']>,
  parameters: readonly string[],
  args: readonly Argument[],
): () => void {
  const notes = parameters.map((name, index) => ({
    key: `$${name}`,
    outer: orResults.get(`$${name}`),
    given: orResults.get(keyOf(args[index]?.source ?? '')),
  }));
  for (const { key, given } of notes) orResults.set(key, given);
  return () => notes.forEach(({ key, outer }) => orResults.set(key, outer));
}

/** Reports a reference that prints such a variable, directly or through a tool: `$a`, `$display.truncate($a, 80)`. */
export function warnOfPrintedOr({ render }: Scope, reference: Reference, printed: unknown): void {
  if (typeof printed !== 'boolean' && !['true', 'false'].includes(asString(printed) ?? '')) return;
  const step = reference.steps.at(-1);
  const shown: Expression | undefined = step?.type === 'method' && step.name !== 'json' ? step.args[0] : reference;
  if (shown?.type !== 'reference' || (shown !== reference && typeof printed === 'boolean')) return;
  const slip = render.orResults?.get(keyOf(shown.source));
  if (slip) warn(render, slip.place, slip.problem);
}

/** `$title` for `$!{title}`. */
function keyOf(reference: string): string {
  return reference.replace(/[!{}]/g, '');
}
