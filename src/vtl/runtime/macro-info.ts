import type { Place } from '../../base/diagnostics/source-text.js';
import type { Expression, MacroDefinition, Node } from '../syntax/ast.js';
import { walk } from '../syntax/walk.js';

/** What a macro says about how to call it. */
export interface MacroInfo {
  readonly name: string;
  /** Without `$`. */
  readonly parameters: string[];
  /** The source of each parameter's default value, where it has one. */
  readonly defaults: (string | undefined)[];
  /**
   * How many arguments a call needs. Trailing parameters are optional if they have a default value, or if the body tests
   * them with `#if`, or reads them with `$!` or an alternate value. `$!item.note` beside `$item.title` allows only for
   * an absent key.
   */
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
  const printed = alwaysPrinted(node);
  walk(node.body, (inner) => {
    const isOfKey = inner.type === 'reference' && inner.steps.length > 0;
    for (const name of guardedBy(inner)) if (!isOfKey || !printed.has(name)) guarded.add(name);
    usesBody ||= inner.type === 'reference' && inner.name === bodyName;
  });
  const { name, parameters, doc } = node;
  const required = parameters.findLastIndex((parameter, index) => !node.defaults[index] && !guarded.has(parameter)) + 1;
  const defaults = node.defaults.map((value) => value && place.source.text.slice(value.start, value.end));
  return { name, parameters: [...parameters], defaults, required, doc, usesBody, place, node };
}

/** The variables that every call prints, and that show as their source if they have no value. */
export function alwaysPrinted({ body }: MacroDefinition): Set<string> {
  const references = body.flatMap((node) =>
    node.type === 'print' && node.backslashes % 2 === 0 ? node.reference : [],
  );
  return new Set(references.filter(({ quiet, alternate }) => !quiet && !alternate).map(({ name }) => name));
}

/** How many arguments a call needs where `velocimacro.arguments.strict` is on. */
export function countWithoutDefaults({ defaults }: MacroDefinition): number {
  return defaults.filter((value) => value === undefined).length;
}

function guardedBy(node: Node): string[] {
  if (node.type === 'reference') return node.quiet || node.alternate ? [node.name] : [];
  return node.type === 'if' ? node.branches.flatMap(({ condition }) => testedBy(condition)) : [];
}

/** `#if($link)` and `#if($size == "wide")` allow for an absent value; `#if($item.sale)` and `#if($n > 1)` do not. */
function testedBy(condition: Expression): string[] {
  if (condition.type === 'reference') return condition.steps.length === 0 ? [condition.name] : [];
  if (condition.type === 'not') return testedBy(condition.operand);
  if (condition.type !== 'binary' || !['&&', '||', '==', '!='].includes(condition.operator)) return [];
  return [...testedBy(condition.left), ...testedBy(condition.right)];
}
