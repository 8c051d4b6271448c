import { SiteDate } from '../../src/content/site-date.js';
import { contextTypes } from '../../src/render/context/types.js';
import { createTools } from '../../src/theme/tools/index.js';
import { Interval } from '../../src/theme/tools/interval.js';
import { callMethod, declaredMembers, kindOf, LoopControl, type Member } from '../../src/vtl/host.js';

const call = (target: unknown, name: string, ...args: unknown[]) => callMethod(target, name, args);

/** One value of each of Java's classes. `own` freezes the list or map that a value belongs to, or leaves it. */
export function javaSamples(own: <Value>(value: Value) => Value = (value) => value) {
  const list = () => own([2, 1]);
  const map = () => own(new Map([[1, 1]]));
  const started = (iterator: unknown) => (call(iterator, 'next'), iterator);
  return {
    String: '1',
    Character: call('1', 'charAt', 0),
    Integer: 1,
    BigInteger: 2n ** 70n,
    Double: 1.5,
    Boolean: true,
    List: list(),
    Set: own(new Set([2, 1])),
    Map: map(),
    Entry: call(call(call(map(), 'entrySet'), 'iterator'), 'next'),
    Iterator: started(call(list(), 'iterator')),
    ListIterator: started(call(list(), 'listIterator')),
    Stream: call('a', 'lines'),
    Loop: new LoopControl({}, null),
  };
}

export function javaMembers(sample: unknown): Member[] {
  const { methods } = kindOf(sample);
  return methods.names().flatMap((name) => methods.members(name));
}

export const TOOLS = createTools({ timeZone: 'UTC', language: 'en' });

/** vsite's own classes that are not part of the site's model. */
export const PROTOTYPES: Record<string, object> = {
  ...Object.fromEntries(Object.entries(TOOLS).map(([name, tool]) => [`$${name}`, Object.getPrototypeOf(tool)])),
  Date: SiteDate.prototype,
  Interval: Interval.prototype,
};

/** All that a template can reach, by type. */
export const MEMBERS: Record<string, readonly Member[]> = {
  ...Object.fromEntries(contextTypes()),
  ...Object.fromEntries(Object.entries(PROTOTYPES).map(([name, prototype]) => [name, declaredMembers(prototype)])),
  ...Object.fromEntries(Object.entries(javaSamples()).map(([name, sample]) => [name, javaMembers(sample)])),
};
