import { SiteDate } from '../../dates/site-date.js';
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
} from '../../vtl/host.js';
import { CHANGING_METHOD, checkChange } from './changes.js';
import { type Flow, isInDoubt } from './flow.js';
import { derived, type Properties } from './properties.js';
import { leastSafe, safetyOf } from './safety.js';
import { checkDatePattern, type MethodCall, resultOfSiteMethod, resultOfTool } from './site-methods.js';
import { isMap, isUsersObject, specimensOf } from './specimens.js';
import { textsOf } from './texts.js';
import { BOOLEAN, join, joinAll, listOf, NOTHING, NUMBER, recordOf, someText, UNKNOWN, type Value } from './value.js';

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
export function resultOf(call: MethodCall, flow: Flow): Value | undefined {
  const { owner, name } = call;
  if (owner.isOpen || owner.shapes.some(({ type }) => type === 'block')) return UNKNOWN;
  const able = specimensOf(owner).filter((specimen) => takes(specimen, name, call.args.length));
  if (able.length === 0) return undefined;
  recordChange(call, flow);
  return derived(owner, joinAll(able.map((specimen) => resultFor(specimen, call, flow))));
}

function takes(specimen: unknown, method: string, count: number): boolean {
  const signatures = ownMethod(specimen, method) ? [] : kindOf(specimen).methods.signatures(method);
  if (signatures.length === 0 || specimen instanceof WrittenNumber) return hasMethod(specimen, method);
  return signatures.some((signature) => {
    const parameters = signature.endsWith('()') ? 0 : signature.split(',').length;
    return signature.includes('...') ? count >= parameters - 1 : count === parameters;
  });
}

function resultFor(specimen: unknown, call: MethodCall, flow: Flow): Value {
  const { owner, name } = call;
  if (specimen instanceof EngineTool) return resultOfTool(specimen, call, flow);
  if (ownMethod(specimen, name) && !(specimen instanceof SiteDate))
    return specimen instanceof MapView ? resultOfSiteMethod(specimen, call, flow) : UNKNOWN;

  if (/^(?:size|length|isEmpty|isBlank)$/.test(name))
    return { ...(name.startsWith('is') ? BOOLEAN : NUMBER), isDoubtful: isEmptyHere(owner) };
  if (GIVES_BOOLEAN.test(name)) return { ...BOOLEAN, isDoubtful: owner.isSetting || name === 'containsKey' };
  if (GIVES_NUMBER.test(name)) return { ...NUMBER, isDoubtful: owner.isSetting };
  if (name === 'toString') return someText(safetyOf(owner));
  if (specimen instanceof SiteDate && name === 'format') checkDatePattern(specimen, call, flow);
  if (specimen instanceof SiteDate) return name === 'format' ? someText('safe') : UNKNOWN;
  if (kindOf(specimen) === STRING || specimen instanceof WrittenNumber) return resultForText(call);
  if (Array.isArray(specimen)) return resultForList(call, flow);
  if (isMap(specimen)) return resultForMap(call, flow);
  const bean = /^get([A-Z].*)/.exec(name)?.[1];
  return (bean !== undefined && !isUsersObject(specimen) && flow.survey.properties.read(owner, bean)) || UNKNOWN;
}

/** Whether it is empty on this site, and might not be on another. */
function isEmptyHere({ reals, shapes, isSetting }: Value): boolean {
  if (shapes.some((shape) => shape.type === 'list' && isInDoubt(shape.items))) return true;
  return isSetting && reals.every(isEmpty);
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

function resultForList({ owner, name }: MethodCall, { survey }: Flow): Value {
  if (/^get(?:First|Last)?$/.test(name)) return survey.properties.itemsOf(owner);
  return /^(?:subList|toArray|clone|reversed)$/.test(name) ? listOf(survey.properties.itemsOf(owner)) : UNKNOWN;
}

function resultForMap({ owner, name, args }: MethodCall, { survey: { properties } }: Flow): Value {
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
  if (names === undefined) return { ...properties.itemsOf(owner), mayBeNull: true, isSetting: true };
  return { ...joinAll(names.map((name) => properties.read(owner, name) ?? NOTHING)), mayBeNull: true };
}

/** Lists and maps that templates make only ever grow here. */
function recordChange({ owner, name, args, reference, step }: MethodCall, flow: Flow): void {
  if (CHANGING_METHOD.test(name) && step === reference.steps.at(-1)) checkChange(reference, flow);
  const { properties } = flow.survey;
  const last = args.at(-1) ?? NOTHING;
  if (name.startsWith('put')) flow.uses.push({ name: reference.name, kind: 'fill' });
  if (ADDS_ITEM.test(name)) store(owner, NUMBER, last, flow);
  if (name === 'addAll') store(owner, NUMBER, properties.itemsOf(last), flow);
  if (/^(?:put|putIfAbsent|replace)$/.test(name)) store(owner, args[0] ?? UNKNOWN, last, flow);
  if (name === 'putAll') store(owner, someText(safetyOf(properties.keysOf(last))), properties.itemsOf(last), flow);
}

export function store(owner: Value, key: Value, stored: Value, flow: Flow): void {
  const value = flow.doubts.count > 0 ? { ...stored, isDoubtful: true } : stored;
  const [name, ...more] = key.reals.length === 0 ? (textsOf(key) ?? []) : [];
  for (const shape of owner.shapes) {
    if (shape.type === 'list') shape.items = join(shape.items, value);
    else if (shape.type !== 'map') continue;
    else if (name !== undefined && more.length === 0)
      shape.fields.set(name, join(shape.fields.get(name) ?? NOTHING, value));
    else
      shape.rest = { keys: join(shape.rest?.keys ?? NOTHING, key), values: join(shape.rest?.values ?? NOTHING, value) };
  }
}
