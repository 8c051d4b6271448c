import { callSite, type Details } from '../../../base/diagnostics/diagnostic.js';
import type { Hint } from '../../../base/diagnostics/fix.js';
import type { Place } from '../../../base/diagnostics/source-text.js';

/** A place in a template, and the calls that led there. */
export interface CallTrace {
  readonly place: Place;
  readonly caller: Call | undefined;
}

/** A macro call or a `#parse` that is under way. */
export interface Call extends CallTrace {
  readonly label: string;
}

export function detailsOf({ place, caller }: CallTrace, hint: Hint | undefined, isSuspicion = false): Details {
  const chain = [];
  for (let call = caller; call; call = call.caller) chain.push(callSite(call.label, call.place));
  return { at: place, hint, chain, isSuspicion };
}
