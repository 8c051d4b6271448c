import { type ByteEditor, type ByteRange, uintAt } from './byte-editor.js';

const LOCATION_BOX = Buffer.from('©xyz', 'latin1');
/** The box's type, the text's length and language, and a position such as `+51.5072-000.1276/`. */
const POSITION = /^.{8}[+-][\d.]+[+-]\d/s;
const MAX_BOX_LENGTH = 256;

/** A motion photo holds a short MP4 video, which repeats the location. That box becomes an empty one. */
export function removeFromVideo(editor: ByteEditor, range?: ByteRange): void {
  for (const start of editor.find(LOCATION_BOX, range)) {
    const boxLength = uintAt(editor.read(start - 4, 4), 0, 4);
    const box = boxLength <= MAX_BOX_LENGTH ? editor.readText(start, boxLength - 4) : '';
    if (POSITION.test(box)) editor.replace(start, Buffer.from('free'.padEnd(box.length, '\0')));
  }
}
