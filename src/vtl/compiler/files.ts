import { ParseError } from '../errors.js';
import { breakable, STOP } from '../runtime/jumps.js';
import { chainOf, fail, located, type Problem, warn } from '../runtime/problems.js';
import type { ActiveCall, Program, Render, Run, Scope } from '../runtime/program.js';
import { runProgram } from '../runtime/run-program.js';
import type { Evaluate, Expression, Include, Parse } from '../syntax/ast.js';
import { spend } from '../values/budget.js';
import { Markup } from '../values/markup.js';
import type { Output } from '../values/output.js';
import { stringValue, textOrNull } from '../values/text.js';
import { controlOf, placeOf, sourceOf, stepsFor, type Unit } from './unit.js';

/** A file may be read from disk each time, which costs far more than a turn of a loop. */
const STEPS_PER_FILE = 40;
const STEPS_PER_CHARACTER_COMPILED = 8;

export function compileInclude(unit: Unit, node: Include): Run {
  const runs = node.files.map((file, index) => compileIncludeOne(unit, file, index));
  return (scope, output) => runs.forEach((run) => run(scope, output));
}

function compileIncludeOne(unit: Unit, file: Expression, index: number): Run {
  const evaluate = unit.value(file);
  const place = placeOf(unit, file);
  const { includeErrorStart, includeErrorEnd } = unit.settings;
  const notice = new Markup(`${includeErrorStart} error with arg ${index} please see log. ${includeErrorEnd}`);
  const isName = ['string', 'interpolation', 'reference'].includes(file.type);
  return (scope, output) => {
    const { render } = scope;
    if (!isName) fail(render, place, { message: '#include takes file names, as strings or references.' });
    try {
      spend(STEPS_PER_FILE);
      const name = textOrNull(evaluate(scope));
      if (name === null) warn(render, place, noFileName('#include has no file', sourceOf(unit, file)));
      output.markup(name === null ? notice : new Markup(render.environment.text(name)));
    } catch (thrown) {
      throw located(thrown, render, place);
    }
  };
}

function noFileName(effect: string, source: string): Problem {
  return {
    message: `${effect}: ${source} has no value.`,
    hint: `Check its spelling. If the file is optional, put the directive inside #if(${source}).`,
  };
}

export function compileParse(unit: Unit, node: Parse): Run {
  const { file } = node;
  const place = placeOf(unit, node);
  if (file === undefined) return ({ render }) => fail(render, place, { message: '#parse needs the name of a file.' });
  const evaluate = unit.value(file);
  const { maxParseDepth } = unit.settings;
  const enter = compileEntry(unit, node, 'template');
  return (scope, output) => {
    const { render } = scope;
    const name = textOrNull(evaluate(scope));
    if (name === null) {
      warn(render, place, noFileName('This #parse is skipped', sourceOf(unit, file)));
    } else if (render.programs.length >= maxParseDepth) {
      warn(render, place, {
        message: `This #parse is skipped: templates nest more than ${maxParseDepth} deep.`,
        hint: 'Look for a template that parses itself. If this depth is meant, raise directive.parse.max.depth.',
      });
    } else {
      enter(scope, output, `#parse("${name}")`, () => render.environment.program(name));
    }
  };
}

export function compileEvaluate(unit: Unit, node: Evaluate): Run {
  const evaluate = unit.value(node.code);
  const place = placeOf(unit, node);
  const enter = compileEntry(unit, node, 'evaluate');
  const { maxNesting } = unit.settings;
  let last: { code: string | Markup; program: Program } | undefined;

  /** A loop often evaluates the same code again and again. */
  const programFor = (code: string | Markup, namespace: string | undefined): Program => {
    if (last === undefined || !isSameString(last.code, code) || last.program.namespace !== namespace) {
      spend(String(code).length * STEPS_PER_CHARACTER_COMPILED);
      last = { code, program: unit.environment.compileCode(code, place, namespace) };
    }
    return last.program;
  };

  return (scope, output) => {
    const { render } = scope;
    if (render.programs.length > maxNesting) {
      const hint = 'Look for code that evaluates itself. If this depth is meant, raise the property limits.nesting.';
      fail(render, place, { message: `#evaluate nests more than ${maxNesting} deep, which is the limit.`, hint });
    }
    const code = stringValue(evaluate(scope), render.escape) ?? '';
    try {
      enter(scope, output, '#evaluate', () => programFor(code, render.programs.at(-1)?.namespace));
    } catch (thrown) {
      if (thrown !== STOP) throw thrown;
    }
  };
}

function isSameString(a: string | Markup, b: string | Markup): boolean {
  return a instanceof Markup && b instanceof Markup ? a.html === b.html && a.text === b.text : a === b;
}

type Entry = (scope: Scope, output: Output, label: string, load: () => Program) => void;

/** Runs another template in place of this directive. */
function compileEntry(unit: Unit, node: Parse | Evaluate, scopeName: string): Entry {
  const place = placeOf(unit, node);
  const control = controlOf(unit, scopeName);
  return (scope, output, label, load) => {
    const { render } = scope;
    const depth = render.calls.length;
    try {
      const program = loadFor(render, { label, place }, load);
      spend(STEPS_PER_FILE + stepsFor({ start: 0, end: program.source.text.length }));
      render.calls.push({ label, place });
      runProgram(program, scope, output, breakable(program.run, node, control));
    } catch (thrown) {
      render.calls.length = depth;
      throw located(thrown, render, place);
    }
    render.calls.pop();
  };
}

/** A syntax error in the inner template gets the chain of calls that led to it. */
function loadFor(render: Render, call: ActiveCall, load: () => Program): Program {
  try {
    return load();
  } catch (thrown) {
    if (!(thrown instanceof ParseError)) throw thrown;
    throw ParseError.withChain(thrown, chainOf({ ...render, calls: [...render.calls, call] }));
  }
}
