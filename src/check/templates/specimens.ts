import { SiteDate } from '../../dates/site-date.js';
import { PageView } from '../../render/context/page-view.js';
import { EngineTool, HOST, isPlainObject, kindOf, MapView, STRING } from '../../vtl/host.js';
import type { Shape, Value } from './value.js';

const A_LIST: unknown[] = [];
const A_MAP = {};
const kindsOfReals = new WeakMap<object, unknown[]>();

/** An instance of one of the user's classes. Its getters and methods may do anything, so none is ever called. */
export function isUsersObject(value: unknown): value is object {
  return kindOf(value) === HOST && !(value instanceof EngineTool || value instanceof SiteDate);
}

export function isMap(value: unknown): boolean {
  return value instanceof Map || value instanceof MapView || isPlainObject(value);
}

/** One real value for each kind that a value may be, to ask for its methods. */
export function specimensOf({ reals, shapes }: Value): unknown[] {
  if (!kindsOfReals.has(reals)) kindsOfReals.set(reals, [...new Map(reals.map((one) => [classOf(one), one])).values()]);
  return [...new Set([...kindsOfReals.get(reals)!, ...shapes.map(specimenOf)])];
}

function classOf(value: unknown): unknown {
  if (typeof value !== 'object') return kindOf(value);
  if (isUsersObject(value)) return value;
  const hasOwnMethods = !Array.isArray(value) && Object.values(value!).some((field) => typeof field === 'function');
  return hasOwnMethods ? value : Object.getPrototypeOf(value);
}

function specimenOf(shape: Shape): unknown {
  if (shape.type === 'list') return A_LIST;
  return shape.type === 'map' ? (shape.specimen ?? A_MAP) : '';
}

export function nounOf(specimen: unknown): string {
  if (specimen instanceof PageView) return 'a page';
  if (specimen instanceof SiteDate) return 'a date';
  return specimen instanceof EngineTool ? 'a tool' : kindOf(specimen).noun;
}

export function mayBeText(value: Value): boolean {
  return specimensOf(value).some((specimen) => kindOf(specimen) === STRING);
}
