import { type Assignment, type Print, type Reference, slips, type Statement } from '../../../vtl/host.js';
import { store } from '../members/methods.js';
import { checkChange } from '../members/read-only.js';
import { requireValue } from '../reporting/misses.js';
import { samplesOf } from '../values/sample-values.js';
import { BOOLEAN, join, type Output, type Piece, shaped, type Value } from '../values/value.js';
import { blockOf, runBlock } from './blocks.js';
import { branch, loop } from './control-flow.js';
import { evaluate, follow } from './expressions.js';
import { evaluateCode, includeFiles, parseFile } from './files.js';
import { callMacro } from './macros.js';
import type { WalkState } from './walk-state.js';

/** Takes every branch of the statements, and gives all that they may print. */
export function run(statements: readonly Statement[], state: WalkState): Output {
  const { guards } = state;
  const output: Piece[] = [];
  for (const statement of statements) {
    state.steps++;
    state.check.observer?.beforeStatement(statement, state);
    for (const piece of runOne(statement, state)) {
      // Joined, so that "</script>" is one piece however it was typed.
      if (typeof piece === 'string' && typeof output.at(-1) === 'string') output.push(output.pop() + piece);
      else output.push(piece);
    }
  }
  state.guards = guards;
  return output;
}

function runOne(statement: Statement, state: WalkState): Output {
  switch (statement.type) {
    case 'text':
      return [statement.text];
    case 'print':
      return print(statement, state);
    case 'if':
      return branch(statement, state);
    case 'foreach':
      return loop(statement, state);
    case 'call':
      return callMacro(statement, state);
    case 'parse':
      return parseFile(statement, state);
    case 'include':
      return includeFiles(statement, state);
    case 'set':
      assign(statement, state);
      break;
    case 'define':
      state.variables.set(
        statement.variable,
        state.boundBy(statement, statement.variable, blockOf(statement.body, state)),
      );
      state.uses.push({ name: statement.variable, kind: 'set' });
      break;
    case 'evaluate':
      return evaluateCode(statement, state);
    case 'break':
      if (statement.scope) evaluate(statement.scope, state);
  }
  return [];
}

function print({ reference, backslashes }: Print, state: WalkState): Output {
  if (backslashes % 2 === 1) return [reference.source];
  const value = evaluate(reference, state);
  if (!reference.quiet) requireValue(value, reference, state, !state.isInCondition);
  checkPrintedChange(reference, value, state);
  const printed: Piece = { type: 'print', value, source: reference.source, trace: state.traceOf(reference) };
  const blocks = value.shapes.filter((shape) => shape.type === 'block');
  if (blocks.length === 0) return [printed];
  const options = blocks.map((block) => runBlock(block, state));
  const isOnlyBlocks = blocks.length === value.shapes.length && value.concrete.length === 0;
  return [{ type: 'choice', options: isOnlyBlocks ? options : [...options, [printed]] }];
}

/** Reports a call such as `$list.add($item)` that prints true or false, or a `put` that is not quiet. */
function checkPrintedChange(reference: Reference, result: Value, state: WalkState): void {
  const step = slips.changeAtEnd(reference);
  // Only rendering shows whether `remove` gives an item.
  if (!step || step.name === 'remove') return;
  const printsResult = step.name === 'put' ? !reference.quiet : result.concrete === BOOLEAN.concrete;
  const owners = printsResult ? samplesOf(follow(reference, reference.steps.slice(0, -1), state)) : [];
  if (owners.length === 0 || !owners.every((owner) => slips.changes(owner, step))) return;
  const place = state.placeOf(reference);
  state.reportSlip({ place, problem: slips.printedChange(reference, place, state.stringDepth > 0) });
}

function assign(assignment: Assignment, state: WalkState): void {
  const { target, value: expression } = assignment;
  const value = evaluate(expression, state);
  const last = target.steps.at(-1);
  state.uses.push({ name: target.name, kind: last ? 'fill' : 'set' });
  if (last) {
    checkChange(target, last.type === 'index' && last.index.type === 'number' ? 'list' : 'map', state);
    const key = last.type === 'index' ? evaluate(last.index, state) : shaped({ type: 'literal', text: last.name });
    return store(follow(target, target.steps.slice(0, -1), state), key, value, state);
  }
  const old = state.variables.get(target.name);
  // As in Velocity 1.7, null leaves the variable as it was.
  const keepsOld = old && value.mayBeNull && !state.settings.setNullAllowed;
  const now = keepsOld && !isMadeFrom(expression, target.name) ? join(old, value) : value;
  const held = state.guards.count > (now.maxGuards ?? 0) ? { ...now, isHypothetical: true } : now;
  const bound = state.boundBy(assignment, target.name, held);
  state.variables.set(target.name, bound);
  state.check.observer?.used(target.name, state.placeOf(target), old ? join(old, bound) : bound);
}

/** Whether an assignment reads its own variable, as in `#set($a = $esc.json($a))`, which is null only if `$a` was. */
function isMadeFrom(expression: Assignment['value'], variable: string): boolean {
  const step = expression.type === 'reference' ? expression.steps.at(-1) : undefined;
  return (
    step?.type === 'method' &&
    step.args.some((arg) => arg.type === 'reference' && arg.name === variable && arg.steps.length === 0)
  );
}
