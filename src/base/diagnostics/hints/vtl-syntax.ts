// The likely causes of syntax errors. Most are habits from Liquid, Jinja, Go's templates or JavaScript.
import type { HintTable } from './table.js';

export const NEEDS_DOLLAR = 'A variable starts with $.';
export const NO_NAMES =
  'In a template, arguments have no names. Give the values alone, in the order of the parameters.';
const NO_NULL = 'VTL has no null. Test for it with #if($x) or #if(!$x).';
const NO_CALLBACKS = 'VTL has no functions to pass. Loop with #foreach, and test with #if.';
const AS_DEFAULT = 'For a default, set it first: #set($x = "default") #set($x = $value).';
const RANGE = 'A range has square brackets, and includes both ends: [1..3].';

/**
 * Each pattern is matched against the directive or the call around the fault, with its strings emptied and `▶` where the
 * parser has stopped. The first that fits wins.
 */
export const SYNTAX_HINTS: HintTable = [
  [/▶#[#*]/, 'A comment cannot stand inside parentheses. Move it before or after them.'],
  [/▶#[@{]?[A-Za-z_]/, 'A directive or macro is no value, but a string may hold one: "#name(\'x\')".'],
  [/▶[“”‘’]/, 'Use straight quotes: " or \'.'],
  [/\\"▶\w|\\"\w+▶\\/, 'A backslash does not escape a quote. Write the quote twice: "say ""hi""".'],
  [/▶`/, 'Write a string in double quotes. It may hold references: "By $name".'],

  [/^#macro *\(\w+▶\(/, 'The parameters follow the name, in the same parentheses: #macro(name $first $second).'],
  [/^#macro *\([^▶]*▶=/, 'In 1.7 a parameter has no default value. Test it with #if.'],
  [/^#(?:parse|include) *\([\w/]*▶[./]|\(▶\/[\w/-]*\)/, 'A path is text, so put it in quotes.'],
  [/^#foreach *\([^▶]*▶=.*;/, 'Loop over a range: #foreach($i in [0..2]).'],
  [/^#foreach *\(\$\w+ *▶:/, 'Write it as #foreach($item in $list).'],
  [/^#foreach[^▶]*(?: in (?:range)?▶\(|\d▶\.\.)/, RANGE],
  [
    /^#foreach[^▶]* (?:limit|offset)▶:/,
    '#foreach has no options. To stop early, write #if($foreach.count > 3)#break#end.',
  ],
  [/^#set *\([^=▶]*(?:▶:=|=▶=)/, '#set takes one "=": #set($name = "value").'],
  [/^#set *\([^[{▶]*▶, *\$?\w+ *=/, 'Write one #set for each variable.'],

  [/^#set *\(\$\w+ *▶\)/, 'To keep a block in a variable, write #define($name) … #end.'],
  [/^#set[^▶]*= *\([^()▶]*▶,/, 'A list has square brackets: ["a", "b"].'],
  [/\[[^[\]▶]*["\w] +▶["'$\d]/, 'Put commas between the items of a list.'],
  [/[{,] *"" *▶=/, 'A colon follows the key: {"name": "value"}.'],
  [/▶=<|▶=> *-?\d/, 'Write <= or >=.'],
  [/▶\/[/*]/, 'A comment starts with ##, and cannot stand inside parentheses.'],
  [/▶typeof\b/, 'VTL has no typeof. In a site, write $query.typeOf($value).'],
  [/^(?!#(?:set|if|elseif)\b)[^▶]*(?:"" *▶\+|▶\+ *["'])/, 'Put the parts in one string: "$first $second".'],
  [/\[[^[\]▶]*▶[-+*/]/, 'Work the value out first, in a #set of its own: #set($i = $n + 1).'],

  [/▶=>|-▶>|▶->|▶function\b/, NO_CALLBACKS],
  [/^#@?(?!if\b|elseif\b|set\b)\w+[^▶]*[(, ]\$?\w+ *▶[=:](?!=)/, NO_NAMES],
  [/\.\w+\((?:[^()▶]*,)? *\w+ *▶[=:](?!=)/, "A method's arguments have no names. Give the values alone, in order."],
  [/[{,] *▶\w+ *:/, 'The keys of a map go in quotes: {"name": "value"}.'],
  [/, *▶[\]})]/, 'Remove the comma after the last item.'],
  [/\[[^[\]▶]*▶:/, 'VTL has no slices. Write $list.subList(0, 3) or $text.substring(0, 3).'],
  [/▶\.\.\./, 'VTL has no spread. To copy a list, write $list.clone().'],
  [/▶;/, 'Remove the semicolon.'],

  [/▶(?:null|nil|None|none|undefined|NULL)\b|▶is +(?:not +)?(?:defined|undefined|none)\b/, NO_NULL],
  [/▶(?:empty|blank)\b/, 'Ask the value: $x.isEmpty().'],
  [/▶(?:AND|OR|NOT|EQ|NE|True|False|TRUE|FALSE)\b/, 'VTL writes these words in lower case.'],
  [/[^(\s] +▶(?:contains|(?:not +)?in)\b/, 'This is a method in VTL: $list.contains($item).'],
  [/[^(\s] +▶is\b/, 'Compare with == or !=.'],
  [/[^(\s] +▶if\b/, 'VTL has no "if" within a value. Use #if and #else.'],
  [/\( *▶(?:eq|ne|lt|le|gt|ge|and|or)\b/, 'The operator stands between its values: $a == $b, $a && $b.'],
  [/▶(?:len|length|count)(?:\(| +\$)/, 'Ask the value: $list.size() or $text.length().'],
  [/▶range\(/, RANGE],
  [/▶new /, 'VTL has no "new". Write a list as [1, 2], and a map as {"a": 1}.'],
  [/▶\w+\(/, 'VTL has no functions. Call a method of a value, as in $name.trim().'],

  [/▶\?\./, 'Write a plain dot. A step after a missing value gives no value, and is no error.'],
  [/▶\?[?:]|^\$[^(]*▶ *(?:\?\?|\|\|)/, AS_DEFAULT],
  [/▶ *\?/, 'VTL has no ?: operator. Use #if and #else.'],
  [
    /▶ *\| *[a-z]/,
    'VTL has no filters. Call a method, as in $name.toUpperCase(), or pass the value to a tool or a macro.',
  ],
  [/▶(?:&(?!&)|\|(?!\|))/, 'Write && for "and", and || for "or".'],
  [/▶=~|[(,] *▶\/[^/]+\//, 'A regular expression is a string: $text.matches("a.*"), $text.replaceAll("a+", "b").'],
  [/▶~/, 'Put the parts in one string: "$first $second".'],
  [/\*▶\*/, 'VTL has no operator for powers.'],
  [/▶(?:[-+*/]=|\+\+)|\+▶\+/, 'Write it in full, as in #set($n = $n + 1).'],
  [/▶=|<▶>/, 'Compare with == or !=.'],
  [/▶-\$/, 'To negate a reference, write 0 - $n.'],
  [/^\$[^(]*▶ *[-+*/%] /, 'Only a reference may stand in ${…}. Work the value out first: #set($i = $n + 1).'],
  [
    /^(?!#(?:set|if|elseif)\b[^.]*▶)[^▶]*▶(?:[-+*/%<>(]|&&|\|\||!=)/,
    'Only #set and #if take operators. Work the value out first: #set($i = $n + 1).',
  ],
  [/[(, ][A-Za-z_]\w*▶\.[A-Za-z]/, 'A variable starts with $, and text goes in quotes.'],
  [/▶\.[A-Za-z]/, 'Only a reference has properties and methods. Put the value in one first, with #set.'],
  [/▶[A-Za-z_]/, 'A variable starts with $, and text goes in quotes.'],
];
