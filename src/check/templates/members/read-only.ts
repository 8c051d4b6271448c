import { error } from '../../../base/diagnostics/diagnostic.js';
import { COPY_HINTS, type Reference } from '../../../vtl/host.js';
import type { WalkState } from '../interpreter/walk-state.js';
import { detailsOf } from '../reporting/call-trace.js';

const READ_ONLY = new Set(['site', 'page', 'data']);

/** Reports a change that the last step of a reference makes within `$site`, `$page` or `$data`. */
export function checkChange(reference: Reference, kind: 'list' | 'map', state: WalkState): void {
  const { name, steps } = reference;
  const root = state.variables.get(name);
  // A template may give one of these names to a value of its own, and a method may return a copy.
  if (!READ_ONLY.has(name) || !root || root.isUnknown || root.shapes.length > 0) return;
  if (steps.slice(0, -1).some(({ type }) => type === 'method')) return;
  const trace = state.traceOf(reference);
  state.check.log.add(
    trace.place,
    () => error('read-only', `$${name} is read-only.`, detailsOf(trace, COPY_HINTS[kind])),
    {
      otherPlaces: [state.placeOf(steps.at(-1)!)],
    },
  );
}
