import {
  type CharSet,
  complement,
  type Folding,
  intersection,
  property,
  range,
  shorthand,
  union,
} from './regex-sets.js';

const CONTROLS: Readonly<Record<string, number>> = { t: 9, n: 10, f: 12, r: 13, a: 7, e: 27 };
const QUOTATION_OR_ESCAPE = /\\Q([^]*?)(?:\\E|$)|\\[^]/g;
const MAX_DEPTH = 200;

/** A cursor in a Java regular expression, which reads everything that stands for one character. */
export class RegexReader {
  /** The letters of the inline flags that are on at the cursor. */
  flags = '';
  readonly #written: string;
  readonly #text: string;
  #offset = 0;
  #depth = 0;

  constructor(regex: string) {
    this.#written = regex;
    this.#text = regex.replace(QUOTATION_OR_ESCAPE, (escape, quoted?: string) =>
      quoted === undefined
        ? escape
        : Array.from(quoted, (each) => `\\x{${each.codePointAt(0)!.toString(16)}}`).join(''),
    );
  }

  get folding(): Folding {
    if (!this.flags.includes('i')) return 'none';
    return /u/i.test(this.flags) ? 'unicode' : 'ascii';
  }

  /** Moves past `token`, which must be sticky, if it comes next. */
  take(token: RegExp): RegExpExecArray | null {
    if (this.flags.includes('x')) this.#takeExactly(/(?:[ \t-\r]|#.*)+/y);
    return this.#takeExactly(token);
  }

  fail(cause: string): never {
    throw new Error(`The regular expression "${this.#written}" ${cause}.`);
  }

  /** Reads the inside of a group or a class. */
  nested<Result>(read: () => Result): Result {
    if (++this.#depth > MAX_DEPTH) this.fail(`nests more than ${MAX_DEPTH} deep`);
    const result = read();
    this.#depth--;
    return result;
  }

  /** A class in brackets, a class such as `\d`, or one character. */
  set(): CharSet {
    const set = this.#class();
    if (set !== undefined) return set;
    const code = this.#character();
    return range(code, code, this.folding);
  }

  #takeExactly(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.#offset;
    const match = token.exec(this.#text);
    if (match !== null) this.#offset = token.lastIndex;
    return match;
  }

  #class(): CharSet | undefined {
    if (this.take(/\[/y)) return this.nested(() => this.#bracketed());
    const match = this.take(/\\([dswhv])|\\(p)(?:\{([^}]*)\}|([a-z]))/iy);
    if (match === null) return undefined;
    const letter = match[1] ?? match[2]!;
    const name = match[3] ?? match[4];
    const unicode = this.flags.includes('U');
    const set = name === undefined ? shorthand(letter.toLowerCase(), unicode) : property(name, unicode, this.folding);
    if (set === undefined) this.fail(`names an unknown class, ${match[0]}`);
    return letter === letter.toLowerCase() ? set : complement(set);
  }

  /** `[` `^`? members (`&&` members)* `]`, where a leading `]` is a member. */
  #bracketed(): CharSet {
    const negated = this.#takeExactly(/\^/y) !== null;
    let set = this.#members();
    while (this.take(/&&/y)) if (!this.take(/(?=\])/y)) set = intersection(set, this.#members());
    this.take(/\]/y);
    return negated ? complement(set) : set;
  }

  #members(): CharSet {
    let set = this.#member();
    while (!this.take(/(?=\]|&&)/y)) set = union(set, this.#member());
    return set;
  }

  #member(): CharSet {
    if (this.take(/$/y)) this.fail('has a [ that is never closed; write \\[ to match the character');
    const set = this.#class();
    if (set !== undefined) return set;
    const first = this.#character();
    const last = this.take(/-(?=[^[\]])/y) ? this.#character() : first;
    if (last < first) this.fail('has a range that runs backwards');
    return range(first, last, this.folding);
  }

  #character(): number {
    if (!this.take(/\\/y)) return this.take(/[^]/uy)?.[0].codePointAt(0) ?? this.fail('ends too early');
    const numbered = this.#numberedCharacter();
    if (numbered !== undefined) return numbered;
    const next = this.#takeExactly(/[^]/uy)?.[0] ?? this.fail('ends in a lone backslash; write \\\\ to match one');
    if (!/[a-z\d]/i.test(next)) return next.codePointAt(0)!;
    return CONTROLS[next] ?? this.fail(`has an unknown or unsupported escape, \\${next}`);
  }

  #numberedCharacter(): number | undefined {
    const pair = this.#takeExactly(/u([dD][89abAB][\da-fA-F]{2})\\u([dD][c-fC-F][\da-fA-F]{2})/y);
    if (pair) return String.fromCharCode(parseInt(pair[1]!, 16), parseInt(pair[2]!, 16)).codePointAt(0);
    const hex = this.#takeExactly(/x[\da-fA-F]{2}|u[\da-fA-F]{4}|x\{0*(?:10[\da-fA-F]{4}|[\da-fA-F]{1,5})\}/y);
    if (hex) return parseInt(hex[0].replace(/^[xu]\{?/, ''), 16);
    const octal = this.#takeExactly(/0(?:[0-3][0-7]{2}|[0-7]{1,2})/y);
    if (octal) return parseInt(octal[0], 8);
    const control = this.#takeExactly(/c[^]/y);
    return control ? control[0].charCodeAt(1) ^ 64 : undefined;
  }
}
