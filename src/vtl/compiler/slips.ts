// Three slips that Velocity lets pass: a word that touches `#else` or `#end`, `||` as a default value, and a printed `add`.
// The engine and `vsite check` both find them through this file.
import { suggest } from '../../base/diagnostics/fix.js';
import type { Place, SourceText } from '../../base/diagnostics/source-text.js';
import { methodMembers } from '../members/reflection.js';
import type { PlacedProblem, Problem } from '../runtime/program.js';
import type { Binary, Conditional, Expression, Foreach, MacroCall, MethodStep, Reference } from '../syntax/ast.js';
import { surroundingsOf } from '../syntax/surroundings.js';

const TOUCHED_TAG = /^(?:else|end)(?=.)/;
/** The text before an anchor: a quote or a bracket that opens, an attribute that holds a URL, or a URL itself. */
const BEFORE_ANCHOR = /(?:(?:^|[\s=(,:[])["'`(]|(?:href|src|action)=["']?[^\s"'<>]*|:\/\/[^\s"'<>]*|\.html?)$/;
/** The text after an id in a selector. An `#end` before the brace shows that it is a value in a rule. */
const AFTER_CSS_ID = /^(?:(?!#\{?end\b)[^{};<])*\{/;
const NEARBY = 200;
/** The methods that are called for their effect. What they give is an old value, or whether anything has changed. */
const CHANGES = /^(?:add|addAll|put|putIfAbsent|replace|set|setValue|remove|removeAll|retainAll)$/;

interface TouchingWord extends PlacedProblem {
  readonly name: string;
}

/** The words directly in a block that start with `#else` or `#end`. Each is a slip, unless a macro has its name. */
export function touchingWords(block: Conditional | Foreach, source: SourceText): TouchingWord[] {
  const bodies = block.type === 'if' ? block.branches.map(({ body }) => body) : [block.body];
  return [...bodies, block.otherwise].flatMap((body) =>
    body.flatMap((node) => (node.type === 'call' && touchingWord(node, body[0]!.start, source)) || []),
  );
}

function touchingWord(call: MacroCall, bodyStart: number, source: SourceText): TouchingWord | undefined {
  const { name, start } = call;
  const tag = TOUCHED_TAG.exec(name)?.[0];
  // `#elseIf($a)` is reported as an unknown macro.
  if (tag === undefined || call.source.startsWith(`#${name}(`)) return undefined;
  const place = source.at(start, name.length + 1);
  const before = source.text.slice(Math.max(bodyStart, start - NEARBY), start);
  const after = source.text.slice(start + name.length + 1, start + NEARBY);
  if (BEFORE_ANCHOR.test(before) || (surroundingsOf(place) === 'code' && AFTER_CSS_ID.test(after))) return undefined;
  // `#endnotes` and `#elsewhere` are also hashtags. And the block has another `#end`, or the template would not parse.
  const mayBeWord = tag === 'end' || name.startsWith('elsewh');
  if (mayBeWord && (surroundingsOf(place) !== 'text' || /(?:^|[\s(/]|<[a-z][^<>]*>)$/.test(before))) return undefined;
  const right = `#{${tag}}${name.slice(tag.length)}`;
  const problem: Problem = {
    code: 'template-slip',
    message: `#${name} is read as one word, so this is no #${tag}.`,
    hint: suggest({ wrong: `#${name}`, right }, right).and(`To keep the text, write #[[#${name}]]#.`),
  };
  return { name, place, problem };
}

export function isOr(node: Expression): node is Binary & { operator: '||' } {
  return node.type === 'binary' && node.operator === '||';
}

/** `$a || "text"` gives a default in JavaScript and Jinja. No one means it as a condition. */
export function hasLiteralDefault({ operator, right }: Binary): boolean {
  return operator === '||' && ['string', 'interpolation', 'number', 'list', 'map'].includes(right.type);
}

/** The operands of `$a || $b || $c`. */
export function alternativesOf(node: Expression): Expression[] {
  return isOr(node) ? [...alternativesOf(node.left), ...alternativesOf(node.right)] : [node];
}

export function orAsDefault(node: Binary, source: SourceText, isSuspicion = false): PlacedProblem {
  const alternatives = alternativesOf(node).map(({ start, end }) => source.text.slice(start, end));
  const instead = alternatives.reduceRight((fallback, first) => `$display.alt(${first}, ${fallback})`);
  const message = 'In VTL, "or" gives true or false, and never a default.';
  return {
    place: source.at(node.start, node.end - node.start),
    problem: { code: 'template-slip', message, hint: `For a default, write ${instead}.`, isSuspicion },
  };
}

/** The call at the end of a reference, if it has the name of a method that changes a list or a map. */
export function changeAtEnd({ steps, alternate }: Reference): MethodStep | undefined {
  const step = steps.at(-1);
  return step?.type === 'method' && CHANGES.test(step.name) && !alternate ? step : undefined;
}

/** Whether a method changes its owner. `$math.add(1, 2)` and `$text.replace("a", "b")` do not. */
export function changes(owner: unknown, { name }: MethodStep): boolean {
  return methodMembers(owner, name).some(({ mutates }) => mutates);
}

/** A string or a comment around the call is an old way to hide its result, so there the slip is only suspected. */
export function printedChange({ source }: Reference, at: Place, isInString: boolean): Problem {
  return {
    code: 'template-slip',
    message: `${source} changes a list or a map, and also prints the result of that.`,
    hint: `To print nothing, write #set($ignored = ${source}).`,
    isSuspicion: isInString || surroundingsOf(at) === 'comment',
  };
}
