// EXIF has the structure of a TIFF file: directories of tagged entries, which point at their values and at further directories.
import { type ByteEditor, type ByteRange, uintAt } from './byte-editor.js';

const GPS_POINTER = 0x8825;
/** SubIFDs, and the EXIF directory. */
const DIRECTORY_POINTERS = [0x014a, 0x8769];
/** XMP, and Photoshop's resources, which can repeat the EXIF and the XMP. */
const METADATA_TAGS = [0x02bc, 0x8649];
const GPS_VERSION_TAG = 0;
const LAST_GPS_TAG = 31;
/** The bytes of one item, by the number of its type. */
const ITEM_LENGTHS = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8];
/** A longer GPS value is damaged, and would reach into the pixels. */
const MAX_GPS_VALUE_LENGTH = 0xffff;
const HEADER_LENGTH = 8;
const BIG_TIFF_VERSION = 43;

interface Entry extends ByteRange {
  readonly tag: number;
  readonly itemLength: number;
  /** Within the entry, if it fits there. */
  readonly value: ByteRange;
}

interface Directory {
  readonly start: number;
  readonly entries: readonly Entry[];
  /** Where the entries end, and the offset of the next directory is stored. */
  readonly end: number;
}

/** The TIFF structure whose header is at `base`. Its offsets count from there. */
export class TiffStructure {
  readonly #editor: ByteEditor;
  readonly #base: number;
  readonly #isLittleEndian: boolean;
  /** BigTIFF has longer offsets and counts. */
  readonly #offsetLength: number;
  readonly #countLength: number;

  constructor(editor: ByteEditor, base: number) {
    this.#editor = editor;
    this.#base = base;
    this.#isLittleEndian = editor.readText(base, 2) === 'II';
    [this.#offsetLength, this.#countLength] = this.#readUint(base + 2, 2) === BIG_TIFF_VERSION ? [8, 8] : [4, 2];
  }

  /** Erases the GPS directories. Nothing else moves, so all offsets stay right. Returns the values that hold other metadata. */
  removeGps(): ByteRange[] {
    const metadata: ByteRange[] = [];
    const offsets = new Set([this.#readUint(this.#base + this.#offsetLength, this.#offsetLength)]);
    for (const offset of offsets) {
      const directory = this.#readDirectory(offset);
      if (directory.entries.length === 0) continue;
      offsets.add(this.#readUint(directory.end, this.#offsetLength));
      const erased = new Set<Entry>();
      for (const entry of directory.entries) {
        if (DIRECTORY_POINTERS.includes(entry.tag)) for (const next of this.#offsetsIn(entry)) offsets.add(next);
        if (METADATA_TAGS.includes(entry.tag)) metadata.push(entry.value);
        if (entry.tag === GPS_POINTER && this.#eraseGps(this.#offsetsIn(entry)[0] ?? 0)) erased.add(entry);
      }
      if (erased.size > 0) this.#removeEntries(directory, erased);
    }
    return metadata;
  }

  /** False where there is no location: many cameras without a receiver write a directory with only its version. */
  #eraseGps(offset: number): boolean {
    const { start, entries } = this.#readDirectory(offset);
    // A damaged pointer or count may lead to something else, which must stay.
    const gpsEntries = entries.filter(({ tag, itemLength }) => tag <= LAST_GPS_TAG && itemLength > 0);
    if (gpsEntries.every(({ tag }) => tag === GPS_VERSION_TAG)) return false;
    this.#erase({ start, end: start + this.#countLength });
    for (const entry of gpsEntries) {
      const { value } = entry;
      this.#erase(entry);
      if (value.start >= this.#base + HEADER_LENGTH && value.end - value.start <= MAX_GPS_VALUE_LENGTH)
        this.#erase(value);
    }
    return true;
  }

  /** The other entries and the offset of the next directory move up, and zeros fill the rest. */
  #removeEntries({ start, entries, end }: Directory, removed: ReadonlySet<Entry>): void {
    const kept = entries.filter((entry) => !removed.has(entry));
    const count = Buffer.alloc(this.#countLength);
    count.writeUInt16LE(kept.length);
    if (!this.#isLittleEndian) count.reverse();
    this.#editor.rewrite([{ start, end: end + this.#offsetLength }], (old) => {
      const parts = kept.map((entry) => old.subarray(entry.start - start, entry.end - start));
      return Buffer.concat([count, ...parts, old.subarray(end - start)], old.length);
    });
  }

  #erase(range: ByteRange): void {
    this.#editor.rewrite([range], ({ length }) => Buffer.alloc(length));
  }

  /** A directory that is cut off has the entries that are whole. */
  #readDirectory(offset: number): Directory {
    const start = this.#base + offset;
    const count = offset < HEADER_LENGTH ? 0 : Math.min(this.#readUint(start, this.#countLength), 0xffff);
    const entryLength = 4 + 2 * this.#offsetLength;
    const first = start + this.#countLength;
    const table = this.#editor.read(first, count * entryLength);
    const entries: Entry[] = [];
    for (let at = 0; at + entryLength <= table.length; at += entryLength) {
      entries.push(this.#parseEntry(table.subarray(at, at + entryLength), first + at));
    }
    return { start, entries, end: first + entries.length * entryLength };
  }

  /** An entry is a tag, a type, a count of items, and either the value or its offset. */
  #parseEntry(bytes: Buffer, start: number): Entry {
    const field = (at: number, length: number): number => uintAt(bytes, at, length, this.#isLittleEndian);
    const itemLength = ITEM_LENGTHS[field(2, 2)] ?? 0;
    const length = itemLength * field(4, this.#offsetLength);
    const lastField = 4 + this.#offsetLength;
    const at = length <= this.#offsetLength ? start + lastField : this.#base + field(lastField, this.#offsetLength);
    return { start, end: start + bytes.length, tag: field(0, 2), itemLength, value: { start: at, end: at + length } };
  }

  #offsetsIn({ value, itemLength }: Entry): number[] {
    const bytes = this.#editor.read(value.start, Math.min(value.end - value.start, 0xffff));
    const length = Math.max(itemLength, 4);
    return Array.from({ length: bytes.length / length }, (_, index) =>
      uintAt(bytes, index * length, length, this.#isLittleEndian),
    );
  }

  #readUint(at: number, length: number): number {
    return uintAt(this.#editor.read(at, length), 0, length, this.#isLittleEndian);
  }
}
