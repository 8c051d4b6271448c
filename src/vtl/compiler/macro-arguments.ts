import { ParameterScope } from '../runtime/parameter-scope.js';
import type { Argument, Macro, Miss, Scope } from '../runtime/program.js';
import { MacroScope } from '../runtime/scopes.js';
import type { Expression, MacroDefinition } from '../syntax/ast.js';
import { sourceOf, stepsFor, type Unit, variableOf } from './unit.js';

export function compileArgument(unit: Unit, node: Expression): Argument {
  const isConstant = node.type === 'number' || node.type === 'boolean';
  const source = isConstant ? undefined : sourceOf(unit, node);
  return { node, evaluate: unit.value(node), source, steps: stepsFor(node) };
}

/** How a macro takes its arguments. That goes by the file that defines it, whatever the dialect of the call. */
export function compileBinder(unit: Unit, node: MacroDefinition): Macro['bind'] {
  return unit.settings.argumentsByValue ? bindByValue(unit, node) : bindByName(unit, node);
}

function bindByName(unit: Unit, node: MacroDefinition): Macro['bind'] {
  const parameters = node.parameters.map((name) => variableOf(unit, name));
  const bodyVariable = variableOf(unit, unit.settings.bodyName);
  return (caller, { args }, body) => {
    const scope = new MacroScope(caller, parameters, args);
    if (body !== undefined) scope.setLocal(bodyVariable, body);
    return scope;
  };
}

function bindByValue(unit: Unit, node: MacroDefinition): Macro['bind'] {
  const { bodyName, compatibleMacros } = unit.settings;
  const bodyVariable = variableOf(unit, bodyName);
  const parameters = node.parameters.map((name, index) => {
    const fallback = node.defaults[index];
    return { variable: variableOf(unit, name), fallback: fallback && compileArgument(unit, fallback) };
  });
  return (caller, { args, argumentsSeeBody }, body) => {
    const scope = new ParameterScope(caller);
    scope.bind(bodyVariable, body);
    const from = argumentsSeeBody ? scope : caller;
    try {
      // None is bound until all have been evaluated, so that `#swap($b $a)` works.
      const bindings = parameters.map(({ variable, fallback }, index) => {
        const arg = isGiven(args[index]) ? args[index] : undefined;
        const used = arg ?? fallback;
        const value = (used ? used.evaluate(from) : compatibleMacros ? caller.get(variable) : null) ?? null;
        const source = !compatibleMacros ? undefined : arg ? shownSource(arg) : caller.argumentSource(variable);
        return { variable, value, source, miss: value === null && used ? missOf(used, caller) : undefined };
      });
      for (const { variable, value, source, miss } of bindings) scope.bind(variable, value, source, miss);
    } catch (thrown) {
      scope.end();
      throw thrown;
    }
    return scope;
  };
}

function isGiven(arg: Argument | undefined): boolean {
  return arg !== undefined && !(arg.node.type === 'reference' && arg.node.isOmitted);
}

function shownSource({ node, source }: Argument): string | undefined {
  return node.type === 'reference' || node.type === 'string' || node.type === 'interpolation' ? source : undefined;
}

/** The failed lookup that has just made an argument null. A parameter that is passed on brings its own. */
function missOf({ node }: Argument, { render }: Scope): Miss | undefined {
  return node.type === 'reference' ? render.lastMiss : undefined;
}
