/** A set of characters: the inside of a JavaScript `[…]`, or, where that cannot say it, a pattern for one character. */
export type CharSet = { readonly members: string } | { readonly pattern: string };

/** Which letters match their other case. */
export type Folding = 'none' | 'ascii' | 'unicode';

export const VERTICAL_SPACE = String.raw`\n-\r\x85\u2028\u2029`;
const HORIZONTAL_SPACE = String.raw` \t\xa0\u1680\u180e\u2000-\u200a\u202f\u205f\u3000`;
const CASED = String.raw`\p{Lowercase}\p{Uppercase}\p{Lt}`;
/** No later character has another case. */
const LAST_CASED = 0x1e943;

/** Each POSIX class: its ASCII members, and those under the flag `(?U)` or the prefix `Is`. */
const POSIX = new Map<string, readonly [ascii: string, unicode: string]>([
  ['Lower', ['a-z', '\\p{Lowercase}']],
  ['Upper', ['A-Z', '\\p{Uppercase}']],
  ['Alpha', ['a-zA-Z', '\\p{Alphabetic}']],
  ['Digit', ['0-9', '\\p{Nd}']],
  ['Alnum', ['a-zA-Z0-9', '\\p{Alphabetic}\\p{Nd}']],
  ['Punct', ['!-\\/:-@\\[-`\\{-~', '\\p{P}']],
  ['Graph', ['!-~', '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}\\p{Co}']],
  ['Print', [' -~', '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}\\p{Co}\\p{Zs}']],
  ['Blank', [' \\t', '\\p{Zs}\\t']],
  ['Cntrl', ['\\x00-\\x1f\\x7f', '\\p{Cc}']],
  ['XDigit', ['0-9a-fA-F', '\\p{Nd}\\p{Hex_Digit}']],
  ['Space', [' \\t-\\r', '\\p{White_Space}']],
  ['Word', ['\\w', '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}']],
]);

/** Java's own names, and the Unicode blocks that text clean-ups use; JavaScript knows no blocks. Keys are folded. */
const NAMED = new Map<string, string>([
  ['javalowercase', '\\p{Lowercase}'],
  ['javauppercase', '\\p{Uppercase}'],
  ['javaletter', '\\p{L}'],
  ['javadigit', '\\p{Nd}'],
  ['javaletterordigit', '\\p{L}\\p{Nd}'],
  ['javaalphabetic', '\\p{Alphabetic}'],
  ['javaspacechar', '\\p{Z}'],
  ['javawhitespace', '\\t-\\r\\x1c- \\u1680\\u2000-\\u2006\\u2008-\\u200a\\u2028\\u2029\\u205f\\u3000'],
  ['iswhitespace', '\\p{White_Space}'],
  ['iscontrol', '\\p{Cc}'],
  ['inbasiclatin', '\\x00-\\x7f'],
  ['inlatin1supplement', '\\x80-\\xff'],
  ['incombiningdiacriticalmarks', '\\u0300-\\u036f'],
  ['ingreek', '\\u0370-\\u03ff'],
  ['incyrillic', '\\u0400-\\u04ff'],
  ['inhebrew', '\\u0590-\\u05ff'],
  ['inarabic', '\\u0600-\\u06ff'],
  ['ingeneralpunctuation', '\\u2000-\\u206f'],
  ['inhiragana', '\\u3040-\\u309f'],
  ['inkatakana', '\\u30a0-\\u30ff'],
  ['incjkunifiedideographs', '\\u4e00-\\u9fff'],
]);

export function patternOf(set: CharSet): string {
  return 'members' in set ? `[${set.members}]` : set.pattern;
}

export function union(a: CharSet, b: CharSet): CharSet {
  if ('members' in a && 'members' in b) return { members: a.members + b.members };
  // The lookahead keeps a character that is in both sets from matching twice, which would backtrack exponentially.
  return { pattern: `(?:(?=${patternOf(a)}|${patternOf(b)})[^])` };
}

export function intersection(a: CharSet, b: CharSet): CharSet {
  return { pattern: `(?:(?=${patternOf(a)})${patternOf(b)})` };
}

export function complement(set: CharSet): CharSet {
  return { pattern: 'members' in set ? `[^${set.members}]` : `(?:(?!${set.pattern})[^])` };
}

/** Spells out both cases, because JavaScript's `i` flag can be neither ASCII-only nor local to a group. */
export function range(first: number, last: number, folding: Folding): CharSet {
  let members = first === last ? escaped(first) : `${escaped(first)}-${escaped(last)}`;
  const lastFolded = Math.min(last, { none: -1, ascii: 0x7f, unicode: LAST_CASED }[folding]);
  for (let code = first; code <= lastFolded; code++) {
    const letter = String.fromCodePoint(code);
    for (const other of [letter.toLowerCase(), letter.toUpperCase()]) {
      if (other !== letter && other.length === letter.length) members += other;
    }
  }
  return { members };
}

/** The set of `\d`, `\s`, `\w`, `\h` or `\v`. */
export function shorthand(letter: string, unicode: boolean): CharSet | undefined {
  if (letter === 'h') return { members: HORIZONTAL_SPACE };
  if (letter === 'v') return { members: VERTICAL_SPACE };
  const members = POSIX.get({ d: 'Digit', s: 'Space', w: 'Word' }[letter] ?? '')?.[unicode ? 1 : 0];
  return members === undefined ? undefined : { members };
}

/** The set of `\p{name}`, if the name is known. */
export function property(name: string, unicode: boolean, folding: Folding): CharSet | undefined {
  const bare = name.replace(/^(Is|(gc|general_category|sc|script)=)/, '');
  const posix = POSIX.get(bare)?.[unicode || bare !== name ? 1 : 0];
  const members = posix ?? NAMED.get(name.toLowerCase().replace(/[-_ ]/g, '')) ?? unicodeProperty(bare, bare !== name);
  if (members === undefined) return undefined;
  if (folding === 'none' || !/^(java)?(lower|upper)|^L[lut]$/i.test(bare)) return { members };
  return { members: members.startsWith('\\p') ? CASED : 'a-zA-Z' };
}

function unicodeProperty(name: string, mayBeScript: boolean): string | undefined {
  if (!/^\w+$/.test(name)) return undefined;
  const titled = name.toLowerCase().replace(/(?<=^|_)[a-z]/g, (letter) => letter.toUpperCase());
  const spellings = mayBeScript ? [name, titled, `Script=${titled}`] : [name];
  return spellings.map((spelling) => `\\p{${spelling}}`).find(isPattern);
}

function isPattern(source: string): boolean {
  try {
    new RegExp(source, 'u');
    return true;
  } catch {
    return false;
  }
}

function escaped(code: number): string {
  return `\\u{${code.toString(16)}}`;
}
