import { SiteDate } from '../../../dates/site-date.js';
import {
  EngineTool,
  hasMethod,
  isPlainObject,
  kindOf,
  MapEntry,
  mapOf,
  MapView,
  ownMethod,
  STRING,
  WrittenNumber,
} from '../../../vtl/host.js';
import { isAbsentOnThisSite, type WalkState } from '../interpreter/walk-state.js';
import { textsOf } from '../values/known-texts.js';
import { leastSafe, safetyOf } from '../values/safety.js';
import { isMap, isUsersObject, samplesOf } from '../values/sample-values.js';
import {
  BOOLEAN,
  join,
  joinAll,
  listOf,
  NOTHING,
  NUMBER,
  recordOf,
  someText,
  UNKNOWN,
  type Value,
} from '../values/value.js';
import { checkDatePattern, type MethodCall, resultOfSiteMethod, resultOfTool } from './literal-arguments.js';
import { derived, type Properties } from './properties.js';
import { CHANGING_METHOD, checkChange } from './read-only.js';

const GIVES_BOOLEAN =
  /^(?:is[A-Z]|has[A-Z]|contains|equals|contentEquals|startsWith|endsWith|matches|regionMatches|before|after)/;
const GIVES_NUMBER = /^(?:indexOf|lastIndexOf|compareTo|hashCode|codePoint|(?:int|long|double|float)Value)/;
const GIVES_TEXT =
  /^(?:to(?:String|LowerCase|UpperCase)|trim|strip|substring|subSequence|replace|concat|repeat|format|charAt)/;
const TAKES_TEXT_IN = /^(?:replace|concat|format)/;
const ADDS_ITEM = /^(?:add|addFirst|addLast|set|push)$/;
/** A pattern that matches all but some harmless characters, as in `replaceAll("[^a-z]", "-")`. */
const MATCHES_THE_REST = /^(?:\[\^(?:[\w-]|\\[wd.-]|\\p\{\w+\}|\.)+\]|\\[WD])[+*]?$/;
const ENTRY = new MapEntry(mapOf(new Map())!, '');

/** What a method call may give, going by its name: nothing is really called. Undefined where there is no such method. */
export function resultOf(call: MethodCall, state: WalkState): Value | undefined {
  const { owner, name } = call;
  if (owner.isUnknown || owner.shapes.some(({ type }) => type === 'block')) return UNKNOWN;
  const withMethod = samplesOf(owner).filter((sample) => takes(sample, name, call.args.length));
  if (withMethod.length === 0) return undefined;
  recordChange(call, state);
  return derived(owner, joinAll(withMethod.map((sample) => resultFor(sample, call, state))));
}

function takes(sample: unknown, method: string, count: number): boolean {
  const signatures = ownMethod(sample, method) ? [] : kindOf(sample).methods.signatures(method);
  if (signatures.length === 0 || sample instanceof WrittenNumber) return hasMethod(sample, method);
  return signatures.some((signature) => {
    const parameters = signature.endsWith('()') ? 0 : signature.split(',').length;
    return signature.includes('...') ? count >= parameters - 1 : count === parameters;
  });
}

function resultFor(sample: unknown, call: MethodCall, state: WalkState): Value {
  const { owner, name } = call;
  if (sample instanceof EngineTool) return resultOfTool(sample, call, state);
  if (ownMethod(sample, name) && !(sample instanceof SiteDate))
    return sample instanceof MapView ? resultOfSiteMethod(sample, call, state) : UNKNOWN;

  if (/^(?:size|length|isEmpty|isBlank)$/.test(name))
    return { ...(name.startsWith('is') ? BOOLEAN : NUMBER), isHypothetical: isEmptyHere(owner) };
  if (GIVES_BOOLEAN.test(name)) return { ...BOOLEAN, isHypothetical: owner.isConfigurable || name === 'containsKey' };
  if (GIVES_NUMBER.test(name)) return { ...NUMBER, isHypothetical: owner.isConfigurable };
  if (name === 'toString') return someText(safetyOf(owner));
  if (sample instanceof SiteDate && name === 'format') checkDatePattern(sample, call, state);
  if (sample instanceof SiteDate) return name === 'format' ? someText('safe') : UNKNOWN;
  if (kindOf(sample) === STRING || sample instanceof WrittenNumber) return resultForText(call);
  if (Array.isArray(sample)) return resultForList(call, state);
  if (isMap(sample)) return resultForMap(call, state);
  const bean = /^get([A-Z].*)/.exec(name)?.[1];
  return (bean !== undefined && !isUsersObject(sample) && state.check.properties.read(owner, bean)) || UNKNOWN;
}

