import type { Place } from '../../diagnostics/source-text.js';
import type { Expression, MacroDefinition, Node } from '../syntax/ast.js';
import { walk } from '../syntax/walk.js';

/** What a macro says about how to call it. */
export interface MacroInfo {
  readonly name: string;
  /** Without `$`. */
  readonly parameters: string[];
  /** How many arguments a call needs. Trailing parameters that the body tests with `#if` or reads with `$!` are optional. */
  readonly required: number;
  readonly doc: string | undefined;
  /** True if it reads `$bodyContent`. */
  readonly usesBody: boolean;
  readonly place: Place;
  readonly node: MacroDefinition;
}

export function describeMacro(node: MacroDefinition, place: Place, bodyName = 'bodyContent'): MacroInfo {
  const guarded = new Set<string>();
  let usesBody = false;
  walk(node.body, (inner) => {
    for (const name of guardedBy(inner)) guarded.add(name);
    usesBody ||= inner.type === 'reference' && inner.name === bodyName;
  });
  const { name, parameters, doc } = node;
  const required = parameters.findLastIndex((parameter) => !guarded.has(parameter)) + 1;
  return { name, parameters: [...parameters], required, doc, usesBody, place, node };
}

function guardedBy(node: Node): string[] {
  if (node.type === 'reference') return node.quiet ? [node.name] : [];
  return node.type === 'if' ? node.branches.flatMap(({ condition }) => testedBy(condition)) : [];
}

/** `#if($link)` and `#if($size == "wide")` allow for an absent value; `#if($item.sale)` and `#if($n > 1)` do not. */
function testedBy(condition: Expression): string[] {
  if (condition.type === 'reference') return condition.steps.length === 0 ? [condition.name] : [];
  if (condition.type === 'not') return testedBy(condition.operand);
  if (condition.type !== 'binary' || !['&&', '||', '==', '!='].includes(condition.operator)) return [];
  return [...testedBy(condition.left), ...testedBy(condition.right)];
}
