import { refuseChange } from '../errors.js';
import { EngineTool, MapView, takesEngineValues } from '../values/base-classes.js';
import { isJavaArray } from '../values/lists.js';
import { isRootPrototype } from '../values/plain-objects.js';
import { NO_MEMBER } from './method-table.js';
import { toPlain } from './plain-values.js';

type Method = (...args: unknown[]) => unknown;

/** What a template may use of a class. This is the sandbox: nothing else of an instance can be reached. */
interface ClassMembers {
  readonly methods: Map<string, Method>;
  readonly getters: Map<string, Method>;
  readonly setters: Map<string, Method>;
  /** What `getterOf` has found for each name of a property. */
  readonly found: Map<string, Method>;
}

const FORBIDDEN = new Set(['constructor', 'prototype', '__proto__']);
const REST_PARAMETER = /^[^(]*\([^)=]*\.{3}\s*[\w$]+\s*\)/;
const classes = new WeakMap<object, ClassMembers>();

function membersOf(instance: object): ClassMembers {
  const prototype = Object.getPrototypeOf(instance) as object;
  let members = classes.get(prototype);
  if (members === undefined) classes.set(prototype, (members = inspect(prototype)));
  return members;
}

function inspect(prototype: object | null): ClassMembers {
  if (prototype === null || isRootPrototype(prototype)) {
    return { methods: new Map(), getters: new Map(), setters: new Map(), found: new Map() };
  }
  const members = inspect(Object.getPrototypeOf(prototype) as object | null);
  for (const [name, { value, get, set }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (FORBIDDEN.has(name)) continue;
    if (typeof value === 'function') members.methods.set(name, value as Method);
    if (get) members.getters.set(name, get);
    if (set) members.setters.set(name, set);
  }
  return members;
}

/** A method of the instance's class, or a function in one of its own fields, as `name = () => …` makes. */
export function hostMethod(instance: object, name: string): Method | undefined {
  // These two methods are how the engine reads a view; templates get the methods of Map in their place.
  if (instance instanceof MapView && (name === 'get' || name === 'keys')) return undefined;
  return ownFunction(instance, name) ?? membersOf(instance).methods.get(name);
}

export function ownFunction(object: object, name: string): Method | undefined {
  if (!Object.hasOwn(object, name) || FORBIDDEN.has(name)) return undefined;
  const value = (object as Record<string, unknown>)[name];
  return typeof value === 'function' ? (value as Method) : undefined;
}

export function hostMethodNames(instance: object): string[] {
  const names = [...membersOf(instance).methods.keys(), ...Object.keys(instance)];
  return names.filter((name) => hostMethod(instance, name) !== undefined);
}

export function hostPropertyNames(instance: object, publicFields: boolean): string[] {
  const fields = Object.keys(instance).filter((name) => publicFields && isField(instance, name));
  return [...membersOf(instance).getters.keys(), ...fields];
}

/** Undefined from the method is `void`, which Velocity makes the empty string. */
export function callHost(target: object, method: Method, args: readonly unknown[]): unknown {
  const takesAsGiven = target instanceof EngineTool || takesEngineValues.has(method);
  const given = takesAsGiven ? args : spreadArray(method, args).map((arg) => toPlain(arg));
  const result = method.apply(target, given as unknown[]);
  return result === undefined ? '' : result;
}

/** As with Java's varargs, an array such as `split` gives is the whole of a rest parameter. A list is one item of it. */
function spreadArray(method: Method, args: readonly unknown[]): readonly unknown[] {
  const last = args[args.length - 1];
  if (!Array.isArray(last) || !isJavaArray(last) || args.length !== method.length + 1) return args;
  return REST_PARAMETER.test(String(method)) ? [...args.slice(0, -1), ...last] : args;
}

/** `name` with its first letter in the other case. */
export function flipCase(name: string): string {
  const first = name.charAt(0);
  return (first === first.toLowerCase() ? first.toUpperCase() : first.toLowerCase()) + name.slice(1);
}

/** The guide's order: `getname()`, `getName()`, `get("name")`, `isName()`. Accessors and fields come before `get`. */
export function hostProperty(instance: object, name: string, publicFields: boolean): unknown {
  const members = membersOf(instance);
  const { methods } = members;
  const getter = getterOf(members, name);
  if (getter !== undefined) return getter.call(instance) ?? null;
  if (publicFields && isField(instance, name)) return (instance as Record<string, unknown>)[name] ?? null;
  const get = methods.get('get');
  if (get !== undefined) return get.call(instance, name) ?? null;
  const truth = beanMethod(methods, 'is', name, flipCase(name))?.call(instance);
  return typeof truth === 'boolean' ? truth : NO_MEMBER;
}

export function hasGetter(instance: object, name: string): boolean {
  return getterOf(membersOf(instance), name) !== undefined;
}

function getterOf({ methods, getters, found }: ClassMembers, name: string): Method | undefined {
  const known = found.get(name);
  if (known !== undefined) return known;
  const flipped = flipCase(name);
  const getter = beanMethod(methods, 'get', name, flipped) ?? getters.get(name) ?? getters.get(flipped);
  if (getter !== undefined) found.set(name, getter);
  return getter;
}

function beanMethod(methods: Map<string, Method>, prefix: string, name: string, flipped: string): Method | undefined {
  const method = methods.get(prefix + name) ?? methods.get(prefix + flipped);
  return method?.length === 0 ? method : undefined;
}

function isField(instance: object, name: string): boolean {
  return (
    Object.prototype.propertyIsEnumerable.call(instance, name) && !FORBIDDEN.has(name) && !ownFunction(instance, name)
  );
}

/** Tries `setname(value)`, `setName(value)`, an accessor, a field, then `put("name", value)`. False if none exists. */
export function setHostProperty(instance: object, name: string, value: unknown, publicFields: boolean): boolean {
  if (Object.isFrozen(instance)) refuseChange('object');
  const { methods, getters, setters } = membersOf(instance);
  const flipped = flipCase(name);
  const setter = methods.get(`set${name}`) ?? methods.get(`set${flipped}`) ?? setters.get(name) ?? setters.get(flipped);
  const put = methods.get('put');
  if (setter !== undefined) callHost(instance, setter, [value]);
  else if (publicFields && isField(instance, name)) (instance as Record<string, unknown>)[name] = toPlain(value);
  else if (put !== undefined) callHost(instance, put, [name, value]);
  else return getters.has(name) && refuseChange('object');
  return true;
}
