import { hintIn } from '../../base/diagnostics/hints/table.js';
import { NEEDS_DOLLAR, NO_NAMES, SYNTAX_HINTS } from '../../base/diagnostics/hints/vtl-syntax.js';
import { foreignDirectiveHint } from '../messages.js';
import type { Expression } from './ast.js';
import type { Scanner } from './scanner.js';

/** How far from a fault to look for its directive's parentheses. */
const REACH = 1000;
const LAST_OPENING = /^[^]*(#[@{]?\w+\}?[ \t]*\()/;
const STRING = /"[^"\n]*"|'[^'\n]*'/g;

/** The likely cause of a syntax error. `start` is where the call or the reference starts that the parser is in, if the caller knows that. */
export function likelyCause(scanner: Scanner, start?: number): string | undefined {
  const { text, position, state } = scanner;
  const from = Math.max(0, position - REACH);
  const [upToOpening = '', opening = ''] = LAST_OPENING.exec(text.slice(from, position)) ?? [];
  const inside = from + upToOpening.length;
  const end = opening === '' ? from : closingParenthesis(text, inside, position + REACH);
  // After a forgotten `)` the parser reads on into the text, and fails at a token that is not the cause.
  if (end === undefined) return `The ${opening} before this seems to lack its ")".`;

  const isInDirective = opening !== '' && end >= position;
  const name = /\w+/.exec(opening)?.[0] ?? '';
  const ofDirective = isInDirective && !state.isMacro(name) ? foreignDirectiveHint(name)?.toString() : undefined;
  const before = text.slice(Math.max(from, start ?? (isInDirective ? inside - opening.length : from)), position);
  const shown = before.replaceAll('▶', '').replace(STRING, (string) => (string.at(-2) === '\\' ? '"\\"' : '""'));
  const around = `${shown.replace(/^#\{(\w+)\}/, '#$1')}▶${text.slice(position, position + 40).replaceAll('▶', '')}`;
  const hint = ofDirective ?? hintIn(SYNTAX_HINTS, around);
  if (!state.isLoneCall || hint === undefined) return hint;
  if (hint === NO_NAMES) return 'To name an argument, write name="value".';
  return /#(?:set|if|foreach)/.test(hint)
    ? 'Only plain values and references may stand here. Put any logic in a macro of the theme.'
    : hint;
}

function closingParenthesis(text: string, from: number, to: number): number | undefined {
  let depth = 1;
  for (const { 0: token, index } of text.slice(from, to).matchAll(/"[^"\n]*"|'[^'\n]*'|[()]/g)) {
    if (token === '(') depth++;
    else if (token === ')' && --depth === 0) return from + index;
  }
  return undefined;
}

/** For the arguments of a `#foreach` that are not a variable, `in` and a list. */
export function loopHeadHint([variable, word, items, extra]: readonly (Expression | undefined)[]): string | undefined {
  if (variable?.type === 'word') return word?.type === 'reference' ? `Leave out "${variable.name}".` : NEEDS_DOLLAR;
  if (word?.type === 'reference')
    return 'A loop has one variable. For a map, loop over $map.entrySet(), and read $item.key and $item.value.';
  if (items?.type === 'word') return NEEDS_DOLLAR;
  return extra && '#foreach has no options. Sort or filter the list first, or test each item with #if.';
}
