import { RegexReader } from './regex-reader.js';
import { patternOf, VERTICAL_SPACE } from './regex-sets.js';

/** A Java regular expression in JavaScript's syntax. */
export interface Translation {
  readonly source: string;
  readonly flags: string;
  /** The JavaScript group of each Java group, by number and by name. */
  readonly groups: ReadonlyMap<number | string, number>;
}

const LINE_ENDS = String.raw`\n\r\x85\u2028\u2029`;
const NOT_INSIDE_CRLF = String.raw`(?!(?<=\r)\n)`;
/** Java 17 sees word boundaries in every script, though its `\w` is ASCII. */
const WORD = String.raw`[\p{L}\p{Nd}\p{Mn}_]`;
const BOUNDARY = `(?<=${WORD})(?!${WORD})|(?<!${WORD})(?=${WORD})`;

export function translate(regex: string): Translation {
  return new Translator(regex).translate();
}

class Translator {
  readonly #reader: RegexReader;
  /** Atomic groups need groups of their own, so groups get labels first, and numbers once all are placed. */
  readonly #labels = new Map<number | string, string>();
  #groupCount = 0;
  #atomicCount = 0;
  #looksBehind = false;
  #flags = 'u';

  constructor(regex: string) {
    this.#reader = new RegexReader(regex);
  }

  translate(): Translation {
    const source = this.#alternatives();
    if (!this.#reader.take(/$/y)) this.#reader.fail('has a ) with no ( before it; write \\) to match the character');
    const order = Array.from(source.matchAll(/\(\?<(\w+)>/g), (group) => group[1]);
    const groups = new Map(Array.from(this.#labels, ([key, label]) => [key, order.indexOf(label) + 1]));
    return { source, flags: this.#flags, groups: groups.set(0, 0) };
  }

  /** sequence (`|` sequence)* */
  #alternatives(): string {
    let source = '';
    while (!this.#reader.take(/(?=\))|$/y)) source += this.#reader.take(/\|/y) ? '|' : this.#quantified(this.#atom());
    return source;
  }

  /** atom (`*` | `+` | `?` | `{n,m}`) (`?` | `+`)? */
  #quantified(atom: string): string {
    const quantifier = atom === '' ? null : this.#reader.take(/[*+?]|\{(\d+)(?:,(\d*))?\}/y);
    if (quantifier === null) return atom;
    if (quantifier[2] && Number(quantifier[2]) < Number(quantifier[1])) {
      this.#reader.fail(`has a count that runs backwards, ${quantifier[0]}`);
    }
    const repeated = `(?:${atom})${quantifier[0]}`;
    if (this.#reader.take(/\+/y)) return this.#atomic(repeated);
    return this.#reader.take(/\?/y) ? `${repeated}?` : repeated;
  }

  #atom(): string {
    const reader = this.#reader;
    if (reader.take(/\(/y)) return this.#group();
    const invalid = reader.take(/[*+?{]/y)?.[0];
    if (invalid) reader.fail(`has a ${invalid} that repeats nothing; write \\${invalid} to match the character`);
    const special = reader.take(/[.^$]|\\[AzZbBR]/y)?.[0];
    return special === undefined ? (this.#backReference() ?? patternOf(reader.set())) : this.#special(special);
  }

  #special(token: string): string {
    const { flags } = this.#reader;
    const unixLines = flags.includes('d');
    const ends = unixLines ? '\\n' : LINE_ENDS;
    const guard = unixLines ? '' : NOT_INSIDE_CRLF;
    if (token === '.') return flags.includes('s') ? '[^]' : `[^${ends}]`;
    if (token === '^' && flags.includes('m')) return `(?<![^${ends}])${guard}(?!$)`;
    if (token === '$' && flags.includes('m')) return `(?![^${ends}])${guard}`;
    if (token === '$' || token === '\\Z') return `(?=(?:${unixLines ? '' : '\\r\\n|'}[${ends}])?$)${guard}`;
    if (token === '\\R') return `(?:\\r\\n|[${VERTICAL_SPACE}])`;
    if (token === '\\b') return `(?:${BOUNDARY})`;
    if (token === '\\B') return `(?!${BOUNDARY})`;
    return token === '\\z' ? '$' : '^';
  }

  #backReference(): string | undefined {
    const match = this.#reader.take(/\\([1-9])|\\k<(\w+)>/y);
    if (match === null) return undefined;
    const label = this.#labels.get(match[2] ?? this.#groupNumber(Number(match[1])));
    if (label === undefined && match[2]) this.#reader.fail(`has no group named "${match[2]}"`);
    // What a group matched cannot be spelled out in both cases beforehand.
    if (this.#reader.folding !== 'none') this.#flags = 'iu';
    return label === undefined ? '[]' : `\\k<${label}>`;
  }

  /** A second digit belongs to a reference only where there is such a group. */
  #groupNumber(first: number): number {
    const highest = Math.min(this.#groupCount - first * 10, 9);
    const second = highest < 0 ? null : this.#reader.take(new RegExp(`[0-${highest}]`, 'y'));
    return second === null ? first : first * 10 + Number(second[0]);
  }

  /** What follows a `(`. */
  #group(): string {
    const reader = this.#reader;
    const outerFlags = reader.flags;
    const flags = reader.take(/\?([idmsuxU]*)(?:-([idmsuxU]*))?([:)])/y);
    if (flags !== null) {
      reader.flags = [...outerFlags, ...flags[1]!].filter((flag) => !flags[2]?.includes(flag)).join('');
      return flags[3] === ')' ? '' : `(?:${this.#body(outerFlags)})`;
    }
    if (reader.take(/\?>/y)) return this.#atomic(this.#body(outerFlags));
    const look = reader.take(/\?<?[=!]/y)?.[0];
    if (look !== undefined) return `(${look}${this.#body(outerFlags, look.includes('<'))})`;
    return `(?<${this.#openCapture()}>${this.#body(outerFlags)})`;
  }

  #openCapture(): string {
    const name = this.#reader.take(/\?<([a-zA-Z][a-zA-Z\d]*)>/y)?.[1];
    if (name === undefined && this.#reader.take(/\?/y)) this.#reader.fail('has an unknown kind of group after "(?"');
    if (name !== undefined && this.#labels.has(name)) this.#reader.fail(`has two groups named "${name}"`);
    const label = `group${++this.#groupCount}`;
    this.#labels.set(this.#groupCount, label);
    if (name !== undefined) this.#labels.set(name, label);
    return label;
  }

  #body(outerFlags: string, looksBehind = this.#looksBehind): string {
    const lookedBehind = this.#looksBehind;
    this.#looksBehind = looksBehind;
    const source = this.#reader.nested(() => this.#alternatives());
    if (!this.#reader.take(/\)/y)) this.#reader.fail('has a ( that is never closed; write \\( to match the character');
    this.#reader.flags = outerFlags;
    this.#looksBehind = lookedBehind;
    return source;
  }

  /** A lookahead never gives back what it matched. A lookbehind runs backwards, where that trick fails. */
  #atomic(source: string): string {
    if (this.#looksBehind) return `(?:${source})`;
    const label = `atomic${++this.#atomicCount}`;
    return `(?=(?<${label}>${source}))\\k<${label}>`;
  }
}
