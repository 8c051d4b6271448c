import { isUtf8 } from 'node:buffer';

export interface Decoded {
  readonly text: string;
  /** Where in `text` the first byte that had to be read as Windows-1252 is. */
  readonly guessedAt?: number;
}

/** Bytes 0x80 to 0x9F. Node's TextDecoder reads them as control characters in some releases. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';

/** Over bytes read as Latin-1: what has the shape of one UTF-8 character, or else any byte past ASCII. */
const NON_ASCII = /[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3}|[\x80-\xFF]/g;

const SAMPLE_BYTES = 512;

/** Any byte-order mark stays in the text. Undefined where the bytes are cut short or are no characters at all. */
export function decode(bytes: Buffer): Decoded | undefined {
  const wide = wideEncoding(bytes);
  if (wide === undefined) return isUtf8(bytes) ? { text: bytes.toString('utf8') } : decodeLegacy(bytes);
  try {
    return { text: wide.startsWith('utf-32') ? decodeUtf32(bytes, wide) : decodeUtf16(bytes, wide) };
  } catch {
    return undefined;
  }
}

function wideEncoding(bytes: Buffer): string | undefined {
  const mark = bytes.toString('hex', 0, 4);
  if (mark === 'fffe0000') return 'utf-32le';
  if (mark === '0000feff') return 'utf-32be';
  if (mark.startsWith('fffe')) return 'utf-16le';
  if (mark.startsWith('feff')) return 'utf-16be';
  return unmarkedUtf16(bytes.subarray(0, SAMPLE_BYTES));
}

/** Without a mark, UTF-16 shows by its ASCII characters: each has a zero byte, always on the same side. */
function unmarkedUtf16(sample: Buffer): string | undefined {
  if (!sample.includes(0)) return undefined;
  const isAscii = (unit: number): boolean => unit === 9 || unit === 10 || unit === 13 || (unit >= 32 && unit < 127);
  const offsets = Array.from({ length: sample.length >> 1 }, (_, index) => index * 2);
  const isMostlyAscii = (units: number[]): boolean => units.filter(isAscii).length > Math.max(1, units.length / 2);
  if (isMostlyAscii(offsets.map((offset) => sample.readUInt16LE(offset)))) return 'utf-16le';
  return isMostlyAscii(offsets.map((offset) => sample.readUInt16BE(offset))) ? 'utf-16be' : undefined;
}

function decodeUtf16(bytes: Buffer, encoding: string): string {
  return new TextDecoder(encoding, { fatal: true }).decode(bytes);
}

function decodeUtf32(bytes: Buffer, encoding: string): string {
  let text = '';
  for (let offset = 0; offset < bytes.length; offset += 4) {
    text += String.fromCodePoint(encoding === 'utf-32le' ? bytes.readUInt32LE(offset) : bytes.readUInt32BE(offset));
  }
  return text;
}

/**
 * A UTF-8 file with a few invalid bytes keeps its UTF-8 characters. In a file that is mostly Windows-1252, bytes that
 * happen to form UTF-8 (as "é", a no-break space and "»" do) are Windows-1252 too.
 */
function decodeLegacy(bytes: Buffer): Decoded {
  const latin1 = bytes.toString('latin1');
  const runs = latin1.match(NON_ASCII) ?? [];
  const invalidCount = runs.filter((run) => asUtf8(run) === undefined).length;
  const isMostlyUtf8 = latin1.startsWith('\xEF\xBB\xBF') || invalidCount <= runs.length / 2;
  let guessedAt: number | undefined;
  let shrunk = 0;
  const text = latin1.replace(NON_ASCII, (run, offset: number) => {
    const character = isMostlyUtf8 ? asUtf8(run) : undefined;
    if (character === undefined) guessedAt ??= offset - shrunk;
    else shrunk += run.length - character.length;
    return character ?? run.replace(/[\x80-\x9F]/g, (byte) => WINDOWS_1252[byte.charCodeAt(0) - 0x80]!);
  });
  return { text, guessedAt };
}

function asUtf8(run: string): string | undefined {
  if (run.length === 1) return undefined;
  const bytes = Buffer.from(run, 'latin1');
  return isUtf8(bytes) ? bytes.toString('utf8') : undefined;
}
