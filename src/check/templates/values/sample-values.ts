import { SiteDate } from '../../../content/site-date.js';
import { PageView } from '../../../render/context/page-view.js';
import { EngineTool, HOST, isPlainObject, kindOf, MapView, STRING } from '../../../vtl/host.js';
import type { Shape, Value } from './value.js';

const A_LIST: unknown[] = [];
const A_MAP = {};
const samplesByValues = new WeakMap<object, unknown[]>();

/** An instance of one of the user's classes. Its getters and methods may do anything, so none is ever called. */
export function isUsersObject(value: unknown): value is object {
  return kindOf(value) === HOST && !(value instanceof EngineTool || value instanceof SiteDate);
}

export function isMap(value: unknown): boolean {
  return value instanceof Map || value instanceof MapView || isPlainObject(value);
}

/** One real value for each kind that a value may be, to ask for its methods. */
export function samplesOf({ concrete, shapes }: Value): unknown[] {
  if (!samplesByValues.has(concrete))
    samplesByValues.set(concrete, [...new Map(concrete.map((one) => [classOf(one), one])).values()]);
  return [...new Set([...samplesByValues.get(concrete)!, ...shapes.map(sampleOf)])];
}

function classOf(value: unknown): unknown {
  if (typeof value !== 'object') return kindOf(value);
  if (isUsersObject(value)) return value;
  const hasOwnMethods = !Array.isArray(value) && Object.values(value!).some((field) => typeof field === 'function');
  return hasOwnMethods ? value : Object.getPrototypeOf(value);
}

function sampleOf(shape: Shape): unknown {
  if (shape.type === 'list') return A_LIST;
  return shape.type === 'map' ? (shape.sample ?? A_MAP) : '';
}

export function nounOf(sample: unknown): string {
  if (sample instanceof PageView) return 'a page';
  if (sample instanceof SiteDate) return 'a date';
  return sample instanceof EngineTool ? 'a tool' : kindOf(sample).noun;
}

export function mayBeText(value: Value): boolean {
  return samplesOf(value).some((sample) => kindOf(sample) === STRING);
}
