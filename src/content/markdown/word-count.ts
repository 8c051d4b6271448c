import { textContent } from '../../base/html/text.js';
import { memoizeWeakly } from '../../base/lazy.js';
import type { Document } from './document.js';
import { replaceMarkers } from './markers.js';
import { mayHoldAsianText, SOUTHEAST_ASIAN } from './writing-systems.js';

export interface TextLength {
  readonly words: number;
  readonly minutes: number;
}

/** A sign, such as a dash or an apostrophe, neither starts a word nor ends one. */
type Kind = 'space' | 'letter' | 'sign' | 'han' | 'kana';

/** Chinese and Japanese put no spaces between words, so each of their characters counts as one, and is read faster. */
const PER_MINUTE = { letter: 220, han: 400, kana: 600 };
/** The segmenter takes quadratic time, so it gets short pieces. */
const SOUTHEAST_ASIAN_RUN = `[${SOUTHEAST_ASIAN}]{1,500}`;

const ASCII_KINDS = Array.from({ length: 0x80 }, (_, code) => asciiKind(code));

const kinds = new Map<number, Kind>();
let segmenter: Intl.Segmenter | undefined;

export const lengthOf = memoizeWeakly(({ html, textStart, calls }: Document): TextLength => {
  const text = textContent(html.slice(textStart));
  return measureText(calls ? replaceMarkers(text, calls.key, () => ' ') : text);
});

function measureText(prose: string): TextLength {
  const text = mayHoldAsianText(prose) ? prose.replace(new RegExp(SOUTHEAST_ASIAN_RUN, 'gu'), withSpaces) : prose;
  let [letter, han, kana] = [0, 0, 0];
  let isInWord = false;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    const kind = code < 0x80 ? ASCII_KINDS[code]! : otherKind(text.codePointAt(index)!);
    if (kind === 'letter') letter += isInWord ? 0 : 1;
    else if (kind === 'sign') continue;
    else if (kind === 'han') han++;
    else if (kind === 'kana') kana++;
    isInWord = kind === 'letter';
  }
  return {
    words: letter + han + kana,
    minutes: letter / PER_MINUTE.letter + han / PER_MINUTE.han + kana / PER_MINUTE.kana,
  };
}

/** Finding the words of Thai, Lao, Khmer and Burmese takes a dictionary, which Node has. */
function withSpaces(run: string): string {
  segmenter ??= new Intl.Segmenter('th', { granularity: 'word' });
  return Array.from(segmenter.segment(run), ({ segment }) => segment).join(' ');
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
  if (/\p{sc=Han}/u.test(character)) return 'han';
  if (/[\p{sc=Hiragana}\p{sc=Katakana}ー]/u.test(character)) return 'kana';
  if (/[\p{L}\p{N}]/u.test(character)) return 'letter';
  return /[\s—、。，]/.test(character) ? 'space' : 'sign';
}
