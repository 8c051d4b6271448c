import { groupBy } from '../../../base/collections.js';
import { type ByteEditor, type ByteRange, uintAt } from './byte-editor.js';
import { cleanMetadata } from './metadata.js';
import { removeFromVideo } from './video.js';

const APP1_MARKER = Buffer.of(0xff, 0xe1);
const END_MARKER = '\xff\xd9';
/** Marker and length. */
const SEGMENT_HEADER_LENGTH = 4;
/** A part of extended XMP also has the id and the length of the whole, and then its own offset in it. */
const SIGNATURE = /^(?:Exif\0.|http:\/\/ns\.adobe\.com\/(?:xap\/1\.0\/\0|xmp\/extension\/\0.{36}(.{4})))/s;
const MAX_SIGNATURE_LENGTH = 75;

/** The content of one segment. Metadata that is too long for one goes on in others of the same kind. */
interface Part extends ByteRange {
  readonly kind: string;
  readonly order: number;
}

export function removeFromJpeg(editor: ByteEditor): void {
  removeFromSegments(editor);
  if (editor.readText(editor.size - END_MARKER.length, END_MARKER.length) !== END_MARKER) removeFromVideo(editor);
}

/** Compressed pixels never hold a marker. So one search finds the metadata of every JPEG in a file, however it is attached. */
export function removeFromSegments(editor: ByteEditor): void {
  const parts: Part[] = [];
  for (const marker of editor.find(APP1_MARKER)) {
    // The segments of a thumbnail are cleaned with the segment that holds it.
    if (marker < (parts.at(-1)?.end ?? 0)) continue;
    const head = editor.read(marker, SEGMENT_HEADER_LENGTH + MAX_SIGNATURE_LENGTH);
    const [signature, offset = ''] = SIGNATURE.exec(head.toString('latin1', SEGMENT_HEADER_LENGTH)) ?? [];
    if (signature === undefined) continue;
    parts.push({
      start: marker + SEGMENT_HEADER_LENGTH + signature.length,
      end: marker + APP1_MARKER.length + uintAt(head, APP1_MARKER.length, 2),
      kind: signature.slice(0, signature.length - offset.length),
      order: uintAt(Buffer.from(offset, 'latin1'), 0, offset.length),
    });
  }
  parts.sort((a, b) => a.order - b.order);
  for (const block of groupBy(parts, ({ kind }) => kind).values()) editor.rewrite(block, cleanMetadata);
}
