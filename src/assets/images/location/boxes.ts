// HEIC, AVIF, JPEG XL and JPEG 2000 are trees of boxes. The first two keep metadata as items: in the box `meta`, `iinf`
// gives each item's type, and `iloc` says where its bytes are.
import { brotliCompressSync, brotliDecompressSync, constants } from 'node:zlib';
import { type ByteEditor, type ByteRange, MAX_METADATA_LENGTH, uintAt } from './byte-editor.js';
import { cleanMetadata } from './metadata.js';
import { removeFromVideo } from './video.js';

/** XMP has the type `mime`, and a JPEG item has metadata of its own. */
const METADATA_ITEMS = ['Exif', 'mime', 'jpeg'];
const METADATA_BOXES = ['Exif', 'xml ', 'uuid'];
const VIDEO_BOXES = ['moov', 'mpvd'];
/** Many boxes start with a version and flags. */
const VERSION_LENGTH = 4;
const TYPE_LENGTH = 4;
/** Real metadata stays far below this ratio. Without a limit, a small file could unpack to gigabytes. */
const MAX_BROTLI_RATIO = 1000;
/** The default quality takes seconds for each megabyte. */
const FAST_BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 5 } };

/** `start` and `end` are those of the box's content. */
interface Box extends ByteRange {
  readonly type: string;
  readonly headerStart: number;
}

export function removeFromBoxes(editor: ByteEditor): void {
  for (const box of boxesIn(editor, 0, editor.size)) {
    if (box.type === 'meta') for (const item of metadataItems(editor, box)) editor.rewrite(item, cleanMetadata);
    if (METADATA_BOXES.includes(box.type)) editor.rewrite([box], cleanMetadata);
    if (box.type === 'brob') removeFromPackedBox(editor, box);
    if (VIDEO_BOXES.includes(box.type)) removeFromVideo(editor, box);
  }
}

/** JPEG XL may compress a box with Brotli. That format holds no offsets into the file, so the box may change its length. */
function removeFromPackedBox(editor: ByteEditor, { headerStart, start, end }: Box): void {
  const type = editor.readText(start, TYPE_LENGTH);
  if (!METADATA_BOXES.includes(type)) return;
  const content = unpack(editor.read(start + TYPE_LENGTH, end - start - TYPE_LENGTH));
  // Metadata that cannot be unpacked may hold a location, so it goes whole.
  if (content === undefined) return editor.replace(headerStart, Buffer.alloc(0), end - headerStart);
  const cleaned = cleanMetadata(content);
  if (cleaned.equals(content)) return;
  const box = Buffer.concat([Buffer.alloc(4), Buffer.from(`brob${type}`), brotliCompressSync(cleaned, FAST_BROTLI)]);
  box.writeUInt32BE(box.length);
  editor.replace(headerStart, box, end - headerStart);
}

function unpack(packed: Buffer): Buffer | undefined {
  try {
    const maxOutputLength = Math.min(packed.length * MAX_BROTLI_RATIO, MAX_METADATA_LENGTH);
    return brotliDecompressSync(packed, { maxOutputLength });
  } catch {
    return undefined;
  }
}

function* boxesIn(editor: ByteEditor, start: number, end: number): Generator<Box> {
  for (let offset = start; offset < end;) {
    const header = editor.read(offset, 16);
    const stated = uintAt(header, 0, 4);
    // A length of 1 means that a longer field follows the type, and 0 that the box runs to the end.
    const [headerLength, length] = stated === 1 ? [16, uintAt(header, 8, 8)] : [8, stated || end - offset];
    if (length < headerLength) return;
    const type = header.toString('latin1', 4, 8);
    yield { type, headerStart: offset, start: offset + headerLength, end: Math.min(offset + length, end) };
    offset += length;
  }
}

/** Yields the ranges of each item that may hold a location. */
function* metadataItems(editor: ByteEditor, meta: Box): Generator<ByteRange[]> {
  const boxes = new Map<string, Box>();
  for (const box of boxesIn(editor, meta.start + VERSION_LENGTH, meta.end)) boxes.set(box.type, box);
  const [iinf, iloc, idat] = [boxes.get('iinf'), boxes.get('iloc'), boxes.get('idat')];
  if (!iinf || !iloc) return;
  const ids = metadataIds(editor, iinf);

  const fields = new Fields(editor, iloc);
  const { version } = fields;
  const [sizes, moreSizes] = [fields.next(1), fields.next(1)];
  const [offsetLength, lengthLength, baseLength] = [sizes >> 4, sizes & 15, moreSizes >> 4];
  const indexLength = version > 0 ? moreSizes & 15 : 0;
  const idLength = version < 2 ? 2 : 4;
  for (let items = fields.next(idLength); items > 0 && fields.hasMore; items--) {
    const id = fields.next(idLength);
    const isInIdat = version > 0 && (fields.next(2) & 15) === 1;
    fields.next(2); // The data reference, which is always this file.
    const base = fields.next(baseLength) + (isInIdat ? (idat?.start ?? editor.size) : 0);
    // Without lengths there is one extent, however many a damaged count claims.
    const count = Math.min(fields.next(2), lengthLength === 0 ? 1 : Infinity);
    const extents: ByteRange[] = [];
    while (extents.length < count && fields.hasMore) {
      fields.next(indexLength);
      const start = base + fields.next(offsetLength);
      extents.push({ start, end: start + (fields.next(lengthLength) || editor.size) });
    }
    if (ids.has(id)) yield extents;
  }
}

function metadataIds(editor: ByteEditor, iinf: Box): Set<number> {
  const ids = new Set<number>();
  const countLength = uintAt(editor.read(iinf.start, 1), 0, 1) === 0 ? 2 : 4;
  for (const { start } of boxesIn(editor, iinf.start + VERSION_LENGTH + countLength, iinf.end)) {
    // After its version, an entry has the item's id, two bytes about protection, and the item's type.
    const entry = editor.read(start, 14);
    const idLength = entry[0] === 3 ? 4 : 2;
    const typeStart = VERSION_LENGTH + idLength + 2;
    if (METADATA_ITEMS.includes(entry.toString('latin1', typeStart, typeStart + 4)))
      ids.add(uintAt(entry, VERSION_LENGTH, idLength));
  }
  return ids;
}

/** Reads the numbers of a box one after another. */
class Fields {
  readonly version: number;
  readonly #bytes: Buffer;
  #offset = VERSION_LENGTH;

  constructor(editor: ByteEditor, { start, end }: Box) {
    this.#bytes = editor.read(start, end - start);
    this.version = this.#bytes[0] ?? 0;
  }

  get hasMore(): boolean {
    return this.#offset < this.#bytes.length;
  }

  next(length: number): number {
    this.#offset += length;
    return uintAt(this.#bytes, this.#offset - length, length);
  }
}
