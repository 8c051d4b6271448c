import { emojiNamed } from '../../content/markdown/transforms/emoji.js';

export const EMOJI_NAME = /(?<![A-Za-z\d/]):([\w+-]+):/g;

export function withEmoji(text: string): string {
  return text.replace(EMOJI_NAME, (written, name: string) => emojiNamed(name) ?? written);
}
