import { ignoreRejection, isPromise } from '../../../base/promises.js';
import { type MemberRead, type MemberUse, warnCaller } from '../../../vtl/host.js';

const HINT =
  'Templates cannot wait. Call it in the config, as in context: { stars: loadStars() }, where promises are awaited.';

/** A promise would print as "Promise", count as true and have no items. It has no value instead. */
export function checkAsyncValue({ name, owner, argumentCount }: MemberUse, read: MemberRead): MemberRead {
  const path = `${owner}.${name}${argumentCount === undefined ? '' : argumentCount === 0 ? '()' : '(…)'}`;
  return (target, args) => {
    const value = read(target, args);
    const noun = typeof value === 'object' && value !== null ? asyncNounOf(value) : undefined;
    if (noun === undefined) return value;
    for (const item of [value].flat()) ignoreRejection(item);
    warnCaller({ code: 'async-value', message: `${path} gives ${noun}, so it has no value here.`, hint: HINT });
    return null;
  };
}

/** Only the first item of a list is looked at, so that reading a long list stays cheap. */
function asyncNounOf(value: object): string | undefined {
  if (Array.isArray(value)) return isPromise(value[0]) ? 'a list of promises' : undefined;
  if (isPromise(value)) return 'a promise';
  return Symbol.asyncIterator in value && 'next' in value ? 'an async iterator' : undefined;
}
