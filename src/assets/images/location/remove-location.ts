import { closeSync, openSync } from 'node:fs';
import { removeFromBoxes } from './boxes.js';
import { ByteEditor } from './byte-editor.js';
import { TiffStructure } from './exif.js';
import { removeFromGif } from './gif.js';
import { removeFromJpeg, removeFromSegments } from './jpeg.js';
import { cleanMetadata } from './metadata.js';
import { removeFromPng } from './png.js';
import { removeFromWebp } from './webp.js';

/** A photo is known by its first bytes, since its name may be wrong. */
const FORMATS: readonly (readonly [signature: RegExp, remove: (editor: ByteEditor) => void])[] = [
  [/^\xff\xd8\xff/, removeFromJpeg],
  [/^\x89PNG/, removeFromPng],
  [/^RIFF.{4}WEBP/s, removeFromWebp],
  [/^(?:II[*+U]\0|MM\0[*+])/, removeFromTiff],
  [/^.{4}ftyp(?:.{4}){0,16}(?:m[is]f1|hei[cmsx]|avi[fs])/s, removeFromBoxes],
  [/^.{4}(?:JXL |jP {2})\r\n/s, removeFromBoxes],
  [/^GIF8[79]a/, removeFromGif],
  [/^FUJIFILMCCD-RAW/, removeFromSegments],
  [/^(?:\xef\xbb\xbf)?(?:<\?x[^>]*>\s*)*<x:xmpmeta/, removeFromSidecar],
];
const HEAD_LENGTH = 256;

/** Makes the edits that take the location out of a photo. Any other file gets none. */
export function removeLocation(editor: ByteEditor): void {
  const head = editor.readText(0, HEAD_LENGTH);
  FORMATS.find(([signature]) => signature.test(head))?.[1](editor);
}

/** Undefined unless `bytes` are a photo with a location. */
export function withoutLocation(bytes: Uint8Array): Buffer | undefined {
  return cleaned(ByteEditor.ofBuffer(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)));
}

/** Undefined unless the file is a photo with a location. Only then is it held in memory. */
export function readWithoutLocation(path: string): Buffer | undefined {
  const fd = openSync(path, 'r');
  try {
    return cleaned(ByteEditor.ofFile(fd));
  } finally {
    closeSync(fd);
  }
}

function cleaned(editor: ByteEditor): Buffer | undefined {
  removeLocation(editor);
  return editor.isEdited ? editor.toBuffer() : undefined;
}

/** The raw formats of many cameras are TIFF too, with a JPEG preview. Panasonic's starts with `IIU`. */
function removeFromTiff(editor: ByteEditor): void {
  for (const range of new TiffStructure(editor, 0).removeGps()) editor.rewrite([range], cleanMetadata);
  removeFromSegments(editor);
}

/** Photo editors keep a photo's metadata in an `.xmp` file beside it. */
function removeFromSidecar(editor: ByteEditor): void {
  editor.rewrite([{ start: 0, end: editor.size }], cleanMetadata);
}
