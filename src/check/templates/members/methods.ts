import {
  EngineTool,
  formatType,
  hasMethod,
  MapEntry,
  MapView,
  type Member,
  methodMembers,
  ownMethod,
  parameterAt,
  takesCount,
} from '../../../vtl/host.js';
import { isEmptyOnThisSite, type WalkState } from '../interpreter/walk-state.js';
import { checkArgumentCount } from '../reporting/argument-count.js';
import { textsOf } from '../values/known-texts.js';
import { leastSafe, safetyOf } from '../values/safety.js';
import { isMap, samplesOf } from '../values/sample-values.js';
import {
  isAlwaysNull,
  join,
  joinAll,
  NOTHING,
  NUMBER,
  type Safety,
  someText,
  UNKNOWN,
  type Value,
} from '../values/value.js';
import { checkLiteralArguments, type MethodCall } from './literal-arguments.js';
import { derived, type Properties } from './properties.js';
import { checkChange } from './read-only.js';
import { type Bindings, isNumberType } from './typed-values.js';

/** A pattern that matches all but some harmless characters, as in `replaceAll("[^a-z]", "-")`. */
const MATCHES_THE_REST = /^(?:\[\^(?:[\w-]|\\[wd.-]|\\p\{\w+\}|\.)+\]|\\[WD])[+*]?$/;

/** What a method call may give, by its declaration: nothing is really called. Undefined where there is no such method. */
export function resultOf(call: MethodCall, state: WalkState): Value | undefined {
  const { owner, name, args } = call;
  if (owner.isUnknown || owner.shapes.some(({ type }) => type === 'block')) return UNKNOWN;
  checkArgumentCount(call, state);
  const results = samplesOf(owner).flatMap((sample) => {
    const overloads = methodMembers(sample, name);
    if (overloads.length === 0) return hasMethod(sample, name) ? [UNKNOWN] : [];
    const fitting = overloads.filter((member) => takesCount(member, args.length));
    // vsite's own methods run with any number of arguments, as a user's do.
    if (fitting.length === 0 && ownMethod(sample, name)) return [UNKNOWN];
    return fitting.map((member) => resultOfMember(member, sample, call, state));
  });
  return results.length === 0 ? undefined : derived(owner, joinAll(results));
}

function resultOfMember(member: Member, sample: unknown, call: MethodCall, state: WalkState): Value {
  const { owner, name, args } = call;
  const isOwn = sample instanceof EngineTool || (sample instanceof MapView && ownMethod(sample, name) !== undefined);
  if (member.mutates) recordChange(member, call, state);
  const named = checkLiteralArguments(member, call, state);
  if (named) return named;
  // The methods of `$site`, `$page` and the tools give null for null, so a missing name is reported where it is printed.
  if (isOwn && args[0] && isAlwaysNull(args[0]) && (member.type.isNullable || sample instanceof MapView))
    return args[0];

  const result = state.check.pages.typed.of(member.type, bindingsOf(member, isOwn, call, state.check.properties));
  // On another site, it may pick out items with keys that none here has.
  if (isOwn && name === 'where') return { ...result, isHypothetical: true };
  if (isOwn || !(member.type.name === 'boolean' || isNumberType(member.type))) return result;
  // A test of what the site configures may come out otherwise on another site.
  const mayDiffer =
    args.length === 0 ? isEmptyOnThisSite(owner) : owner.isConfigurable || argumentsOf(member, call, 'K').length > 0;
  return { ...result, isHypothetical: mayDiffer };
}

/** What the type variables and the kinds of text in a declaration stand for in one call. */
function bindingsOf(member: Member, isOwn: boolean, call: MethodCall, properties: Properties): Bindings {
  const { owner } = call;
  const [key] = argumentsOf(member, call, 'K');
  const safety = (): Safety => safetyOfInputs(member, isOwn, call);
  const escaped = (as: (before: Safety) => Safety) => () => someText(safety() === 'safe' ? 'safe' : as(safety()));
  // A method's string is data again, whatever it was made from.
  const text = escaped((before) => (before === 'html' || before === 'escaped' ? 'data' : before));
  return {
    E: () => properties.itemsOf(isOwn ? joinAll(argumentsOf(member, call, 'List')) : owner),
    K: () => properties.read(isEntry(owner) ? owner : NOTHING, 'key') ?? properties.keysOf(owner),
    V: () =>
      properties.read(isEntry(owner) ? owner : NOTHING, 'value') ??
      (key ? joinAll([valueAt(owner, key, properties), ...argumentsOf(member, call, 'V')]) : properties.itemsOf(owner)),
    T: () => joinAll([...argumentsOf(member, call, 'T'), call.args.length > 1 ? NOTHING : someText('safe')]),
    String: text,
    char: () => ({ ...text(), isUnknown: true }),
    Json: escaped(() => 'json'),
    Script: escaped(() => 'script'),
    Escaped: escaped((before) =>
      before === 'json' ? 'script' : before === 'data' || before === 'html' ? 'escaped' : before,
    ),
  };
}

/** A text that a method makes is as safe as the texts that it is made from. */
function safetyOfInputs(member: Member, isOwn: boolean, { owner, name, args }: MethodCall): Safety {
  const isCleaned = name === 'replaceAll' && args[0] && textsOf(args[0])?.every((text) => MATCHES_THE_REST.test(text));
  const texts = args.filter((_, index) => {
    const { type, name: parameter } = parameterAt(member, index)!;
    return (
      !isNumberType(type) && !/^(?:SafeText|Key|boolean)$/.test(type.name) && !/^(?:regex|target)$/.test(parameter)
    );
  });
  return leastSafe([...(isOwn || isCleaned ? [] : [owner]), ...texts].map((input) => safetyOf(input)));
}

/** The arguments whose parameters are of a type. */
function argumentsOf(member: Member, { args }: MethodCall, typeName: string): Value[] {
  return args.filter((_, index) => parameterAt(member, index)!.type.name === typeName);
}

function isEntry(owner: Value): boolean {
  return samplesOf(owner).every((sample) => sample instanceof MapEntry);
}

/** `$owner[key]`, for a key that is worked out. */
export function valueAt(owner: Value, key: Value, properties: Properties): Value {
  const names = textsOf(key);
  if (names === undefined) return { ...properties.itemsOf(owner), mayBeNull: true, isConfigurable: true };
  return { ...joinAll(names.map((name) => properties.read(owner, name) ?? NOTHING)), mayBeNull: true };
}

/** The check only adds to the lists and maps that templates make. It ignores removals. */
function recordChange(member: Member, call: MethodCall, state: WalkState): void {
  const { owner, reference, step } = call;
  const { properties } = state.check;
  const isOfMap = samplesOf(owner).some(isMap);
  if (step === reference.steps.at(-1)) checkChange(reference, isOfMap ? 'map' : 'list', state);
  if (isOfMap) state.uses.push({ name: reference.name, kind: 'fill' });
  const [key = UNKNOWN] = argumentsOf(member, call, 'K');
  call.args.forEach((arg, index) => {
    const type = formatType(parameterAt(member, index)!.type);
    if (type === 'E') store(owner, NUMBER, arg, state);
    if (type === 'V') store(owner, key, arg, state);
    if (type === 'Collection<E>') store(owner, NUMBER, properties.itemsOf(arg), state);
    if (type === 'Map<K,V>') store(owner, someText(safetyOf(properties.keysOf(arg))), properties.itemsOf(arg), state);
  });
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
