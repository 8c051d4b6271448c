// Where a JavaScript lexer stands after some code, as a string. Its last character is the mode. Before that come the
// brackets that are open inside a template literal (`$`) or a condition (`i`). If the code ended in the first half of a
// token, as in `${esc.d}{`, the state starts with that character and a space.

const MODES = {
  /** Code where a slash would start a regular expression. */
  e: 'code',
  /** Code where a slash would divide. */
  d: 'code',
  '"': 'string',
  "'": 'string',
  '`': 'string',
  l: 'comment',
  b: 'comment',
  r: 'regex',
  /** A character class in a regular expression. */
  c: 'regex',
} as const;

type Mode = keyof typeof MODES;

export const SCRIPT_START = 'e';

const CODE_TOKENS = /["'`{}()]|\/[/*]?|(?<![\w$.])(?:if|for|while)\s*\(/g;
/** What ends each mode, or must be skipped in it. */
const TOKENS: Readonly<Record<Mode, RegExp>> = {
  e: CODE_TOKENS,
  d: CODE_TOKENS,
  '"': /\\[^]|["\n]/g,
  "'": /\\[^]|['\n]/g,
  '`': /\\[^]|`|\$\{/g,
  l: /\n/g,
  b: /\*\//g,
  r: /\\[^]|[/[\n]/g,
  c: /\\[^]|[\]\n]/g,
};
const HALF_TOKEN = /^(.) /;
/** JavaScript's grammar cannot be followed exactly without a parser. After these, a slash nearly always divides. */
const ENDS_A_VALUE = /(?:[\p{L}\p{N}_$\]]|\+\+|--)$/u;
const ENDS_WITH_KEYWORD = /(?<![\w$.])(?:return|typeof|case|in|of|void|delete|throw|new|else|do|yield|await)$/;

export function scriptContextOf(state: string): (typeof MODES)[Mode] {
  return MODES[state.at(-1) as Mode];
}

export function isInTemplateLiteral(state: string): boolean {
  return state.endsWith('`');
}

/** The state after a value that is not empty. */
export function afterScriptValue(state: string): string {
  return state.endsWith('e') ? `${state.slice(0, -1)}d` : state.replace(HALF_TOKEN, '');
}

export function advanceScript(start: string, next: string): string {
  const code = (HALF_TOKEN.exec(start)?.[1] ?? '') + next;
  let brackets = start.replace(HALF_TOKEN, '').slice(0, -1);
  let mode = start.at(-1) as Mode;
  for (let at = 0; at < code.length;) {
    const tokens = TOKENS[mode];
    tokens.lastIndex = at;
    const found = tokens.exec(code);
    if (MODES[mode] === 'code') mode = modeAfterCode(code.slice(at, found?.index), mode);
    if (found === null) return halfTokenAtEnd(code, mode) + brackets + mode;
    at = tokens.lastIndex;
    [mode, brackets] = afterToken(found[0], mode, brackets);
  }
  return brackets + mode;
}

function halfTokenAtEnd(code: string, mode: Mode): string {
  const last = code.at(-1);
  const isHalf = last === '$' ? mode === '`' : last === '\\' && (MODES[mode] === 'string' || MODES[mode] === 'regex');
  return isHalf ? `${last} ` : '';
}

function modeAfterCode(code: string, before: Mode): Mode {
  const end = code.trimEnd().slice(-10);
  if (end === '') return before;
  return ENDS_A_VALUE.test(end) && !ENDS_WITH_KEYWORD.test(end) ? 'd' : 'e';
}

function afterToken(token: string, mode: Mode, brackets: string): [Mode, string] {
  if (token.startsWith('\\')) return [mode, brackets];
  if (MODES[mode] !== 'code') {
    if (token === '${') return ['e', `${brackets}$`];
    if (token === '[' || token === ']') return [token === '[' ? 'c' : 'r', brackets];
    // A string or a regular expression cannot span lines, so a line end also recovers from a wrong guess.
    return [MODES[mode] === 'comment' || token === '\n' ? 'e' : 'd', brackets];
  }
  switch (token) {
    case '{':
    case '(':
      return ['e', brackets === '' ? '' : brackets + token];
    case ')':
      // After the condition of an `if` or a loop, a statement starts, and so may a regular expression.
      return [brackets.endsWith('i') ? 'e' : 'd', brackets.replace(/[i(]$/, '')];
    case '}':
      return [brackets.endsWith('$') ? '`' : 'e', brackets.slice(0, -1)];
    case '//':
      return ['l', brackets];
    case '/*':
      return ['b', brackets];
    case '/':
      return [mode === 'e' ? 'r' : 'e', brackets];
    default:
      return token.endsWith('(') ? ['e', `${brackets}i`] : [token as Mode, brackets];
  }
}
