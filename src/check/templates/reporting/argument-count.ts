import { warning } from '../../../base/diagnostics/diagnostic.js';
import { messages, type MethodStep, overloadsRefusing, ownerOf } from '../../../vtl/host.js';
import type { WalkState } from '../interpreter/walk-state.js';
import { samplesOf } from '../values/sample-values.js';
import { detailsOf } from './call-trace.js';
import type { Access } from './descriptions.js';

/** Reports a call of one of vsite's own methods with a number of arguments that it does not take. */
export function checkArgumentCount(access: Access & { readonly step: MethodStep }, state: WalkState): void {
  const { owner, step } = access;
  const overloads = samplesOf(owner).flatMap((sample) => overloadsRefusing(sample, step.name, step.args.length) ?? []);
  if (overloads.length === 0) return;
  const { message, hint } = messages.wrongMethodArguments(ownerOf(access), overloads, step.args.length);
  const trace = state.traceOf(step);
  state.check.log.add(trace.place, () => warning('method-arguments', message, detailsOf(trace, hint)));
}