/** Whether it is empty on this site, and might not be on another. */
function isEmptyHere({ concrete, shapes, isConfigurable }: Value): boolean {
  if (shapes.some((shape) => shape.type === 'list' && isAbsentOnThisSite(shape.items))) return true;
  return isConfigurable && concrete.every(isEmpty);
}

function isEmpty(value: unknown): boolean {
  return value === '' || ((Array.isArray(value) || isPlainObject(value)) && Object.keys(value).length === 0);
}

function resultForText({ owner, name, args }: MethodCall): Value {
  const isCleaned = name === 'replaceAll' && args[0] && textsOf(args[0])?.every((text) => MATCHES_THE_REST.test(text));
  const sources = [...(isCleaned ? [] : [owner]), ...(TAKES_TEXT_IN.test(name) ? args.slice(-1) : [])];
  const text = someText(leastSafe(sources.map((source) => safetyOf(source))));
  if (name === 'split') return listOf(text);
  return GIVES_TEXT.test(name) ? text : UNKNOWN;
}

function resultForList({ owner, name }: MethodCall, { check }: WalkState): Value {
  if (/^get(?:First|Last)?$/.test(name)) return check.properties.itemsOf(owner);
  return /^(?:subList|toArray|clone|reversed)$/.test(name) ? listOf(check.properties.itemsOf(owner)) : UNKNOWN;
}

function resultForMap({ owner, name, args }: MethodCall, { check: { properties } }: WalkState): Value {
  switch (name) {
    case 'get':
      return valueAt(owner, args[0] ?? UNKNOWN, properties);
    case 'getOrDefault':
      return join(valueAt(owner, args[0] ?? UNKNOWN, properties), args[1] ?? UNKNOWN);
    case 'keySet':
      return listOf(properties.keysOf(owner));
    case 'values':
      return listOf(properties.itemsOf(owner));
    case 'entrySet':
      return listOf(recordOf({ key: properties.keysOf(owner), value: properties.itemsOf(owner) }, ENTRY));
    default:
      return UNKNOWN;
  }
}

/** `$owner[key]`, for a key that is worked out. */
export function valueAt(owner: Value, key: Value, properties: Properties): Value {
  const names = textsOf(key);
  if (names === undefined) return { ...properties.itemsOf(owner), mayBeNull: true, isConfigurable: true };
  return { ...joinAll(names.map((name) => properties.read(owner, name) ?? NOTHING)), mayBeNull: true };
}

/** Lists and maps that templates make only ever grow here. */
function recordChange({ owner, name, args, reference, step }: MethodCall, state: WalkState): void {
  if (CHANGING_METHOD.test(name) && step === reference.steps.at(-1)) checkChange(reference, state);
  const { properties } = state.check;
  const last = args.at(-1) ?? NOTHING;
  if (name.startsWith('put')) state.uses.push({ name: reference.name, kind: 'fill' });
  if (ADDS_ITEM.test(name)) store(owner, NUMBER, last, state);
  if (name === 'addAll') store(owner, NUMBER, properties.itemsOf(last), state);
  if (/^(?:put|putIfAbsent|replace)$/.test(name)) store(owner, args[0] ?? UNKNOWN, last, state);
  if (name === 'putAll') store(owner, someText(safetyOf(properties.keysOf(last))), properties.itemsOf(last), state);
}

export function store(owner: Value, key: Value, stored: Value, state: WalkState): void {
  const value = state.guards.count > 0 ? { ...stored, isHypothetical: true } : stored;
  const [name, ...more] = key.concrete.length === 0 ? (textsOf(key) ?? []) : [];
  for (const shape of owner.shapes) {
    if (shape.type === 'list') shape.items = join(shape.items, value);
    else if (shape.type !== 'map') continue;
    else if (name !== undefined && more.length === 0)
      shape.fields.set(name, join(shape.fields.get(name) ?? NOTHING, value));
    else
      shape.rest = { keys: join(shape.rest?.keys ?? NOTHING, key), values: join(shape.rest?.values ?? NOTHING, value) };
  }
}
