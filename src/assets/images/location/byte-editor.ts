import { fstatSync, readSync } from 'node:fs';

/** Both ends count from the start of the bytes, and `end` is not included. */
export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

/** Returns the bytes of a range that exists. It may put them into `buffer`, or into a new one. */
type Reader = (range: ByteRange, buffer?: Buffer) => Buffer;

/** Metadata beyond this length is not read. The largest in real photos has a few megabytes. */
export const MAX_METADATA_LENGTH = 64 * 1024 * 1024;
const CHUNK_LENGTH = 256 * 1024;
const MAX_PASSES = 8;
/** A short read counts as this many bytes, since it takes as long. */
const MIN_READ_COST = 256;

/** All editors share it, so one search or one pass over the chunks of a file must end before the next one starts. */
const sharedBuffer = Buffer.allocUnsafe(CHUNK_LENGTH);

/** Reads parts of a file or a buffer, and collects changes to it. The original is never changed, and reads do not see the changes. */
export class ByteEditor {
  readonly size: number;
  readonly #reader: Reader;
  readonly #edits: (ByteRange & { readonly bytes: Buffer })[] = [];
  /** The offsets in a damaged file may lead over the same bytes again and again. Once this is spent, all reads are empty. */
  #budget: number;

  private constructor(size: number, reader: Reader) {
    this.size = size;
    this.#reader = reader;
    this.#budget = size * MAX_PASSES + CHUNK_LENGTH;
  }

  static ofBuffer(bytes: Buffer): ByteEditor {
    return new ByteEditor(bytes.length, ({ start, end }) => bytes.subarray(start, end));
  }

  static ofFile(fd: number, size = fstatSync(fd).size): ByteEditor {
    return new ByteEditor(size, ({ start, end }, buffer = Buffer.allocUnsafe(end - start)) => {
      let length = 0;
      for (let count = -1; count !== 0 && start + length < end; length += count) {
        count = readSync(fd, buffer, length, end - start - length, start + length);
      }
      return buffer.subarray(0, length);
    });
  }

  get isEdited(): boolean {
    return this.#edits.length > 0;
  }

  /** The result is shorter than `length` where the bytes end first. */
  read(start: number, length: number, buffer?: Buffer): Buffer {
    const end = Math.min(start + Math.min(length, MAX_METADATA_LENGTH), this.size);
    if (start < 0 || end <= start || this.#budget <= 0) return Buffer.alloc(0);
    this.#budget -= Math.max(end - start, MIN_READ_COST);
    return this.#reader({ start, end }, buffer);
  }

  /** One character for each byte. */
  readText(start: number, length: number): string {
    return this.read(start, length).toString('latin1');
  }

  /** Yields each offset of `needle`. */
  *find(needle: Buffer, { start, end }: ByteRange = { start: 0, end: this.size }): Generator<number> {
    for (let offset = start; offset < end; offset += CHUNK_LENGTH - needle.length + 1) {
      const chunk = this.read(offset, Math.min(CHUNK_LENGTH, end - offset), sharedBuffer);
      for (let at = chunk.indexOf(needle); at >= 0; at = chunk.indexOf(needle, at + 1)) yield offset + at;
      if (chunk.length < CHUNK_LENGTH) return;
    }
  }

  /** Puts `bytes` in the place of `length` bytes. */
  replace(start: number, bytes: Buffer, length = bytes.length): void {
    this.#edits.push({ start, end: start + length, bytes });
  }

  /** Passes the joined bytes of `ranges` through `change`, which keeps their length, and puts each part back. */
  rewrite(ranges: readonly ByteRange[], change: (bytes: Buffer) => Buffer): void {
    let total = 0;
    const parts = ranges.map(({ start, end }) => {
      const bytes = this.read(start, Math.min(end - start, MAX_METADATA_LENGTH - total));
      total += bytes.length;
      return { start, bytes, offset: total - bytes.length };
    });
    const changed = change(Buffer.concat(parts.map(({ bytes }) => bytes)));
    for (const { start, bytes, offset } of parts) {
      const part = changed.subarray(offset, offset + bytes.length);
      if (!part.equals(bytes)) this.replace(start, part);
    }
  }

  /** Yields the result. A chunk is valid only until the next one is asked for. Of two edits that overlap, the first one wins there. */
  *chunks(): Generator<Buffer> {
    const last = { start: this.size, end: this.size, bytes: Buffer.alloc(0) };
    let offset = 0;
    for (const { start, end, bytes } of [...this.#edits.toSorted((a, b) => a.start - b.start), last]) {
      for (; offset < start; offset = Math.min(offset + CHUNK_LENGTH, start)) {
        yield this.#reader({ start: offset, end: Math.min(offset + CHUNK_LENGTH, start) }, sharedBuffer);
      }
      yield bytes.subarray(offset - start);
      offset = Math.max(offset, end);
    }
  }

  toBuffer(): Buffer {
    return Buffer.concat(Array.from(this.chunks(), (chunk) => Buffer.from(chunk)));
  }
}

/** An unsigned integer of any length. Bytes beyond the end count as zeros. */
export function uintAt(bytes: Buffer, offset: number, length: number, isLittleEndian = false): number {
  let value = 0;
  for (let index = 0; index < length; index++) {
    value = value * 256 + (bytes[offset + (isLittleEndian ? length - 1 - index : index)] ?? 0);
  }
  return value;
}
