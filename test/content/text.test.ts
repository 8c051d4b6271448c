import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeText, readText } from '../../src/base/text-files.js';
import { fileFault } from '../../src/base/file-errors.js';
import { tempFolder } from '../support/temp-folder.js';
import { outcome } from './support.js';

const TEXT = 'Café 😀\nsecond line\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character: string) => character.codePointAt(0)!).buffer);

function read(contents) {
  const { value, said } = outcome(() => readText(join(tempFolder({ 'a.md': contents }), 'a.md')));
  return { text: value?.text, said };
}

test.each([
  ['UTF-8', TEXT],
  ['a byte-order mark', `\uFEFF${TEXT}`],
  ['two byte-order marks', `\uFEFF\uFEFF${TEXT}`],
  ['CRLF', TEXT.replaceAll('\n', '\r\n')],
  ['CRLF converted twice', TEXT.replaceAll('\n', '\r\r\n')],
  ['CR', TEXT.replaceAll('\n', '\r')],
  ['a DOS end-of-file mark', `${TEXT}\x1A`],
  ['UTF-16LE', utf16(`\uFEFF${TEXT.replaceAll('\n', '\r\n')}`)],
  ['UTF-16BE', utf16(`\uFEFF${TEXT}`).swap16()],
])('a file saved with %s is the same text', (_, contents) => {
  expect(read(contents)).toEqual({ text: TEXT, said: [] });
});

test('a replacement character that was really typed is no fault', () => {
  expect(read('a \uFFFD b')).toEqual({ text: 'a \uFFFD b', said: [] });
});

test.each([
  ['Windows-1252', Buffer.from('one\r\ncaf\xE9', 'latin1'), '2:4'],
  ['one stray byte', Buffer.concat([Buffer.from('Crème 日本 it'), Buffer.from([0x92])]), '1:12'],
  ['UTF-16 with no mark', utf16(TEXT), '1:2'],
  ['UTF-16 that is cut short', utf16('\uFEFFabc').subarray(0, 5), '1:2'],
  ['UTF-32', utf32(`\uFEFF${TEXT}`), '1:1'],
  ['the bytes of an archive', Buffer.from('PK\x03\x04\x14\0\0\0\x08\0\xFF', 'latin1'), '1:6'],
])('a file with %s is refused at its first fault', (_, contents, place) => {
  expect(read(contents)).toEqual({ text: undefined, said: [expect.stringMatching(`^error ${place} .*UTF-8`)] });
});

test('any bytes give well-formed text with Unix line ends, or an error', () => {
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => {
      const { value, said } = outcome(() => decodeText(Buffer.from(bytes), '/a'));
      if (value === undefined) expect(said).toEqual([expect.stringMatching(/^error .*UTF-8/)]);
      else expect(value.text).not.toMatch(/[\r\0\p{Surrogate}]/u);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('what cannot be read is named, with the cause', () => {
  const dir = tempFolder();
  expect(() => readText(join(dir, 'gone.md'))).toThrow(/gone\.md: Cannot read this file: there is no such/);
  expect(() => readText(dir)).toThrow(/it is a folder/);
});

test('errors from the file system are put in words', () => {
  const full = Object.assign(new Error('ENOSPC: write'), { code: 'ENOSPC' });
  expect(fileFault(full, '/out/a', 'write this file').diagnostic).toMatchObject({
    file: '/out/a',
    message: 'Cannot write this file: the disk is full.',
  });
  expect(fileFault(new Error('odd'), '/a', 'read this file').diagnostic.message).toBe('Cannot read this file: odd.');
});
