import { nameToEmoji } from 'gemoji';

export const EMOJI_NAME = /(?<![A-Za-z\d/]):([\w+-]+):/g;

/** By GitHub's names, which the other generators share. */
export function emojiNamed(name: string): string | undefined {
  return Object.hasOwn(nameToEmoji, name) ? nameToEmoji[name] : undefined;
}

export function withEmoji(text: string): string {
  return text.replace(EMOJI_NAME, (written, name: string) => emojiNamed(name) ?? written);
}
