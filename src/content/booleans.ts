import { WrittenBoolean } from '../vtl/host.js';

const WORDS = new Map(
  [
    ...['yes', 'Yes', 'YES', 'on', 'On', 'ON'].map((word) => new WrittenBoolean(word, true)),
    ...['no', 'No', 'NO', 'off', 'Off', 'OFF'].map((word) => new WrittenBoolean(word, false)),
  ].map((word) => [word.text, Object.freeze(word)]),
);

/** The `yes`, `no`, `on` or `off` that `typed` spells, if any. */
export function readBooleanWord(typed: string): WrittenBoolean | undefined {
  return WORDS.get(typed);
}
