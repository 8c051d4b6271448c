// The methods that people know from JavaScript, Python or Liquid, and what to write in VTL. `@` stands for the value.
import type { HintTable } from './table.js';

const OF_NUMBERS: HintTable = [
  ['toFixed toLocaleString', "$number.format('0.00', @)"],
  ['round', '$math.round(@)'],
];

/** By the kind of value. */
export const METHOD_REPLACEMENTS: Readonly<Record<string, HintTable>> = {
  'a string': [
    ['size count len', '@.length()'],
    ['includes has', '@.contains(…)'],
    ['slice substr', '@.substring(…)'],
    ['upper upcase uppercase toUpper', '@.toUpperCase()'],
    ['lower downcase lowercase toLower', '@.toLowerCase()'],
    ['capitalize capitalise', '$display.capitalize(@)'],
    ['truncate truncatewords', '$display.truncate(@, 80)'],
    ['strip_html striptags plainify', '$display.stripTags(@)'],
    ['safe raw safeHTML', '$esc.raw(@)'],
    ['escape', '$esc.html(@)'],
    ['urlencode url_encode', '$esc.url(@)'],
    ['default or', '$display.alt(@, …)'],
    ['trimStart trimLeft lstrip', '@.stripLeading()'],
    ['trimEnd trimRight rstrip', '@.stripTrailing()'],
    ['padStart padLeft', '@.format("%10s", @)'],
    ['padEnd padRight', '@.format("%-10s", @)'],
    ['match test', '@.matches(…)'],
    ['at', '@.charAt(…)'],
  ],
  'a list': [
    ['length count len', '@.size()'],
    ['push append', '@.add(…)'],
    ['unshift prepend', '@.add(0, …)'],
    ['pop shift splice', '@.remove(…)'],
    ['concat extend', '@.addAll(…)'],
    ['includes has', '@.contains(…)'],
    ['limit take', '$query.limit(@, …)'],
    ['reverse reversed toReversed', '$query.reverse(@)'],
    ['sort sorted sortBy sort_by toSorted', '$sorter.sort(@, "key")'],
    ['where filter selectattr', '$query.where(@, "key", …)'],
    ['groupBy group_by groupby', '$query.groupBy(@, "key")'],
    ['slice limit take', '@.subList(…)'],
    ['first getFirst', '@[0]'],
    ['last getLast', '@[-1]'],
    ['at', '@[…]'],
    ['join implode', '$display.list(@, ", ")'],
    ['join', '#foreach($item in @)$item#if($foreach.hasNext), #end#end'],
    ['forEach each map filter find some every reduce stream', '#foreach($item in @) … #end'],
  ],
  'a map': [
    ['has hasKey hasOwnProperty includes contains', '@.containsKey(…)'],
    ['length', '@.size()'],
    ['keys', '@.keySet()'],
    ['entries items', '@.entrySet()'],
    ['set', '@.put(…)'],
    ['delete', '@.remove(…)'],
  ],
  'an integer': OF_NUMBERS,
  'a decimal number': OF_NUMBERS,
  'a date': [
    ['toISOString toJSON isoformat', '@.iso'],
    ['strftime Format toLocaleDateString toLocaleString toDateString toFormat', '@.format("d MMMM yyyy")'],
    ['toUTCString', '@.rfc822'],
    ['getFullYear', '@.year'],
    ['getDate', '@.day'],
  ],
};
