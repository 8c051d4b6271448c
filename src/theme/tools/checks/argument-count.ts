import {
  type MemberRead,
  type MemberUse,
  messages,
  overloadsRefusing,
  ValueError,
  warnCaller,
} from '../../../vtl/host.js';

/** JavaScript ignores extra arguments, so `$math.round($n, 2)` would round to an integer in silence. */
export function checkArgumentCount({ name, owner, argumentCount }: MemberUse, read: MemberRead): MemberRead {
  if (argumentCount === undefined) return read;
  /** A call nearly always has targets of one class, so the declarations are looked up once. */
  let acceptedPrototype: unknown;
  return (target, args) => {
    if (typeof target !== 'object' || Object.getPrototypeOf(target) === acceptedPrototype) return read(target, args);
    const overloads = overloadsRefusing(target, name, argumentCount);
    if (overloads === undefined) {
      acceptedPrototype = Object.getPrototypeOf(target);
      return read(target, args);
    }
    const { message, hint } = messages.wrongMethodArguments(owner, overloads, argumentCount);
    let result;
    try {
      result = read(target, args);
    } catch (thrown) {
      if (!(thrown instanceof Error)) throw thrown;
      // The method's own complaint would be about an argument that is missing or out of place.
      throw new ValueError(message, hint, 'method-arguments');
    }
    warnCaller({ code: 'method-arguments', message, hint });
    return result;
  };
}
