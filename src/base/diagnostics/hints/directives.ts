// The tags of other template languages, which people try with a # before them.
import type { HintTable } from './table.js';

/** The tags that open a block. */
export const FOREIGN_BLOCKS: HintTable = [
  ['for each range forEach while', 'Write #foreach($item in $list) … #end.'],
  ['unless ifnot', 'Write #if(!$condition) … #end.'],
  ['with case switch when', 'Write #if($condition) … #elseif($other) … #end.'],
  ['block capture', 'Keep a block in a variable, with #define($name) … #end, and print it as $name.'],
  ['function def', 'Write #macro(name $first $second) … #end.'],
  ['raw verbatim', 'Write #[[ … ]]#.'],
  ['comment', 'Write #* … *#.'],
];

export const FOREIGN_DIRECTIVES: HintTable = [
  ...FOREIGN_BLOCKS,
  ['assign let var const', 'Write #set($name = "value").'],
  ['partial render import template', 'Write #parse("partials/name.vm"). That file sees the same variables.'],
  ['extends layout', 'Fill a block with #define($main) … #end, and then #parse the template that prints $main.'],
  ['return', 'A macro returns nothing. It prints, or sets a variable. #break leaves it.'],
  ['continue', 'VTL has no #continue. Put the rest of the loop inside #if.'],
];

/** The tags that VTL has under another name. */
export const DIRECTIVE_REPLACEMENTS: HintTable = [['elif elsif', 'elseif']];
