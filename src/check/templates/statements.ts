import type { Assignment, Print, Statement } from '../../vtl/host.js';
import { blockOf, runBlock } from './blocks.js';
import { checkChange } from './changes.js';
import { branch, loop } from './control-flow.js';
import { evaluate, follow } from './expressions.js';
import { evaluateCode, includeFiles, parseFile } from './files.js';
import type { Flow } from './flow.js';
import { callMacro } from './macros.js';
import { store } from './methods.js';
import { demand } from './misses.js';
import { join, type Output, type Piece, shaped } from './value.js';

/** Takes every branch of the statements, and gives all that they may print. */
export function run(statements: readonly Statement[], flow: Flow): Output {
  const { doubts } = flow;
  const output: Piece[] = [];
  for (const statement of statements) {
    flow.steps++;
    for (const piece of runOne(statement, flow)) {
      // Joined, so that "</script>" is one piece however it was typed.
      if (typeof piece === 'string' && typeof output.at(-1) === 'string') output.push(output.pop() + piece);
      else output.push(piece);
    }
  }
  flow.doubts = doubts;
  return output;
}

function runOne(statement: Statement, flow: Flow): Output {
  switch (statement.type) {
    case 'text':
      return [statement.text];
    case 'print':
      return print(statement, flow);
    case 'if':
      return branch(statement, flow);
    case 'foreach':
      return loop(statement, flow);
    case 'call':
      return callMacro(statement, flow);
    case 'parse':
      return parseFile(statement, flow);
    case 'include':
      return includeFiles(statement, flow);
    case 'set':
      assign(statement, flow);
      break;
    case 'define':
      flow.variables.set(statement.variable, blockOf(statement.body, flow));
      flow.uses.push({ name: statement.variable, kind: 'set' });
      break;
    case 'evaluate':
      return evaluateCode(statement, flow);
    case 'break':
      if (statement.scope) evaluate(statement.scope, flow);
  }
  return [];
}

function print({ reference, backslashes }: Print, flow: Flow): Output {
  if (backslashes % 2 === 1) return [reference.source];
  const value = evaluate(reference, flow);
  if (!reference.quiet) demand(value, reference, flow);
  const printed: Piece = { type: 'print', value, source: reference.source, trail: flow.trailOf(reference) };
  const blocks = value.shapes.filter((shape) => shape.type === 'block');
  if (blocks.length === 0) return [printed];
  const options = blocks.map((block) => runBlock(block, flow));
  const isOnlyBlocks = blocks.length === value.shapes.length && value.reals.length === 0;
  return [{ type: 'choice', options: isOnlyBlocks ? options : [...options, [printed]] }];
}

function assign({ target, value: expression }: Assignment, flow: Flow): void {
  const value = evaluate(expression, flow);
  const last = target.steps.at(-1);
  flow.uses.push({ name: target.name, kind: last ? 'fill' : 'set' });
  if (last) {
    checkChange(target, flow);
    const key = last.type === 'index' ? evaluate(last.index, flow) : shaped({ type: 'literal', text: last.name });
    return store(follow(target, target.steps.slice(0, -1), flow), key, value, flow);
  }
  const old = flow.variables.get(target.name);
  // As in Velocity, null leaves the variable as it was.
  const keepsOld = old && value.mayBeNull && !flow.survey.scene.theme.runtime.settings.setNullAllowed;
  const now = keepsOld && !isMadeFrom(expression, target.name) ? join(old, value) : value;
  flow.variables.set(target.name, flow.doubts.count > (now.trust ?? 0) ? { ...now, isDoubtful: true } : now);
}

/** Such as `#set($a = $esc.json($a))`, which is null only if `$a` was. */
function isMadeFrom(expression: Assignment['value'], variable: string): boolean {
  const step = expression.type === 'reference' ? expression.steps.at(-1) : undefined;
  return (
    step?.type === 'method' &&
    step.args.some((arg) => arg.type === 'reference' && arg.name === variable && arg.steps.length === 0)
  );
}
