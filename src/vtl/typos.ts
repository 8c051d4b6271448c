const SOUND_ALIKE = ['aeiouy', 'cksz', 'mn'];
const SHORTEST_WITH_GAP = 4;
const SHORTEST_WITH_SOUND_ALIKE = 5;
const SHORTEST_WITH_ANY_LETTER = 8;

/**
 * Whether `name` is almost certainly a typo for `meant`. It is much stricter than `nearestName`,
 * because themes test for keys that merely resemble others: `height` and `weight`, `author` and `authors`.
 */
export function isTypoFor(name: string, meant: string): boolean {
  if (name === meant) return false;
  const [typed, wanted] = [name.toLowerCase(), meant.toLowerCase()];
  if (typed === wanted) return true;
  let start = 0;
  while (typed[start] === wanted[start]) start++;
  let end = 0;
  while (start + end < Math.min(typed.length, wanted.length) && typed.at(-end - 1) === wanted.at(-end - 1)) end++;
  const [wrong, right] = [typed.slice(start, typed.length - end), wanted.slice(start, wanted.length - end)];

  if (/\d/.test(wrong + right)) return false;
  if (wrong.length === 2 && right === wrong[1]! + wrong[0]!) return wanted.length > 2;
  if (start === 0 || wrong.length > 1 || right.length > 1) return false;
  if (wrong === '' || right === '') return wanted.length >= SHORTEST_WITH_GAP && !(end === 0 && wrong + right === 's');
  const soundAlike = SOUND_ALIKE.some((letters) => letters.includes(wrong) && letters.includes(right));
  return wanted.length >= (soundAlike ? SHORTEST_WITH_SOUND_ALIKE : SHORTEST_WITH_ANY_LETTER);
}
