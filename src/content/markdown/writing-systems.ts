// Character classes for the writing systems that put no spaces around punctuation, for patterns with the flag `u`.

export const CHINESE_OR_JAPANESE_LETTER = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Bopomofo}ー`;
export const FULL_WIDTH_PUNCTUATION = '、。〃〈-】〔-〟・！-／：-＠［-｀｛-･';
/** The writing systems that have an alphabet and put no spaces between words. */
export const SOUTHEAST_ASIAN = String.raw`\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}`;

const ASIAN_BLOCKS = /[\u0e00-\u11ff\u1780-\u17ff\u2e80-\ud7ff\uf900-\ufaff\uff00-\uffef]/;

/** A quick test, so that other pages never compile or run the patterns for these scripts. */
export function mayHoldAsianText(text: string): boolean {
  return ASIAN_BLOCKS.test(text);
}
