/** A sign, such as a dash or an apostrophe, neither starts a word nor ends one. */
type Kind = 'space' | 'letter' | 'sign' | 'word';

const kinds = new Map<number, Kind>();

/** Chinese and Japanese put no spaces between words, so each of their characters counts as one. */
export function countWords(text: string): number {
  let count = 0;
  let isInWord = false;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    const kind = code < 0x80 ? asciiKind(code) : otherKind(text.codePointAt(index)!);
    if (kind === 'sign') continue;
    if (kind === 'word' || (kind === 'letter' && !isInWord)) count++;
    isInWord = kind === 'letter';
  }
  return count;
}

function asciiKind(code: number): Kind {
  if (code <= 0x20) return 'space';
  const lowerCase = code | 0x20;
  return (lowerCase >= 0x61 && lowerCase <= 0x7a) || (code >= 0x30 && code <= 0x39) ? 'letter' : 'sign';
}

function otherKind(codePoint: number): Kind {
  let kind = kinds.get(codePoint);
  if (kind === undefined) kinds.set(codePoint, (kind = classify(String.fromCodePoint(codePoint))));
  return kind;
}

function classify(character: string): Kind {
  if (/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー]/u.test(character)) return 'word';
  if (/[\p{L}\p{N}]/u.test(character)) return 'letter';
  return /[\s—、。，]/.test(character) ? 'space' : 'sign';
}
