import type { SourceText } from '../../base/diagnostics/source-text.js';
import type { Environment, Evaluator, Program, Run } from '../runtime/program.js';
import type { Settings } from '../settings/settings.js';
import type { Expression, Span, Statement } from '../syntax/ast.js';
import { Literal, type Markup } from '../values/markup.js';
import { compileArithmetic, compileNegation, isArithmetic } from './arithmetic.js';
import { compileAssignment } from './assignment.js';
import { compileTruth } from './conditions.js';
import { compileBreak, compileConditional, compileForeach, compileStop, withTouchingWords } from './control-flow.js';
import { compileLiteralDefault } from './defaults.js';
import { compileEvaluate } from './evaluate.js';
import { compileInclude, compileParse } from './files.js';
import { sequence } from './hot-code.js';
import {
  compileInterpolation,
  compileList,
  compileMap,
  compileNumber,
  compileRange,
  compileString,
} from './literals.js';
import { compileCall, compileDefine, compileMacro } from './macros.js';
import { compilePrint, compileText } from './printing.js';
import { evaluatorOf, lenientReader, readerOf } from './references.js';
import { hasLiteralDefault } from './slips.js';
import type { Unit } from './unit.js';

export interface CompileOptions {
  readonly source: SourceText;
  readonly settings: Settings;
  readonly namespace: string | undefined;
  readonly hasHostBody?: boolean;
  /** By default, all that a template spells out is markup. */
  readonly literal?: (text: string, span: Span) => string | Markup;
}

/** Turns the tree into closures, once. */
export function compileProgram(environment: Environment, ast: readonly Statement[], options: CompileOptions): Program {
  const unit = createUnit(environment, options);
  return { source: unit.source, namespace: unit.namespace, ast, run: unit.block(ast), macros: unit.macros };
}

function createUnit(environment: Environment, options: CompileOptions): Unit {
  const { source, settings, namespace, hasHostBody = false, literal } = options;
  const unit: Unit = {
    environment,
    settings,
    source,
    namespace,
    hasHostBody,
    macros: [],
    ifDepth: 0,
    isInCondition: false,
    literal: literal ?? ((text) => new Literal(text)),
    block: (statements) => sequence(statements.flatMap((statement) => compileStatement(unit, statement) ?? [])),
    value: (expression) => compileExpression(unit, expression),
    lenientValue: (expression) =>
      expression.type === 'reference' ? evaluatorOf(lenientReader(unit, expression)) : unit.value(expression),
  };
  return unit;
}

function compileStatement(unit: Unit, node: Statement): Run | undefined {
  switch (node.type) {
    case 'text':
      return compileText(unit, node);
    case 'print':
      return compilePrint(unit, node);
    case 'set':
      return compileAssignment(unit, node);
    case 'if':
      return withTouchingWords(unit, node, compileConditional(unit, node));
    case 'foreach':
      return withTouchingWords(unit, node, compileForeach(unit, node));
    case 'macro':
      return void compileMacro(unit, node);
    case 'call':
      return compileCall(unit, node);
    case 'define':
      return compileDefine(unit, node);
    case 'include':
      return compileInclude(unit, node);
    case 'parse':
      return compileParse(unit, node);
    case 'evaluate':
      return compileEvaluate(unit, node);
    case 'break':
      return compileBreak(unit, node);
    case 'stop':
      return compileStop(unit, node);
  }
}

function compileExpression(unit: Unit, node: Expression): Evaluator {
  switch (node.type) {
    case 'reference':
      return evaluatorOf(readerOf(unit, node));
    case 'string':
      return compileString(unit, node);
    case 'interpolation':
      return compileInterpolation(unit, node);
    case 'number':
      return compileNumber(node);
    case 'list':
      return compileList(unit, node);
    case 'range':
      return compileRange(unit, node);
    case 'map':
      return compileMap(unit, node);
    case 'word':
      return () => null;
    case 'boolean':
    case 'not':
      return compileTruth(unit, node);
    case 'negation':
      return compileNegation(unit, node);
    case 'binary':
      if (hasLiteralDefault(node)) return compileLiteralDefault(unit, node);
      return isArithmetic(node.operator) ? compileArithmetic(unit, node, node.operator) : compileTruth(unit, node);
  }
}
