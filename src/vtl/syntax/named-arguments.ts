// Named arguments are not VTL. Only a call that is written in another kind of file, such as Markdown, may have them.
import type { Hint } from '../../base/diagnostics/fix.js';
import { didYouMean } from '../../base/diagnostics/nearest-name.js';
import { definitionHint } from '../messages.js';
import { parseArgument, takeOpening } from './arguments.js';
import type { Expression, Span } from './ast.js';
import type { Scanner } from './scanner.js';
import { unexpected, unexpectedInCall } from './syntax-errors.js';

export interface Signature {
  readonly name: string;
  /** Without `$`. */
  readonly parameters: readonly string[];
  /** How many of them a call must give. */
  readonly required: number;
}

const NAME = /\$?[A-Za-z_][\w-]*(?=\s*=(?!=))/y;

/** arguments = "(" (","? argument)* (","? name "=" argument)* ")". Gives them in the order of the parameters. */
export function parseNamedArguments(scanner: Scanner, tag: string, macro: Signature): Expression[] {
  if (!takeOpening(scanner)) unexpected(scanner, '"("');
  const args: (Expression | undefined)[] = [];
  let hasNames = false;
  while (scanner.takeNext(')') === undefined) {
    const expected = scanner.take(',') === undefined ? 'an argument or ")"' : 'an argument';
    scanner.skipSpace();
    const start = scanner.position;
    const name = scanner.take(NAME)?.replace('$', '');
    const at = scanner.span(start);
    const index = name === undefined ? args.length : indexOfParameter(scanner, macro, name, at);
    if (name !== undefined) scanner.takeNext('=');
    const value = parseArgument(scanner) ?? unexpectedInCall(scanner, name ? `a value for ${name}` : expected, tag);
    if (name === undefined && hasNames) {
      fail(scanner, macro, 'An argument without a name cannot follow a named one.', value);
    }
    if (args[index]) fail(scanner, macro, `This call gives ${macro.parameters[index]} twice.`, at);
    args[index] = value;
    hasNames ||= name !== undefined;
  }

  const call = scanner.span(0);
  const missing = macro.parameters.slice(0, macro.required).find((_, index) => args[index] === undefined);
  // A parameter that is left out acts as it does at the end of a call without names. In 1.7, it reads the variable of its name.
  const leftOut = (name: string): Expression => {
    return {
      type: 'reference',
      name,
      steps: [],
      alternate: undefined,
      isOmitted: true,
      quiet: false,
      source: `$${name}`,
      ...call,
    };
  };
  if (hasNames && missing !== undefined) fail(scanner, macro, `#${macro.name} needs a value for ${missing}.`, call);
  return Array.from(args, (value, index) => value ?? leftOut(macro.parameters[index]!));
}

/** A parameter that starts with the macro's name, to keep it apart from other variables, may be named without that. */
export function shortNamesOf({ name, parameters }: Signature): string[] {
  return parameters.map((parameter) => {
    const rest = parameter.startsWith(name) ? parameter.slice(name.length) : '';
    return /^[A-Z]/.test(rest) ? rest[0]!.toLowerCase() + rest.slice(1) : parameter;
  });
}

function indexOfParameter(scanner: Scanner, macro: Signature, name: string, at: Span): number {
  const { parameters } = macro;
  const shortNames = shortNamesOf(macro);
  const index = parameters.includes(name) ? parameters.indexOf(name) : shortNames.indexOf(name);
  if (index !== -1) return index;
  const suggestion = didYouMean(name, [...shortNames, ...parameters], (nearest) => nearest);
  fail(scanner, macro, `#${macro.name} has no parameter ${name}.`, at, suggestion);
}

function fail(scanner: Scanner, macro: Signature, message: string, at: Span, advice?: Hint): never {
  const definition = definitionHint(macro);
  const hint = typeof advice === 'string' ? `${advice} ${definition}` : (advice?.and(definition) ?? definition);
  scanner.fail(message, { at, hint });
}
