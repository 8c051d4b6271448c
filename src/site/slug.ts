const PLAIN = /^[a-z\d]+(?:-[a-z\d]+)*$/;
const WORD_CHARACTERS = '\\p{L}\\p{M}\\p{N}_';
// A dot survives inside a word, so that "v1.2" stays as it is.
const SEPARATORS = new RegExp(
  `(?:[^${WORD_CHARACTERS}.]|(?<![${WORD_CHARACTERS}])\\.|\\.(?![${WORD_CHARACTERS}]))+`,
  'gu',
);

/** One segment of a URL: lower case, NFC, with the letters of every script. Never empty, and never `.` or `..`. */
export function slugify(text: string): string {
  if (PLAIN.test(text)) return text;
  const slug = text
    .toLowerCase()
    .normalize('NFC')
    .replace(/['’]|\p{Variation_Selector}/gu, '')
    .replace(/(?<=[\p{L}+])\+(?![\p{L}])/gu, '-plus')
    .replace(/(?<=\p{L})#(?![\p{L}\p{N}])/gu, '-sharp')
    .replace(SEPARATORS, '-')
    .replace(/^-|-$/g, '');
  return slug || codePoints(text);
}

/** For names such as "🎉" or "?", which have no letters at all. */
function codePoints(text: string): string {
  return Array.from(text, (character) => character.codePointAt(0)!.toString(16)).join('-') || '-';
}

/** A title for what has only a file or folder name: "getting-started" is "Getting started". */
export function titleFromName(name: string): string {
  const words =
    name
      .normalize('NFC')
      .replace(/_+|(?<!\d)-+|-+(?!\d)/g, ' ')
      .trim() || name;
  return words.replace(/^./u, (first) => first.toUpperCase());
}
