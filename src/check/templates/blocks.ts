import type { Statement } from '../../vtl/host.js';
import type { Flow } from './flow.js';
import { type Block, type Output, shaped, type Value } from './value.js';

/** Keeps statements to run where they are printed. */
export function blockOf(body: readonly Statement[], flow: Flow): Value {
  const outerBody = flow.variables.get(flow.survey.scene.theme.runtime.settings.bodyName);
  const block: Block = { type: 'block', template: flow.template, body, outerBody, doubts: flow.doubts };
  flow.blocks.push(block);
  return shaped(block);
}

export function runBlock(block: Block, flow: Flow): Output {
  if (flow.isExhausted || flow.running.includes(block)) return [];
  const { bodyName } = flow.survey.scene.theme.runtime.settings;
  flow.survey.visited.add(block.body);
  const { doubts } = flow;
  if (block.doubts.count > doubts.count) flow.doubts = block.doubts;
  flow.running.push(block);
  const output = flow.binding([[bodyName, block.outerBody]], () => flow.enter(block.template, block.body));
  flow.running.pop();
  flow.doubts = doubts;
  return output;
}
