import { PageView } from '../../render/context/page-view.js';
import { hasMethod, MapView, type MethodStep, type Reference, type StringLiteral } from '../../vtl/host.js';
import {
  type Access,
  describeKey,
  describeMethod,
  describePage,
  describeProperty,
  describeVariable,
  methodMeantBy,
} from './descriptions.js';
import type { Flow } from './flow.js';
import type { Description, Miss } from './ledger.js';
import { isMap, specimensOf } from './specimens.js';
import { isVoid, NULL, type Value } from './value.js';

const ALWAYS_EXCUSED = -1;

export function missingVariable(reference: Reference, flow: Flow): Value {
  const { name } = reference;
  const known = [...flow.variables.keys(), ...flow.doubts.tested];
  const describe = (): Description => describeVariable(name, known, flow.survey.catalogue.variables.has(name));
  const trail = flow.trailOf(reference);
  const miss: Miss = { kind: 'variable', name, at: trail.place, trail, isCertain: false, describe };
  const isOpen = flow.mayHaveDefined(name, 'variable');
  return { ...lapse(miss, flow.doubts.ofVariables ? ALWAYS_EXCUSED : Infinity, flow), isOpen };
}

export function missingProperty(access: Access, name: string, flow: Flow): Value {
  const { tested } = flow.doubts;
  const describe = (): Description => describeProperty(access, name, tested, flow.survey.pages);
  const isCertain = hasFixedKeys(access.owner) || methodMeantBy(name, access.owner) !== undefined;
  return missingMember(access, { name, isCertain, describe }, flow);
}

export function missingMethod(access: Access, step: MethodStep, flow: Flow): Value {
  const { name } = step;
  // A theme may take a string or a list for one key, and tell which it is by trying a method.
  const fitsAnotherKind = ['', [], {}, 0, ...flow.survey.pages.date().reals].some((other) => hasMethod(other, name));
  const isCertain = !(access.owner.isSetting && fitsAnotherKind);
  return missingMember(access, { name, isCertain, describe: () => describeMethod(access, step) }, flow);
}

/** The key that a tool is to sort, group or pick by. Another site may have it, so only a slip is reported. */
export function missingKey(items: Value, key: StringLiteral, name: string, flow: Flow): void {
  const trail = flow.trailOf(key);
  const describe = (): Description => describeKey(items, name, flow.survey.pages);
  flow.survey.ledger.missed({ kind: 'member', name, at: trail.place, trail, isCertain: false, describe });
}

/** What `$site.page` gives for a name that no page has. */
export function missingPage(reference: Reference, path: StringLiteral, flow: Flow): Value {
  const describe = (): Description => describePage(path.value, flow.survey.pages);
  const [at, trail] = [flow.placeOf(path), flow.trailOf(reference)];
  const miss: Miss = { kind: 'member', name: path.value, at, trail, isCertain: false, describe };
  return lapse(miss, flow.doubts.count > 0 ? ALWAYS_EXCUSED : 0, flow);
}

/** Notes that a value is printed, other than quietly. */
export function demand(value: Value, reference: Reference, flow: Flow): void {
  if (!isVoid(value)) return;
  for (const { miss, trust } of value.lapses) {
    const isExcused = flow.doubts.count > trust || (miss.kind === 'variable' && flow.doubts.ofVariables);
    flow.survey.ledger.printed(miss, flow.placeOf(reference), isExcused);
  }
}

function missingMember(access: Access, what: Pick<Miss, 'name' | 'isCertain' | 'describe'>, flow: Flow): Value {
  const { reference, step, owner } = access;
  const miss: Miss = { ...what, kind: 'member', at: flow.placeOf(step), trail: flow.trailOf(reference) };
  const trust = owner.trust ?? 0;
  return lapse(miss, owner.isDoubtful || flow.doubts.count > trust ? ALWAYS_EXCUSED : trust, flow);
}

function lapse(miss: Miss, trust: number, flow: Flow): Value {
  flow.survey.ledger.missed(miss);
  return { ...NULL, lapses: [{ miss, trust }] };
}

/** Whether it is one of vsite's own objects, or a value that no site can make a map. */
function hasFixedKeys(owner: Value): boolean {
  if (owner.shapes.some((shape) => shape.type === 'map')) {
    return owner.reals.length === 0 && owner.shapes.every((shape) => shape.type === 'map' && shape.specimen);
  }
  return specimensOf(owner).every((one) =>
    one instanceof MapView ? !(one instanceof PageView) : !isMap(one) && !owner.isSetting,
  );
}
