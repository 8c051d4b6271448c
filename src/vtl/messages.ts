// What both the engine and `vsite check` say about a template. Each is worded here once, so that they always agree.
import { type Hint, suggest } from '../base/diagnostics/fix.js';
import { countOf } from '../base/diagnostics/format.js';
import { DIRECTIVE_REPLACEMENTS, FOREIGN_DIRECTIVES } from '../base/diagnostics/hints/directives.js';
import { hintIn } from '../base/diagnostics/hints/table.js';
import { formatCall, type Member } from './members/member.js';

export interface Wording {
  readonly message: string;
  readonly hint: string;
}

const NAMES_SHOWN = 10;
const HYPHENATED_REST = /(?:-\w+)+/y;
const LOOP_COUNTERS = new Map([
  ['velocityCount', 'count'],
  ['velocityHasNext', 'hasNext'],
]);

export const PARSE_WITHOUT_FILE: Wording = {
  message: '#parse needs the name of a file.',
  hint: 'Name a template, as in #parse("partials/head.vm").',
};

/** `path` is a reference up to the part that has no value, and `cause` is one of those below. */
export function isUndefined(path: string, cause?: string): string {
  return cause === undefined ? `${path} is undefined.` : `${path} is undefined: ${cause}.`;
}

export function lacksKey(owner: string, name: string): string {
  return `${owner} has no key "${name}"`;
}

/** `noun` is such as "a string". */
export function lacksMember(owner: string, noun: string, kind: 'property' | 'method', name: string): string {
  return `${owner} is ${noun}, which has no ${kind} "${name}"`;
}

/** `count` is given where it is the number of arguments that is wrong, and not their types. */
export function refusesArguments(name: string, count?: number): string {
  return `${name} does not take ${count === undefined ? 'these arguments' : countOf(count, 'argument')}`;
}

export function overloadsHint(noun: string, overloads: readonly Member[]): string {
  return `On ${noun} it is ${[...new Set(overloads.map(formatCall))].join(' or ')}.`;
}

/** For a method of a tool, a page, the site or a date. `owner` is the reference before it. */
export function wrongMethodArguments(owner: string, overloads: readonly Member[], count: number): Wording {
  const calls = new Set(overloads.map((member) => `${owner}.${formatCall(member)}`));
  return {
    message: `${owner}.${refusesArguments(overloads[0]!.name, count)}.`,
    hint: `It is declared as ${[...calls].join(' or ')}.`,
  };
}

export function ifEmptyHint(owner: string, reference: string): string {
  return `${owner} is empty here. Write $!${reference.replace(/^\$!?/, '')}, or test it with #if(${owner} != "").`;
}

export function ifAbsentHint(reference: string): string {
  return `If it may be absent, write $!${reference.replace(/^\$!?/, '')}, or test it with #if.`;
}

export function plainTextHint(owner: string, name: string): string {
  const asText = `If ".${name}" is plain text, write \${${owner.slice(1)}}.${name}.`;
  return name === 'key' || name === 'value'
    ? `A loop over a map gives its values. For keys and values, loop over $map.entrySet(). ${asText}`
    : asText;
}

export function withoutBodyHint(name: string): string {
  return `Call it with a body: #@${name}(…) … #end. If the body is optional, print it with $!.`;
}

/** A hyphen is part of a name, which surprises those who write `$year-$month` or `$n-1`. `prefix` is `$` or `$a.`. */
export function hyphenHint(prefix: string, name: string, known: readonly string[]): string | undefined {
  const beforeHyphen = name.split('-', 1)[0]!;
  if (beforeHyphen === name || !known.includes(beforeHyphen)) return undefined;
  return `A hyphen is part of a name. Write \${${prefix.slice(1)}${beforeHyphen}} to end the name before it.`;
}

/** The longer name that the text spells from the start of a property, where a hyphen has ended the property's name. */
export function hyphenatedName(text: string, step: { start: number; end: number }): string | undefined {
  HYPHENATED_REST.lastIndex = step.end;
  const rest = HYPHENATED_REST.exec(text)?.[0];
  return rest && text.slice(step.start, step.end) + rest;
}

export function hyphenatedKeyHint(owner: string, key: string): string {
  return `In Velocity 2, a hyphen ends a name. Write ${owner}['${key}'].`;
}

/** For the name of another template language's tag. */
export function foreignDirectiveHint(name: string): Hint | undefined {
  const right = hintIn(DIRECTIVE_REPLACEMENTS, name);
  return right === undefined ? hintIn(FOREIGN_DIRECTIVES, name) : suggest({ wrong: name, right }, `#${right}`);
}

/** For a variable that is undefined inside a loop. */
export function loopCounterHint(name: string): string | undefined {
  const property = LOOP_COUNTERS.get(name);
  return property && `Velocity 2 has no $${name}. Write $foreach.${property}.`;
}

export function methodsHint(methods: readonly string[]): string {
  return `Its methods include ${listOfNames(methods)}.`;
}

export function listOfNames(names: readonly string[]): string {
  const distinct = [...new Set(names)];
  return distinct.slice(0, NAMES_SHOWN).join(', ') + (distinct.length > NAMES_SHOWN ? ' and more' : '');
}

/** `label` is `#name` or `#@name`. */
export function unknownMacro(label: string): string {
  return `Unknown macro ${label}.`;
}

/** Velocity finds this while parsing if the macro is known by then, and else when the call runs. */
export function bareWord(word: string): Wording {
  return {
    message: `Macro argument ${word} must be quoted or start with $.`,
    hint: `Write "${word}" for text, or $${word} for a variable.`,
  };
}

interface MacroHead {
  readonly name: string;
  readonly parameters: readonly string[];
}

export function definitionHint({ name, parameters }: MacroHead): string {
  return `It is defined as #${name}(${parameters.map((parameter) => `$${parameter}`).join(' ')}).`;
}

/** Undefined where the call has a number of arguments that the macro takes. */
export function wrongArgumentCount(macro: MacroHead, required: number, given: number): Wording | undefined {
  const { name, parameters } = macro;
  if (given >= required && given <= parameters.length) return undefined;
  const takes = `${required < parameters.length ? `${required} to ` : ''}${countOf(parameters.length, 'argument')}`;
  return { message: `#${name} takes ${takes}, but this call has ${given}.`, hint: definitionHint(macro) };
}
