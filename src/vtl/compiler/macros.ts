import type { Hint } from '../../base/diagnostics/fix.js';
import { didYouMean } from '../../base/diagnostics/nearest-name.js';
import type { Place } from '../../base/diagnostics/source-text.js';
import { ParseError } from '../errors.js';
import { bareWord, foreignDirectiveHint, unknownMacro, wrongArgumentCount } from '../messages.js';
import { type BlockCode, BlockValue } from '../runtime/block.js';
import { isSurelyCall, mayBeProse } from '../runtime/certainty.js';
import { breakable } from '../runtime/jumps.js';
import { alwaysPrinted, countWithoutDefaults, describeMacro } from '../runtime/macro-info.js';
import { chainOf, fail, failOrWarn, located } from '../runtime/problems.js';
import type { ActiveCall, CallPlan, Macro, Render, Run, Scope } from '../runtime/program.js';
import type { Define, MacroCall, MacroDefinition, Statement } from '../syntax/ast.js';
import { directiveNames } from '../syntax/directives.js';
import { asTextHint } from '../syntax/syntax-errors.js';
import { spend } from '../values/budget.js';
import { passOrResults } from './defaults.js';
import { compileArgument, compileBinder } from './macro-arguments.js';
import { compileText } from './printing.js';
import { controlOf, placeOf, stepsFor, type Unit, variableOf } from './unit.js';

const requiredCounts = new WeakMap<Macro, number>();

/** A definition does nothing where it stands; the macro is registered when its template is loaded. */
export function compileMacro(unit: Unit, node: MacroDefinition): void {
  const run = breakable(unit.block(node.body), node, controlOf(unit, 'macro'));
  unit.macros.push({
    node,
    place: unit.source.at(node.start, '#macro'.length),
    bind: compileBinder(unit, node),
    run,
    steps: 1 + stepsFor(node),
  });
}

export function compileDefine(unit: Unit, node: Define): Run {
  const variable = variableOf(unit, node.variable);
  const code = compileBlock(unit, node, node.body, 'define', unit.settings.maxDefineDepth);
  return (scope) => scope.set(variable, new BlockValue(code, scope));
}

function compileBlock(
  unit: Unit,
  node: Statement,
  body: readonly Statement[],
  name: string,
  maxDepth: number,
): BlockCode {
  return {
    run: breakable(unit.block(body), node, controlOf(unit, name)),
    place: placeOf(unit, node),
    maxDepth,
    steps: stepsFor(node),
    seesParameters: unit.settings.argumentsByValue,
  };
}

export function compileCall(unit: Unit, node: MacroCall): Run {
  const { maxMacroDepth, bodyName, argumentsByValue } = unit.settings;
  const args = node.args.map((arg) => compileArgument(unit, arg));
  const code = node.body && compileBlock(unit, node, node.body, node.name, maxMacroDepth);
  const plan: CallPlan = { args, argumentsSeeBody: argumentsByValue };
  const hostBody = unit.hasHostBody ? variableOf(unit, bodyName) : undefined;
  const label = `#${node.body ? '@' : ''}${node.name}`;
  const place = unit.source.at(node.start, label.length);
  const call = { label, place };
  const printUnknown = compileUnknown(unit, node, call);
  const word = node.args.find((arg) => arg.type === 'word');

  return (scope, output) => {
    const { render } = scope;
    const macro = render.macros.find(node.name, unit.namespace, render.programs);
    if (macro === undefined) return printUnknown(scope, output);
    if (args.length !== macro.node.parameters.length) checkCount(unit, scope, place, macro, args.length);
    if (word) fail(render, placeOf(unit, word), { code: 'template-syntax', ...bareWord(word.name) });
    if (render.macroDepth >= maxMacroDepth) refuseDepth(render, place, maxMacroDepth);

    const inner = macro.bind(scope, plan, code ? new BlockValue(code, scope) : hostBody && scope.get(hostBody));
    const restoreOrResults = render.orResults && passOrResults(render.orResults, macro.node.parameters, args);
    render.macroDepth++;
    render.calls.push(call);
    try {
      spend(macro.steps);
      macro.run(inner, output);
    } catch (thrown) {
      throw located(thrown, render, macro.place);
    } finally {
      render.calls.pop();
      render.macroDepth--;
      restoreOrResults?.();
      inner.end();
    }
  };
}

/** Prints as it was written. Without parentheses it is web text such as `#fff`, and no mistake. */
function compileUnknown(unit: Unit, node: MacroCall, { label, place }: ActiveCall): Run {
  const printSource = compileText(unit, { ...node, text: node.source });
  if (!node.parenthesised) return printSource;
  const { strict } = unit.settings;
  return (scope, output) => {
    const { render } = scope;
    const prefix = label.slice(0, -node.name.length);
    const known = (): string[] => [...render.macros.names(), ...directiveNames(unit.settings)];
    const nearest = (): Hint | undefined => didYouMean(node.name, known(), (name) => prefix + name);
    if (strict || (render.report && (!mayBeProse(node) || nearest() !== undefined))) {
      failOrWarn(strict, render, place, {
        code: 'unknown-macro',
        message: unknownMacro(label),
        hint: () => foreignDirectiveHint(node.name) ?? nearest() ?? `Define it with #macro. ${asTextHint(label)}`,
        isSuspicion: !isSurelyCall(node, place, known()),
      });
    }
    printSource(scope, output);
  };
}

function checkCount(unit: Unit, scope: Scope, at: Place, macro: Macro, given: number): void {
  const { render } = scope;
  const { strictArguments } = unit.settings;
  if (!strictArguments && render.report === undefined) return;
  if (!requiredCounts.has(macro)) requiredCounts.set(macro, describeMacro(macro.node, macro.place).required);
  const required = strictArguments ? countWithoutDefaults(macro.node) : requiredCounts.get(macro)!;
  const wording = wrongArgumentCount(macro.node, required, given);
  if (wording === undefined) return;
  const { message, hint } = wording;
  // Velocity 1.7 calls this a syntax error, though it finds it only when the call runs.
  if (strictArguments && !unit.settings.argumentsByValue)
    throw new ParseError(message, { code: 'macro-arguments', at, hint, chain: chainOf(render) });
  // A macro may do without an argument: it may hand it on to one that tests it, or in 1.7 read the caller's variable.
  const isMissed = (name: string): boolean =>
    alwaysPrinted(macro.node).has(name) &&
    (unit.settings.argumentsByValue || scope.get(variableOf(unit, name)) === undefined);
  const isSuspicion = given < required && !macro.node.parameters.slice(given, required).some(isMissed);
  failOrWarn(strictArguments, render, at, { code: 'macro-arguments', message, hint, isSuspicion });
}

function refuseDepth(render: Render, at: Place, limit: number): never {
  fail(render, at, {
    code: 'render-limit',
    message: `Macro calls nest more than ${limit} deep, which is the limit.`,
    hint: 'Look for a recursion that never ends. If this depth is meant, raise the property velocimacro.max.depth.',
  });
}
