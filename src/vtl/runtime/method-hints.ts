// Hints for method names that people know from JavaScript, Python or Liquid.
import { kindOf } from '../members/kinds.js';
import { hasMethod } from '../members/reflection.js';
import { asString } from '../values/strings.js';

const OF_NUMBERS = { 'toFixed toLocaleString': "$number.format('0.00', @)", round: '$math.round(@)' };
const TOOL = /^\$(\w+)\./;

/** By the kind of value: the names that people try, and what to write instead. `@` stands for the value. */
const FOREIGN_NAMES: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  'a string': {
    'size count len': '@.length()',
    'includes has': '@.contains(…)',
    'slice substr': '@.substring(…)',
    'upper upcase uppercase toUpper': '@.toUpperCase()',
    'lower downcase lowercase toLower': '@.toLowerCase()',
    'capitalize capitalise': '$display.capitalize(@)',
    'truncate truncatewords': '$display.truncate(@, 80)',
    'strip_html striptags plainify': '$display.stripTags(@)',
    'safe raw safeHTML': '$esc.raw(@)',
    escape: '$esc.html(@)',
    'urlencode url_encode': '$esc.url(@)',
    'default or': '$display.alt(@, …)',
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
    'limit take': '$query.limit(@, …)',
    'reverse reversed toReversed': '$query.reverse(@)',
    'sort sorted sortBy sort_by toSorted': '$sorter.sort(@, "key")',
    'where filter selectattr': '$query.where(@, "key", …)',
    'groupBy group_by groupby': '$query.groupBy(@, "key")',
    'slice limit take': '@.subList(…)',
    'first getFirst': '@[0]',
    'last getLast': '@[-1]',
    at: '@[…]',
    'join implode': '$display.list(@, ", ")',
    join: '#foreach($item in @)$item#if($foreach.hasNext), #end#end',
    'forEach each map filter find some every reduce stream': '#foreach($item in @) … #end',
  },
  'a map': {
    'has hasKey hasOwnProperty includes contains': '@.containsKey(…)',
    length: '@.size()',
    keys: '@.keySet()',
    'entries items': '@.entrySet()',
    set: '@.put(…)',
    delete: '@.remove(…)',
  },
  'an integer': OF_NUMBERS,
  'a decimal number': OF_NUMBERS,
  'a date': {
    'toISOString toJSON isoformat': '@.iso',
    'strftime Format toLocaleDateString toLocaleString toDateString toFormat': '@.format("d MMMM yyyy")',
    toUTCString: '@.rfc822',
    getFullYear: '@.year',
    getDate: '@.day',
  },
};

/**
 * What to write for `owner.name`, if that is another language's name for something that VTL can do. A hint that needs
 * one of a site's tools is given only where that is defined.
 */
export function foreignNameHint(
  value: unknown,
  owner: string,
  name: string,
  isDefined: (variable: string) => boolean = () => true,
): string | undefined {
  const isDate = hasMethod(value, 'before') && hasMethod(value, 'format');
  const instead = Object.entries(FOREIGN_NAMES[isDate ? 'a date' : kindOf(value).noun] ?? {}).find(([names, code]) => {
    const tool = TOOL.exec(code)?.[1];
    return names.split(' ').includes(name) && (tool === undefined || isDefined(tool));
  })?.[1];
  return instead && `Did you mean ${instead.replaceAll('@', () => owner)}?`;
}

/** A key that is left out, or an empty cell. A calculation with it has no result, which a template may rely on. */
export function isAbsent(value: unknown): boolean {
  return value === null || value === undefined || value === '';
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
