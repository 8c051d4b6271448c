import { ValueError } from '../errors.js';

const COPY_HINTS = {
  list: 'Change a copy instead: #set($copy = []) #set($ignore = $copy.addAll($list))',
  map: 'Change a copy instead: #set($copy = {}) #set($ignore = $copy.putAll($map))',
  object: 'Keep a copy of the value in a variable of your own instead: #set($copy = $object.name)',
};

export function refuseChange(kind: keyof typeof COPY_HINTS): never {
  throw new ValueError(`This ${kind} is read-only.`, COPY_HINTS[kind], 'read-only');
}
