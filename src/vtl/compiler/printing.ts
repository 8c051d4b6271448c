import { printedAs } from '../members/duck-typing.js';
import { NO_MEMBER } from '../members/method-table.js';
import { BlockValue } from '../runtime/block.js';
import { describeMiss, mayBeText } from '../runtime/misses.js';
import { fail, located, reportCallerWarnings, warn } from '../runtime/problems.js';
import type { Problem, Run, Scope } from '../runtime/program.js';
import type { MethodStep, Print, Reference, Span, Text } from '../syntax/ast.js';
import type { Markup } from '../values/markup.js';
import { type Output, StringOutput } from '../values/output.js';
import { asString } from '../values/strings.js';
import { writeValue } from '../values/text.js';
import { warnOfPrintedOr } from './defaults.js';
import { foreignTextIn } from './foreign-text.js';
import { withInliner } from './hot-code.js';
import { failAtMiss, readerOf, ReferenceReader } from './references.js';
import { changeAtEnd, changes, printedChange } from './slips.js';
import { placeOf, type Unit, variableOf } from './unit.js';

export function compileText(unit: Unit, node: Omit<Text, 'type'>): Run {
  const literal = unit.literal(node.text, node);
  const method = typeof literal === 'string' ? 'data' : 'markup';
  const reportWarnings = compileWarnings(unit, node);
  const run = withInliner<Run>(
    (scope, output) => {
      output[method](literal as string & Markup);
      if (scope.render.callerWarnings.length > 0) reportWarnings(scope);
    },
    (code) => `output.${method}(${code.constant(literal)}); ${ifWarned(code.constant(reportWarnings))}`,
  );
  const foreign = foreignTextIn(unit.source, node);
  if (foreign.length === 0) return run;
  return (scope, output) => {
    for (const { place, problem } of foreign) warn(scope.render, place, problem);
    run(scope, output);
  };
}

/** An output that escapes by context may warn of what it is given. */
function compileWarnings(unit: Unit, span: Span): (scope: Scope) => void {
  return ({ render }) => reportCallerWarnings(render, placeOf(unit, span));
}

function ifWarned(report: string): string {
  return `if (scope.render.callerWarnings.length > 0) ${report}(scope);`;
}

export function compilePrint(unit: Unit, node: Print): Run {
  if (node.backslashes > 0) return compileAfterBackslashes(unit, node);
  const { reference } = node;
  const { isInCondition } = unit;
  const printNothing = compileNoValue(unit, node);
  const reportWarnings = compileWarnings(unit, node);
  const print = (scope: Scope, output: Output, value: unknown): void => {
    try {
      if (!printValue(unit, scope, output, value)) printNothing(scope, output, value);
      if (scope.render.callerWarnings.length > 0) reportWarnings(scope);
      if (scope.render.orResults && !isInCondition) warnOfPrintedOr(scope, reference, value);
    } catch (thrown) {
      throw located(thrown, scope.render, placeOf(unit, node));
    }
  };
  const change = changeAtEnd(reference);
  if (change) {
    const read = compileChange(unit, reference, change);
    return (scope, output) => print(scope, output, read(scope, output));
  }
  const reader = readerOf(unit, reference);
  // A tool gives the result of `||` as a string.
  const isUsual = reference.steps.at(-1)?.type === 'method' ? ` && value !== 'true' && value !== 'false'` : '';
  return withInliner<Run>(
    (scope, output) => print(scope, output, reader.read(scope)),
    (code) => `if (typeof ${reader.inline(code)} === 'string'${isUsual}) {
        output.data(value);
        ${ifWarned(code.constant(reportWarnings))}
      }
      else if (Number.isSafeInteger(value)) output.plain('' + value);
      else ${code.constant(print)}(scope, output, value);`,
  );
}

