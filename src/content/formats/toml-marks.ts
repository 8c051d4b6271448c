/**
 * smol-toml forgets how a number or a date was typed, and its tables put keys such as `2024` first. So both are
 * turned into marked strings before it reads the text. The mark is half a surrogate pair that can only come second,
 * which neither a decoded file nor a TOML escape can put at the start of a string.
 */
export const MARK = '\uDC00';

export interface MarkedToml {
  readonly text: string;
  /** Where an offset in the marked text is in the original. */
  originalOffset(offset: number): number;
}

const TOKEN = new RegExp(
  [
    /#.*/,
    /"""(?:[^"\\]+|\\[^]|"(?!""))*(?:"{3,5})?/,
    /'''[^]*?(?:'{3,5}|$)/,
    /"(?:[^"\\\n]+|\\.)*"?/,
    /'[^'\n]*'?/,
    /\d{4}-\d\d-\d\d \d\d:[\w.:+-]+/,
    /[\w.:+-]+/,
    /[=,[\]{}\n]/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);
const NUMBER_OR_DATE = /^[+-]?(?:\d|inf$|nan$)/;
const NUMERIC_KEY = /^(["'])(\d+)\1$|(?<=^|\.)(\d+)(?=\.|$)/g;

export function markToml(original: string): MarkedToml {
  const isValue = valueTracker();
  const growth: { end: number; total: number }[] = [];
  let total = 0;
  const text = original.replace(TOKEN, (token, offset: number) => {
    const marked = isValue(token) ? markValue(token) : markKey(token);
    if (marked === token) return token;
    total += marked.length - token.length;
    growth.push({ end: offset + token.length + total, total });
    return marked;
  });
  return { text, originalOffset: (offset) => offset - (growth.findLast(({ end }) => end <= offset)?.total ?? 0) };
}

/** The function takes each token in order, and returns whether it is in a value's position. */
function valueTracker(): (token: string) => boolean {
  const open: string[] = [];
  let inValue = false;
  return (token) => {
    if (token === '=') inValue = true;
    else if (token === '\n' && open.length === 0) inValue = false;
    else if (token === ',') inValue = open.at(-1) === '[';
    else if (token === ']' || token === '}') inValue = open.pop() !== undefined;
    else if (inValue && (token === '[' || token === '{')) {
      open.push(token);
      inValue = token === '[';
    }
    return inValue;
  };
}

function markValue(token: string): string {
  return NUMBER_OR_DATE.test(token) ? `"${MARK}${token}"` : token;
}

function markKey(token: string): string {
  if (!/^[\w.-]+$|^["']\d+["']$/.test(token)) return token;
  return token.replace(NUMERIC_KEY, `"${MARK}$2$3"`);
}
