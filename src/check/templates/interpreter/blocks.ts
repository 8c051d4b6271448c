import type { Statement } from '../../../vtl/host.js';
import { type BlockShape, type Output, shaped, type Value } from '../values/value.js';
import type { WalkState } from './walk-state.js';

/** Keeps statements to run where they are printed. */
export function blockOf(body: readonly Statement[], state: WalkState): Value {
  const outerBody = state.variables.get(state.check.ctx.theme.runtime.settings.bodyName);
  const block: BlockShape = { type: 'block', template: state.template, body, outerBody, guards: state.guards };
  state.blocks.push(block);
  return shaped(block);
}

export function runBlock(block: BlockShape, state: WalkState): Output {
  if (state.isExhausted || state.running.includes(block)) return [];
  const { bodyName } = state.check.ctx.theme.runtime.settings;
  state.check.visited.add(block.body);
  const { guards } = state;
  if (block.guards.count > guards.count) state.guards = block.guards;
  state.running.push(block);
  const output = state.binding([[bodyName, block.outerBody]], () => state.enter(block.template, block.body));
  state.running.pop();
  state.guards = guards;
  return output;
}
