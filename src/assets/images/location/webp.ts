import { type ByteEditor, uintAt } from './byte-editor.js';
import { cleanMetadata } from './metadata.js';

const FILE_HEADER_LENGTH = 12;
/** Name and length. */
const CHUNK_HEADER_LENGTH = 8;

export function removeFromWebp(editor: ByteEditor): void {
  for (let offset = FILE_HEADER_LENGTH; ;) {
    const header = editor.read(offset, CHUNK_HEADER_LENGTH);
    const name = header.toString('latin1', 0, 4);
    if (!/^\w{3}./s.test(name)) return;
    const [start, length] = [offset + CHUNK_HEADER_LENGTH, uintAt(header, 4, 4, true)];
    if (/^(?:EXIF|XMP)/.test(name)) editor.rewrite([{ start, end: start + length }], cleanMetadata);
    offset = start + length + (length % 2);
  }
}
