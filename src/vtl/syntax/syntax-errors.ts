import type { Scanner } from './scanner.js';
import { likelyCause } from './syntax-hints.js';

const TOKEN = /[A-Za-z_]\w{0,30}|\r\n|[^]/uy;
const DIRECTIVE_WITH_ARGUMENTS = /^#\{?(?:foreach|macro|define|include|parse|evaluate)\}?$/;

/** How to write text that only looks like VTL. Outside a template, `#[[ ]]#` is text itself. */
export function asTextHint(text: string, scanner?: Scanner): string {
  const remedy = scanner?.state.isLoneCall ? 'put a backslash before it' : `write #[[${text}]]#`;
  return `If this is meant as plain text, ${remedy}.`;
}

/** Fails at the next token, which is not what the grammar allows there. */
export function unexpected(scanner: Scanner, expected: string, hint = likelyCause(scanner)): never {
  const start = scanner.position;
  const token = scanner.take(TOKEN);
  const found =
    token === undefined ? 'the end of the text' : /[\r\n]/.test(token) ? 'the end of the line' : `"${token}"`;
  scanner.fail(`Expected ${expected}, but found ${found}.`, { at: scanner.span(start), hint });
}

/** Moves past white space and the token, or fails. */
export function expect(scanner: Scanner, token: string, expected = `"${token}"`): void {
  if (scanner.takeNext(token) === undefined) unexpected(scanner, expected);
}

/** Fails at an unexpected token in a list of arguments in running text, which may be JavaScript or prose that was not meant as VTL. */
export function unexpectedInCall(scanner: Scanner, expected: string, opening: string): never {
  const cause = likelyCause(scanner);
  const isMeant = DIRECTIVE_WITH_ARGUMENTS.test(opening) || scanner.state.isMacro(opening.replace(/^#@?/, ''));
  unexpected(
    scanner,
    expected,
    isMeant && cause !== undefined ? cause : withCause(cause, asTextHint(opening, scanner)),
  );
}

/** Puts a likely cause, if there is one, before the general advice. */
export function withCause(cause: string | undefined, advice: string): string {
  return cause === undefined ? advice : `${cause}\n${advice}`;
}
