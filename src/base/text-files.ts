import { readFileSync, statSync } from 'node:fs';
import { Fault } from './diagnostics/fault.js';
import { SourceText } from './diagnostics/source-text.js';
import { fileFault } from './file-errors.js';

/** A text file is held in memory whole, and several times over while it is parsed. */
export const MAX_TEXT_BYTES = 50 * 1024 * 1024;
const UTF_16_MARKS: Readonly<Record<string, string>> = { fffe: 'utf-16le', feff: 'utf-16be' };
const DOS_END_OF_FILE = '\x1A';

/** Every text file is read through this. Throws a Fault if the file cannot be read, is too large or is not text. */
export function readText(path: string): SourceText {
  try {
    if (statSync(path).size <= MAX_TEXT_BYTES) return decodeText(readFileSync(path), path);
  } catch (thrown) {
    throw thrown instanceof Fault ? thrown : fileFault(thrown, path, 'read this file');
  }
  throw new Fault(
    'file-too-large',
    `This file is larger than ${MAX_TEXT_BYTES / 2 ** 20} MB, the limit for a text file.`,
    {
      at: path,
      hint: 'Split it into several files. To publish it as it is, move it to static/.',
    },
  );
}

/** Reads UTF-8, or UTF-16 with its byte-order mark, with any line ends. */
export function decodeText(bytes: Buffer, path: string): SourceText {
  const encoding = UTF_16_MARKS[bytes.toString('hex', 0, 2)] ?? 'utf-8';
  const decode = (fatal: boolean): SourceText =>
    new SourceText(path, tidy(new TextDecoder(encoding, { fatal }).decode(bytes)));
  try {
    const source = decode(true);
    if (!source.text.includes('\0')) return source;
  } catch {
    // The lenient reading below finds the place.
  }
  const source = decode(false);
  const hint = 'Save the file as UTF-8. If it is a spreadsheet or a document, export it as CSV or plain text.';
  throw new Fault('not-text', 'This file is not UTF-8 text.', {
    at: source.at(source.text.search(/[\0\uFFFD]/)),
    hint,
  });
}

export function withUnixLineEnds(text: string): string {
  // A CRLF file that is converted a second time has \r\r\n.
  return text.includes('\r') ? text.replace(/\r\r\n|\r\n?/g, '\n') : text;
}

/** Tools that join or convert files may leave a second byte-order mark. */
function tidy(decoded: string): string {
  const text = decoded.replace(/^\uFEFF+/, '');
  return withUnixLineEnds(text.endsWith(DOS_END_OF_FILE) ? text.slice(0, -1) : text);
}
