import { refuseChange, ValueError } from '../errors.js';
import { MapView } from '../values/base-classes.js';
import { mapOf } from '../values/equality.js';
import { isJavaArray } from '../values/lists.js';
import { Markup } from '../values/markup.js';
import { asInt, asNumeric } from '../values/numbers.js';
import { isPlainObject } from '../values/plain-objects.js';
import { ScopeControl } from '../values/scope-control.js';
import { stringValue } from '../values/text.js';
import { WrittenNumber } from '../values/written-number.js';
import {
  callHost,
  flipCase,
  hasGetter,
  hostMethod,
  hostProperty,
  ownFunction,
  setHostProperty,
} from './host-objects.js';
import { HOST, kindOf, MAP, STRING, VIEW } from './kinds.js';
import { NO_MEMBER } from './method-table.js';

const NO_ARGUMENTS: readonly unknown[] = [];

/** `$target.name`. Undefined for a key that a map lacks, and NO_MEMBER for a property that an object lacks. */
export function readProperty(target: unknown, name: string, publicFields: boolean): unknown {
  if (target instanceof MapView) return target.get(name);
  if (isPlainObject(target)) return Object.hasOwn(target, name) ? (target[name] ?? null) : undefined;
  if (target instanceof ScopeControl) return controlProperty(target, name);
  const kind = kindOf(target);
  if (kind === MAP) return mapOf(target)!.get(name);
  if (kind === HOST) return hostProperty(target as object, name, publicFields);
  // An array has the methods of a list, but not its properties.
  if (Array.isArray(target) && isJavaArray(target)) return NO_MEMBER;
  const capitalised = name.charAt(0).toUpperCase() + name.slice(1);
  const value = callMethod(target, `get${capitalised}`, NO_ARGUMENTS);
  return value === NO_MEMBER ? callMethod(target, `is${capitalised}`, NO_ARGUMENTS) : value;
}

/** In Velocity 2, `$target.name` is also `$target.name()`, unless there is a getter. A map has only its keys. */
export function readPropertyOrMethod(target: unknown, name: string, publicFields: boolean): unknown {
  const kind = kindOf(target);
  if (target instanceof ScopeControl) return inheritedProperty(target, name);
  if (kind === MAP || kind === VIEW) return readProperty(target, name, publicFields);
  if (Array.isArray(target) && isJavaArray(target)) return name === 'empty' ? target.length === 0 : NO_MEMBER;
  if (kind !== HOST) {
    const value = readProperty(target, name, publicFields);
    return value === NO_MEMBER ? callAsProperty(target, name) : value;
  }
  if (!hasGetter(target as object, name)) {
    const method = hostMethod(target as object, name);
    const value = method?.length === 0 ? (method.call(target) ?? null) : callAsProperty(target, name);
    if (value !== NO_MEMBER) return value;
  }
  return hostProperty(target as object, name, publicFields);
}

/** As a property, a `void` method gives null, and one that takes any number of arguments is not called. */
function callAsProperty(target: unknown, name: string): unknown {
  const methods = target instanceof WrittenNumber ? [kindOf(target), STRING] : [kindOf(target)];
  const member = methods
    .flatMap((kind) => kind.methods.members(name))
    .find(({ parameters }) => parameters?.length === 0);
  if (member === undefined) return NO_MEMBER;
  const value = callMethod(target, name, NO_ARGUMENTS);
  return member.type.name === 'void' ? null : value;
}

/** In Velocity 2, what a template has kept in `$foreach` or `$macro` can be read from the inner ones too. */
function inheritedProperty(control: ScopeControl, name: string): unknown {
  const value = controlProperty(control, name);
  return value === undefined && control.previous instanceof ScopeControl
    ? inheritedProperty(control.previous, name)
    : value;
}

function controlProperty(control: ScopeControl, name: string): unknown {
  let value = control.property(name);
  if (value === undefined) value = control.property(flipCase(name));
  if (value === undefined) value = control.storage.get(name);
  return value === undefined ? mapOf(control.property('replaced'))?.get(name) : value;
}

/** `$target.name(args)`, or NO_MEMBER. */
export function callMethod(target: unknown, name: string, args: readonly unknown[]): unknown {
  if (typeof target === 'string') return STRING.methods.call(target, name, args);
  if (target instanceof Markup)
    return name === 'toString' ? stringValue(target, false) : STRING.methods.call(target.text, name, args);
  if (target instanceof WrittenNumber) return callOnWrittenNumber(target, name, args);
  const method = ownMethod(target, name);
  if (method !== undefined) return callHost(target as object, method, args);
  return kindOf(target).methods.call(target, name, args);
}

/** `callMethod` for one place in a template. Its targets are nearly always of one class, so it keeps that class's method. */
export function cachedCaller(name: string): (target: unknown, args: readonly unknown[]) => unknown {
  let prototype: unknown;
  let method: ReturnType<typeof hostMethod>;
  return (target, args) => {
    if (typeof target !== 'object' || target instanceof Markup || Array.isArray(target) || Object.hasOwn(target!, name))
      return callMethod(target, name, args);
    if (Object.getPrototypeOf(target) !== prototype) {
      prototype = Object.getPrototypeOf(target);
      method = ownMethod(target, name);
    }
    return method === undefined ? callMethod(target, name, args) : callHost(target!, method, args);
  };
}

/** A method that the host gave the value, which comes before the built-in ones. */
export function ownMethod(target: unknown, name: string): ReturnType<typeof hostMethod> {
  const kind = kindOf(target);
  if (kind === HOST || kind === VIEW) return hostMethod(target as object, name);
  return kind === MAP ? ownFunction(target as object, name) : undefined;
}

/** Calls a method of a value that is a number, and also the text that was typed. */
function callOnWrittenNumber(number: WrittenNumber, name: string, args: readonly unknown[]): unknown {
  if (name === 'equals') return HOST.methods.call(number, name, args);
  const result = STRING.methods.call(number.text, name, args);
  return result === NO_MEMBER ? callMethod(asNumeric(number), name, args) : result;
}

/** `$target[index]`, which is `get(index)`. */
export function readIndex(target: unknown, index: unknown, call = callMethod): unknown {
  const key = fromTheEnd(target, index);
  const map = mapOf(target);
  return map === undefined ? call(target, 'get', [key]) : map.get(key);
}

/** A negative index counts back from `size()`, even in a map. */
function fromTheEnd(target: unknown, index: unknown): unknown {
  const position = asInt(index);
  if (position === undefined || position >= 0) return index;
  const size = callMethod(target, 'size', NO_ARGUMENTS);
  if (typeof size === 'number') return position + size;
  throw new ValueError(`A negative index needs a size(), which ${kindOf(target).noun} does not have.`);
}

/** `#set($target.name = value)`. False if there is nothing to set. */
export function writeProperty(target: unknown, name: string, value: unknown, publicFields: boolean): boolean {
  const map = mapOf(target);
  map?.put(name, value);
  if (map !== undefined) return true;
  if (Array.isArray(target) && Object.isFrozen(target)) refuseChange('list');
  if (kindOf(target) === HOST) return setHostProperty(target as object, name, value, publicFields);
  return callMethod(target, `set${name.charAt(0).toUpperCase()}${name.slice(1)}`, [value]) !== NO_MEMBER;
}

/** `#set($target[index] = value)`, which is `set(index, value)` or else `put(index, value)`. */
export function writeIndex(target: unknown, index: unknown, value: unknown, call = callMethod): boolean {
  const args = [fromTheEnd(target, index), value];
  return call(target, 'set', args) !== NO_MEMBER || call(target, 'put', args) !== NO_MEMBER;
}
