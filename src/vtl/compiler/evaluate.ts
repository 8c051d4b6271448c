import { STOP } from '../runtime/jumps.js';
import { renderingNamespace } from '../runtime/macro-spaces.js';
import { fail } from '../runtime/problems.js';
import type { Program, Run } from '../runtime/program.js';
import type { Evaluate } from '../syntax/ast.js';
import { spend } from '../values/budget.js';
import { Markup } from '../values/markup.js';
import { stringValue } from '../values/text.js';
import { compileEntry } from './inner-template.js';
import { placeOf, type Unit } from './unit.js';

const STEPS_PER_CHARACTER_COMPILED = 8;

export function compileEvaluate(unit: Unit, node: Evaluate): Run {
  const evaluate = unit.value(node.code);
  const place = placeOf(unit, node);
  const enter = compileEntry(unit, node, 'evaluate');
  const { maxNesting, evaluateCatchesStop } = unit.settings;
  let last: { code: string | Markup; program: Program } | undefined;

  /** A loop often evaluates the same code again and again. */
  const programFor = (code: string | Markup, namespace: string | undefined): Program => {
    if (last === undefined || !isSameString(last.code, code) || last.program.namespace !== namespace) {
      spend(String(code).length * STEPS_PER_CHARACTER_COMPILED);
      last = { code, program: unit.environment.compileCode(code, place, namespace, unit.settings) };
    }
    return last.program;
  };

  return (scope, output) => {
    const { render } = scope;
    if (render.programs.length > maxNesting) {
      const hint = 'Look for code that evaluates itself. If this depth is meant, raise the property limits.nesting.';
      fail(render, place, {
        code: 'render-limit',
        message: `#evaluate nests more than ${maxNesting} deep, which is the limit.`,
        hint,
      });
    }
    const code = stringValue(evaluate(scope), render.escape) ?? '';
    try {
      enter(scope, output, '#evaluate', () =>
        programFor(code, renderingNamespace(unit.environment.settings, render.programs)),
      );
    } catch (thrown) {
      if (thrown !== STOP || !evaluateCatchesStop) throw thrown;
    }
  };
}

function isSameString(a: string | Markup, b: string | Markup): boolean {
  return a instanceof Markup && b instanceof Markup ? a.html === b.html && a.text === b.text : a === b;
}
