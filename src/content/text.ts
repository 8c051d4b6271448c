import { readFileSync } from 'node:fs';
import { type Report, warning } from '../diagnostics/diagnostic.js';
import { Fault } from '../diagnostics/fault.js';
import { SourceText } from '../diagnostics/source-text.js';
import { fileFault } from '../util/file-errors.js';
import { decode } from './encodings.js';

const SAVE_AS_UTF8 = 'Save the file as UTF-8.';
const BYTE_ORDER_MARK = '\uFEFF';
const DOS_END_OF_FILE = '\x1A';

/** Every text file is read through this. Throws a Fault if the file cannot be read or is not text. */
export function readText(path: string, report: Report): SourceText {
  // Node reads UTF-8 straight to a string much faster than through a Buffer, and nearly every file is UTF-8.
  const text = reading(path, () => readFileSync(path, 'utf8'));
  if (!text.includes('\uFFFD') && !text.includes('\0')) return new SourceText(path, tidy(text));
  const bytes = reading(path, () => readFileSync(path));
  return decodeText(bytes, path, report);
}

/** The same text whatever the encoding and the line ends. Warns where the encoding had to be guessed. */
export function decodeText(bytes: Uint8Array, path: string, report: Report): SourceText {
  const decoded = decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength));
  if (decoded === undefined) throw notText(path, 'it starts as UTF-16 or UTF-32, but is damaged or cut short');
  const source = new SourceText(path, tidy(decoded.text));
  const zero = source.text.indexOf('\0');
  if (zero >= 0) throw notText(path, `it holds binary data (a zero byte on line ${source.position(zero).line})`);
  if (decoded.guessedAt !== undefined) {
    const at = source.at(tidy(decoded.text.slice(0, decoded.guessedAt)).length);
    const hint = `Check that its accents and symbols came out right. ${SAVE_AS_UTF8}`;
    report(warning('guessed-encoding', 'This file is not valid UTF-8, so it was read as Windows-1252.', { at, hint }));
  }
  return source;
}

export function withUnixLineEnds(text: string): string {
  // A CRLF file that is converted a second time has \r\r\n.
  return text.includes('\r') ? text.replace(/\r\r\n|\r\n?/g, '\n') : text;
}

function notText(path: string, cause: string): Fault {
  const hint = `If it is a spreadsheet or a document, export it as plain text or CSV. ${SAVE_AS_UTF8}`;
  return new Fault('not-text', `This file is not text: ${cause}.`, { at: path, hint });
}

function tidy(decoded: string): string {
  let text = decoded;
  while (text.startsWith(BYTE_ORDER_MARK)) text = text.slice(1);
  return withUnixLineEnds(text.endsWith(DOS_END_OF_FILE) ? text.slice(0, -1) : text);
}

function reading<Contents>(path: string, read: () => Contents): Contents {
  try {
    return read();
  } catch (error) {
    throw fileFault(error, path, 'read this file');
  }
}
