import type { Hint } from '../../../base/diagnostics/fix.js';
import { GENERATOR_VARIABLES } from '../../../base/diagnostics/hints/references.js';
import { SiteDate } from '../../../content/site-date.js';
import { PageView } from '../../../render/context/page-view.js';
import {
  hasMethod,
  isSurelyVariable,
  MapView,
  messages,
  type MethodStep,
  ownerOf,
  type Reference,
  type StringLiteral,
} from '../../../vtl/host.js';
import type { WalkState } from '../interpreter/walk-state.js';
import { isMap, samplesOf } from '../values/sample-values.js';
import { isAlwaysNull, NULL, type Value } from '../values/value.js';
import {
  type Access,
  describeKey,
  describeMethod,
  describePage,
  describeProperty,
  describeVariable,
  methodMeantBy,
} from './descriptions.js';
import type { Description, Miss } from './lookup-log.js';

const NEVER_REPORTED = -1;

export function missingVariable(reference: Reference, state: WalkState): Value {
  const { name } = reference;
  const known = [...state.variables.keys(), ...state.guards.tested];
  const hint =
    state.variables.has('foreach') && !state.settings.loopCounters ? messages.loopCounterHint(name) : undefined;
  const describe = (): Description =>
    withHint(describeVariable(reference, known, state.check.templateIndex.variables.has(name)), hint);
  const trace = state.traceOf(reference);
  const isCertain = hint !== undefined || GENERATOR_VARIABLES.includes(name);
  const isSurelyVtl = (): boolean => isSurelyVariable(reference, trace.place, known);
  const miss: Miss = { kind: 'variable', name, at: trace.place, trace, isCertain, isSurelyVtl, describe };
  const isUnknown = state.mayHaveDefined(name, 'variable');
  return { ...failedLookup(miss, state.guards.ofVariables ? NEVER_REPORTED : Infinity, state), isUnknown };
}

export function missingProperty(access: Access, name: string, state: WalkState): Value {
  const { tested } = state.guards;
  const key = messages.hyphenatedName(state.template.source.text, access.step);
  const hint =
    key && state.check.properties.read(access.owner, key) && messages.hyphenatedKeyHint(ownerOf(access), key);
  const describe = (): Description => withHint(describeProperty(access, name, tested, state.check.pages), hint);
  const isCertain = hint !== undefined || hasFixedKeys(access.owner) || methodMeantBy(name, access.owner) !== undefined;
  return missingMember(access, { name, isCertain, describe }, state);
}

export function missingMethod(access: Access, step: MethodStep, state: WalkState): Value {
  const { name } = step;
  // A theme may take a string or a list for one key, and tell which it is by trying a method.
  const fitsAnotherKind = ['', [], {}, 0, new SiteDate(0, state.check.ctx.config)].some((other) =>
    hasMethod(other, name),
  );
  const isCertain = !(access.owner.isConfigurable && fitsAnotherKind);
  return missingMember(access, { name, isCertain, describe: () => describeMethod(access, step) }, state);
}

/** The key that a tool is to sort, group or pick by. Another site may have it, so only a typo is reported. */
export function missingKey(items: Value, key: StringLiteral, name: string, state: WalkState): void {
  const trace = state.traceOf(key);
  const describe = (): Description => describeKey(items, name, state.check.pages);
  state.check.log.missed({ kind: 'member', name, at: trace.place, trace, isCertain: false, describe });
}

/** What `$site.page` gives for a name that no page has. */
export function missingPage(reference: Reference, path: StringLiteral, state: WalkState): Value {
  const describe = (): Description => describePage(path.value, state.check.pages);
  const [at, trace] = [state.placeOf(path), state.traceOf(reference)];
  const miss: Miss = { kind: 'member', name: path.value, at, trace, isCertain: false, describe };
  return failedLookup(miss, state.guards.count > 0 ? NEVER_REPORTED : 0, state);
}

/** Notes that a value is printed or looped over, other than quietly. `isShown` says that the source would reach a page. */
export function requireValue(value: Value, reference: Reference, state: WalkState, isShown = false): void {
  if (!isAlwaysNull(value)) return;
  for (const { miss, maxGuards } of value.failedLookups) {
    const isGuarded = state.guards.count > maxGuards || (miss.kind === 'variable' && state.guards.ofVariables);
    state.check.log.needed(miss, state.placeOf(reference), isGuarded, isShown);
  }
}

/** Where the cause is known, no other name is suggested. */
function withHint(description: Description, hint: Hint | undefined): Description {
  return hint === undefined ? description : { ...description, access: undefined, candidates: [], hint };
}

function missingMember(access: Access, what: Pick<Miss, 'name' | 'isCertain' | 'describe'>, state: WalkState): Value {
  const { reference, step, owner } = access;
  const miss: Miss = { ...what, kind: 'member', at: state.placeOf(step), trace: state.traceOf(reference) };
  const maxGuards = owner.maxGuards ?? 0;
  return failedLookup(miss, owner.isHypothetical || state.guards.count > maxGuards ? NEVER_REPORTED : maxGuards, state);
}

function failedLookup(miss: Miss, maxGuards: number, state: WalkState): Value {
  state.check.log.missed(miss);
  return { ...NULL, failedLookups: [{ miss, maxGuards }] };
}

/** Whether it is one of vsite's own objects, or a value that no site can make a map. */
function hasFixedKeys(owner: Value): boolean {
  if (owner.shapes.some((shape) => shape.type === 'map')) {
    return owner.concrete.length === 0 && owner.shapes.every((shape) => shape.type === 'map' && shape.sample);
  }
  return samplesOf(owner).every((one) =>
    one instanceof MapView ? !(one instanceof PageView) : !isMap(one) && !owner.isConfigurable,
  );
}
