// Hints for method names that people know from JavaScript, Python or Liquid.
import { kindOf } from '../members/kinds.js';
import { asString } from '../values/strings.js';

/** By the kind of value: the names that people try, and what to write instead. `@` stands for the value. */
const FOREIGN_NAMES: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  'a string': {
    'size count len': '@.length()',
    'includes has': '@.contains(…)',
    'slice substr': '@.substring(…)',
    'upper upcase uppercase toUpper': '@.toUpperCase()',
    'lower downcase lowercase toLower': '@.toLowerCase()',
    'capitalize capitalise': '@.substring(0, 1).toUpperCase()@.substring(1)',
    'trimStart trimLeft lstrip': '@.stripLeading()',
    'trimEnd trimRight rstrip': '@.stripTrailing()',
    'padStart padLeft': '@.format("%10s", @)',
    'padEnd padRight': '@.format("%-10s", @)',
    'match test': '@.matches(…)',
    at: '@.charAt(…)',
  },
  'a list': {
    'length count len': '@.size()',
    'push append': '@.add(…)',
    'unshift prepend': '@.add(0, …)',
    'pop shift splice': '@.remove(…)',
    'concat extend': '@.addAll(…)',
    'includes has': '@.contains(…)',
    'slice limit take': '@.subList(…)',
    'first getFirst': '@[0]',
    'last getLast': '@[-1]',
    at: '@[…]',
    join: '#foreach($item in @)$item#if($foreach.hasNext), #end#end',
    'forEach each map filter find some every reduce stream': '#foreach($item in @) … #end',
  },
  'a map': {
    'has hasKey hasOwnProperty includes contains': '@.containsKey(…)',
    length: '@.size()',
    keys: '@.keySet()',
    entries: '@.entrySet()',
    set: '@.put(…)',
    delete: '@.remove(…)',
  },
};

/** What to write for `owner.name`, if that is another language's name for something that VTL can do. */
export function foreignNameHint(value: unknown, owner: string, name: string): string | undefined {
  const foreignNames = Object.entries(FOREIGN_NAMES[kindOf(value).noun] ?? {});
  const instead = foreignNames.find(([names]) => names.split(' ').includes(name))?.[1];
  return instead && `Did you mean ${instead.replaceAll('@', () => owner)}?`;
}

/** How to get a number where `source` gave another kind of value. */
export function numberHint(source: string, value: unknown): string {
  if (value === null || value === undefined)
    return `${source} has no value. Check its spelling, or #set a default first.`;
  if (asString(value) !== undefined)
    return `Turn the string into a number first: #set($n = 0) #set($n = $n.parseInt(${source})).`;
  return Array.isArray(value)
    ? 'For the length of a list, use size(). To join two lists, use addAll(…).'
    : `Put a number in place of ${source}.`;
}
