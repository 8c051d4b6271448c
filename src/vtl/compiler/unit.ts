import type { Place, SourceText } from '../../base/diagnostics/source-text.js';
import { located } from '../runtime/problems.js';
import type { Environment, Evaluator, Macro, Run } from '../runtime/program.js';
import type { Variable } from '../runtime/variables.js';
import type { Settings } from '../settings/settings.js';
import type { Expression, Span, Statement } from '../syntax/ast.js';
import type { Markup } from '../values/markup.js';

/** One template while it is compiled. Nodes hold nodes of every kind, so each compiler reaches the others from here. */
export interface Unit {
  readonly environment: Environment;
  /** The settings of this template's dialect. */
  readonly settings: Settings;
  readonly source: SourceText;
  readonly namespace: string | undefined;
  /** The template's one call has a body that the host has put in the variable `$bodyContent`. */
  readonly hasHostBody: boolean;
  /** The macros that it has defined so far. */
  readonly macros: Macro[];
  /** How many `#if`s enclose the current node. */
  ifDepth: number;
  /** The current node is in the condition of an `#if`, so a string that it makes is compared, and reaches no page. */
  isInCondition: boolean;
  block(statements: readonly Statement[]): Run;
  value(expression: Expression): Evaluator;
  /** Compiles an expression where, inside an `#if`, strict mode lets the expression be an undefined variable. */
  lenientValue(expression: Expression): Evaluator;
  /** The string for text that the template spells out at this span: markup, unless the template is itself data. */
  literal(text: string, span: Span): string | Markup;
}

const SOURCE_CHARACTERS_PER_STEP = 128;

export function placeOf({ source }: Unit, { start, end }: Span): Place {
  return source.at(start, end - start);
}

export function sourceOf({ source }: Unit, node: Expression): string {
  return node.type === 'reference' ? node.source : source.text.slice(node.start, node.end);
}

/** What it costs to run a node once. A long body is more work than a short one, even if it prints nothing. */
export function stepsFor({ start, end }: Span): number {
  return 1 + Math.floor((end - start) / SOURCE_CHARACTERS_PER_STEP);
}

export function variableOf({ environment }: Unit, name: string): Variable {
  return environment.variables.named(name);
}

/** The variable for a directive's scope control, if the properties provide one. */
export function controlOf(unit: Unit, name: string): Variable | undefined {
  return unit.settings.scopeControls.has(name) ? variableOf(unit, name) : undefined;
}

/** Gives this place to whatever the evaluator throws. */
export function guarded<Value>(unit: Unit, span: Span, evaluate: Evaluator<Value>): Evaluator<Value> {
  return (scope) => {
    try {
      return evaluate(scope);
    } catch (thrown) {
      throw located(thrown, scope.render, placeOf(unit, span));
    }
  };
}
