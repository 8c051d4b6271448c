import { crc32, deflateSync, inflateSync } from 'node:zlib';
import { type ByteEditor, MAX_METADATA_LENGTH, uintAt } from './byte-editor.js';
import { cleanMetadata, LOCATION_NAME } from './metadata.js';

const SIGNATURE_LENGTH = 8;
/** Length and type before the data, and the checksum after it. */
const CHUNK_HEADER_LENGTH = 8;
const CHUNK_OVERHEAD = 12;
const MAX_DEFLATE_RATIO = 1032;

/** What comes before the text in each kind of text chunk: a keyword, then flags, a language and a translated keyword. */
const TEXT_HEADS: Readonly<Record<string, RegExp>> = {
  tEXt: /^([^\0]*)\0/,
  zTXt: /^([^\0]*)\0./s,
  iTXt: /^([^\0]*)\0(.).[^\0]*\0[^\0]*\0/s,
};
const XMP_KEYWORD = 'XML:com.adobe.xmp';
/** ImageMagick and GIMP keep metadata as hexadecimal text, and ImageMagick also gives each EXIF value a chunk. */
const PROFILE_KEYWORD = /^Raw profile type (?:exif|app1|xmp|8bim|iptc)$/i;
const PROFILE = /^(\s*\w+\s+\d+\s)(.*)/s;
const LOCATION_KEYWORD = new RegExp(`^(?:\\w+:)+${LOCATION_NAME}$`, 'i');

/** The chunks of a PNG hold no offsets into the file, so one may change its length or be left out. */
export function removeFromPng(editor: ByteEditor): void {
  const texts = new TextChunks();
  for (let offset = SIGNATURE_LENGTH; ;) {
    const header = editor.read(offset, CHUNK_HEADER_LENGTH);
    const [length, type] = [uintAt(header, 0, 4), header.toString('latin1', 4)];
    if (!/^[a-z]{4}$/i.test(type)) return;
    const isText = Object.hasOwn(TEXT_HEADS, type);
    if (isText || type.toLowerCase() === 'exif') {
      const data = editor.read(offset + CHUNK_HEADER_LENGTH, length);
      const cleaned = isText ? texts.clean(type, data) : cleanMetadata(data);
      if (!cleaned?.equals(data))
        editor.replace(offset, cleaned ? chunkOf(type, cleaned) : Buffer.alloc(0), length + CHUNK_OVERHEAD);
    }
    offset += length + CHUNK_OVERHEAD;
  }
}

class TextChunks {
  /** A small file could otherwise unpack to gigabytes. */
  #bytesLeft = MAX_METADATA_LENGTH;

  /** Undefined where the chunk must go: it is a location, or it is metadata that cannot be unpacked to look for one. */
  clean(type: string, data: Buffer): Buffer | undefined {
    const [head = '', keyword = '', flag = '\0'] = TEXT_HEADS[type]!.exec(data.toString('latin1')) ?? [];
    if (LOCATION_KEYWORD.test(keyword)) return undefined;
    if (keyword !== XMP_KEYWORD && !PROFILE_KEYWORD.test(keyword)) return data;

    const isPacked = type === 'zTXt' || flag !== '\0';
    const text = isPacked ? this.#unpack(data.subarray(head.length)) : data.subarray(head.length);
    if (text === undefined) return undefined;
    const cleaned = keyword === XMP_KEYWORD ? cleanMetadata(text) : cleanProfile(text);
    if (cleaned.equals(text)) return data;
    return Buffer.concat([data.subarray(0, head.length), isPacked ? deflateSync(cleaned) : cleaned]);
  }

  #unpack(packed: Buffer): Buffer | undefined {
    try {
      const text = inflateSync(packed, { maxOutputLength: this.#bytesLeft });
      this.#bytesLeft -= text.length;
      return text;
    } catch {
      // The error does not tell how much was unpacked before it.
      this.#bytesLeft -= Math.min(this.#bytesLeft, packed.length * MAX_DEFLATE_RATIO);
      return undefined;
    }
  }
}

/** A profile is its name, its length, and lines of 72 hexadecimal digits. */
function cleanProfile(text: Buffer): Buffer {
  const [, head, digits = ''] = PROFILE.exec(text.toString('latin1')) ?? [];
  const profile = Buffer.from(digits.replace(/\s+/g, ''), 'hex');
  const cleaned = cleanMetadata(profile);
  return cleaned.equals(profile) ? text : Buffer.from(head + cleaned.toString('hex').replace(/.{1,72}/g, '$&\n'));
}

function chunkOf(type: string, data: Buffer): Buffer {
  const chunk = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  chunk.writeUInt32BE(data.length);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}