/** Reads a reference such as `$list.add($item)`, and reports it if its result will be printed. */
function compileChange(unit: Unit, reference: Reference, step: MethodStep): (scope: Scope, output: Output) => unknown {
  const reader = new ReferenceReader(unit, reference);
  const last = reference.steps.length - 1;
  const place = placeOf(unit, reference);
  return (scope, output) => {
    const { render } = scope;
    const owner = reader.read(scope, last);
    const value = owner === null ? null : reader.step(scope, last, owner);
    if (render.report === undefined || owner === null || typeof owner === 'string') return value;
    const isSilent = value === null ? reference.quiet || render.lastMiss!.result === NO_MEMBER : asString(value) === '';
    // A template may well print the item that it removes.
    const isItem = step.name === 'remove' && typeof value !== 'boolean';
    if (isSilent || isItem || !changes(owner, step)) return value;
    const problem = printedChange(reference, place, output instanceof StringOutput);
    // With no value, the reference prints as written, which reports the problem of its miss.
    if (value === null) render.lastMiss = { ...render.lastMiss!, place, problem };
    else warn(render, place, problem);
    return value;
  };
}

function printValue(unit: Unit, scope: Scope, output: Output, value: unknown): boolean {
  if (value instanceof BlockValue) return value.print(output, scope);
  return writeValue(output, unit.settings.duckTyping ? printedAs(value) : value);
}

/** Each pair is one backslash, and an odd one escapes the reference. Before one with no value, the guide keeps them all. */
function compileAfterBackslashes(unit: Unit, node: Print): Run {
  const { reference, backslashes } = node;
  const half = '\\'.repeat(backslashes >> 1);
  const { strictEscape, followsGuide } = unit.settings;
  const kept = followsGuide || backslashes % 2 === 0 ? backslashes : half.length + 1;
  const rest = strictEscape ? '' : '\\'.repeat(kept - half.length);
  const reader = readerOf(unit, reference);
  if (backslashes % 2 === 1) {
    const printSource = compileText(unit, { ...reference, text: reference.source });
    return (scope, output) => {
      output.plain(rest === '' || reader.read(scope) !== null ? half : half + rest);
      printSource(scope, output);
    };
  }
  const printNothing = compileNoValue(unit, node);
  return (scope, output) => {
    const value = reader.read(scope);
    const isDropped = value === null && unit.settings.strict && !followsGuide;
    if (half !== '' && !isDropped) output.plain(half);
    if (printValue(unit, scope, output, value)) return;
    if (!unit.settings.strict) output.plain(rest);
    printNothing(scope, output, value);
  };
}

/** A reference with no value prints as it was written, or as the macro's caller wrote it. */
function compileNoValue(unit: Unit, { reference }: Print): (scope: Scope, output: Output, value: unknown) => void {
  if (reference.quiet) return () => undefined;
  const variable = variableOf(unit, reference.name);
  const { isInCondition } = unit;
  const isBare = reference.source === `$${reference.name}`;
  const printSource = compileText(unit, { ...reference, text: reference.source });
  return (scope, output, value) => {
    const { render } = scope;
    // By the guide, strict mode prints null, but not a key that a map lacks.
    if (
      value === null &&
      unit.settings.strict &&
      (!unit.settings.followsGuide || render.lastMiss?.result === undefined)
    )
      failAtMiss(scope);
    if (value !== null && unit.settings.strict && !(value instanceof BlockValue))
      fail(render, placeOf(unit, reference), describeUnprintable(reference, value));
    if (render.report !== undefined && !(value instanceof BlockValue)) {
      const miss = value === null ? render.lastMiss : undefined;
      const problem = miss ? describeMiss(miss) : describeUnprintable(reference, value);
      // The miss is that of another reference where it is a macro's argument, which is VTL for certain.
      const isSuspicion = problem.isSuspicion || isInCondition || (miss?.reference === reference && mayBeText(miss));
      warn(render, miss?.place ?? placeOf(unit, reference), { ...problem, isSuspicion });
    }
    const callerSource = isBare ? scope.argumentSource(variable) : undefined;
    if (callerSource === undefined) printSource(scope, output);
    else output.data(callerSource);
  };
}

function describeUnprintable({ source, name, steps }: Reference, value: unknown): Problem {
  const problem = (message: string, hint: string): Problem => ({ code: 'wrong-type', message, hint });
  if (typeof value !== 'function')
    return problem(`${source} has no text to print.`, 'Its toString() gives null. Print one of its properties.');
  if (steps.length > 0)
    return problem(`${source} is a method, and has no text to print.`, 'Call it, with parentheses.');
  return problem(
    `${source} is a function, and VTL can call only the methods of an object.`,
    `In the context, put it in an object, as in { tools: { ${name} } }. Then call $tools.${name}(…).`,
  );
}
