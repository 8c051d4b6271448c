import type { ByteEditor } from './byte-editor.js';
import { cleanMetadata } from './metadata.js';

/** The start of the application extension that holds XMP as plain text. */
const XMP_EXTENSION = Buffer.from('!\xff\x0bXMP DataXMP', 'latin1');
/** The first byte after the text. XML never holds it. */
const XMP_END = Buffer.of(1);

export function removeFromGif(editor: ByteEditor): void {
  const [start] = editor.find(XMP_EXTENSION);
  if (start === undefined) return;
  const [end = editor.size] = editor.find(XMP_END, { start, end: editor.size });
  editor.rewrite([{ start, end }], cleanMetadata);
}
