export interface Match {
  /** Which of the texts holds it. */
  readonly index: number;
  readonly offset: number;
}

/** The delimiters are what may stand around a URL in Markdown, HTML, CSS, a template or a data file. */
const WORD = /[^\s"'()<>[\]{}=,:;|&]+/g;
const TWO_WORD_CHARACTERS = /^[^\s"'()<>[\]{}=,:;|&]{2}$/;
/** Making the index costs about as much as this many scans. */
const SCANS_BEFORE_INDEX = 50;

/** Finds many values in the same texts, without reading the texts again for each. */
export class TextSearch {
  readonly #texts: readonly string[];
  #searches = 0;
  #byWord: Map<string, Match[]> | undefined;

  constructor(texts: readonly string[]) {
    this.#texts = texts;
  }

  /** Each place where `value` stands and neither starts nor ends within a word, in order. */
  find(value: string): Match[] {
    if (value === '') return [];
    const candidates = (++this.#searches > SCANS_BEFORE_INDEX ? this.#lookUp(value) : undefined) ?? this.#scan(value);
    return candidates.filter(({ index, offset }) => {
      const text = this.#texts[index]!;
      return !isWithinWord(text, offset) && !isWithinWord(text, offset + value.length);
    });
  }

  #scan(value: string): Match[] {
    const matches: Match[] = [];
    for (const [index, text] of this.#texts.entries()) {
      for (let offset = text.indexOf(value); offset !== -1; offset = text.indexOf(value, offset + 1)) {
        matches.push({ index, offset });
      }
    }
    return matches;
  }

  /** Tries the places of the value's rarest word. Undefined where it has no word. */
  #lookUp(value: string): Match[] | undefined {
    const byWord = (this.#byWord ??= indexWords(this.#texts));
    const words = Array.from(value.matchAll(WORD), (word) => ({ shift: word.index, at: byWord.get(word[0]) ?? [] }));
    const [rarest] = words.sort((a, b) => a.at.length - b.at.length);
    return rarest?.at
      .map(({ index, offset }) => ({ index, offset: offset - rarest.shift }))
      .filter(({ index, offset }) => offset >= 0 && this.#texts[index]!.startsWith(value, offset));
  }
}

function indexWords(texts: readonly string[]): Map<string, Match[]> {
  const byWord = new Map<string, Match[]>();
  for (const [index, text] of texts.entries()) {
    for (const { 0: word, index: offset } of text.matchAll(WORD)) {
      const matches = byWord.get(word);
      if (matches) matches.push({ index, offset });
      else byWord.set(word, [{ index, offset }]);
    }
  }
  return byWord;
}

function isWithinWord(text: string, offset: number): boolean {
  return offset > 0 && TWO_WORD_CHARACTERS.test(text.slice(offset - 1, offset + 1));
}

/** A pattern that matches just this text. Node 20 lacks `RegExp.escape`. */
export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}
