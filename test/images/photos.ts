// Makes photos that hold a location. The containers are put together here, with no help from the code under test.
import { crc32 } from 'node:zlib';
import { plain } from './support.js';

/** It stands in every value that tells the location. */
export const PLACE = 'HOMEPLACE';
/** It stands in metadata that must stay. */
export const AUTHOR = 'Jo Author';

type Part = string | Uint8Array;

export const bytes = (...parts: Part[]) =>
  Buffer.concat(parts.map((part) => (typeof part === 'string' ? Buffer.from(part, 'latin1') : part)));

export function uint(value: number, length: number, isLittleEndian = false) {
  const digits = Buffer.from(value.toString(16).padStart(2 * length, '0'), 'hex');
  return isLittleEndian ? digits.reverse() : digits;
}

export const xmp = (body: string, attributes = '') =>
  '<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">' +
  `<rdf:Description xmlns:exif="http://ns.adobe.com/exif/1.0/" xmlns:dc="http://purl.org/dc/elements/1.1/"${attributes}>` +
  `${body}<dc:rights>${AUTHOR}</dc:rights></rdf:Description></rdf:RDF></x:xmpmeta>`;

export const blank = (text: string) => ' '.repeat(text.length);

const LATITUDE = `<exif:GPSLatitude>${PLACE}</exif:GPSLatitude>`;
export const XMP = xmp(LATITUDE);
export const CLEAN_XMP = xmp(blank(LATITUDE));

/** A directory with an author, a GPS pointer and a rating; the GPS directory; and the two texts. */
function tiff(order: 'II' | 'MM', isBig: boolean, hasGps: boolean) {
  const [wide, countLength] = isBig ? [8, 8] : [4, 2];
  const number = (value: number, length = wide) => uint(value, length, order === 'II');
  const entry = (tag: number, type: number, count: number, value: number) =>
    bytes(number(tag, 2), number(type, 2), number(count), number(value));
  const directory = (...entries: Buffer[]) => bytes(number(entries.length, countLength), ...entries, number(0));
  const lengthOf = (entries: number) => countLength + entries * (4 + 2 * wide) + wide;
  const header = bytes(order, isBig ? bytes(number(43, 2), number(8, 2), '\0\0') : number(42, 2), number(2 * wide));
  const gpsAt = header.length + lengthOf(3);
  const placeAt = gpsAt + lengthOf(1);
  const author = entry(0x013b, 2, AUTHOR.length, placeAt + PLACE.length);
  const rating = entry(0x9000, 7, wide, 5);
  const directories = hasGps
    ? bytes(
        directory(author, entry(0x8825, isBig ? 16 : 4, 1, gpsAt), rating),
        directory(entry(18, 2, PLACE.length, placeAt)),
        PLACE,
      )
    : Buffer.concat([directory(author, rating)], placeAt + PLACE.length - header.length);
  return bytes(header, directories, AUTHOR);
}

export const exif = (order: 'II' | 'MM' = 'MM', isBig = false) => tiff(order, isBig, true);
export const cleanExif = (order: 'II' | 'MM' = 'MM', isBig = false) => tiff(order, isBig, false);

export const app1 = (...parts: Part[]) => bytes('\xff\xe1', uint(bytes(...parts).length + 2, 2), ...parts);
export const jpeg = (...segments: Part[]) => bytes('\xff\xd8', ...segments, '\xff\xda\0\x02pixels\xff\xd9');
export const box = (type: string, ...parts: Part[]) => bytes(uint(bytes(...parts).length + 8, 4), type, ...parts);

export function chunk(type: string, ...parts: Part[]) {
  return bytes(uint(bytes(...parts).length, 4), type, ...parts, uint(crc32(bytes(type, ...parts)), 4));
}

export const png = (...chunks: Part[]) => bytes('\x89PNG\r\n\x1a\n', chunk('IDAT', 'pixels'), ...chunks, chunk('IEND'));

/** A HEIC whose one item has two extents, in `idat` or in `mdat`. */
export function heic(type: string, item: Buffer, place: 'idat' | 'mdat') {
  const head = (base: number) => {
    const extents = bytes(uint(0, 4), uint(20, 4), uint(26, 4), uint(item.length - 20, 4));
    const method = uint(place === 'idat' ? 1 : 0, 2);
    const iloc = box('iloc', '\x01\0\0\0\x44\x40\0\x01\0\x07', method, '\0\0', uint(base, 4), '\0\x02', extents);
    const iinf = box('iinf', '\0\0\0\0\0\x01', box('infe', '\x02\0\0\0\0\x07\0\0', type, '\0'));
    return bytes(box('ftyp', 'heic\0\0\0\0mif1'), box('meta', '\0\0\0\0', iinf, iloc, place === 'idat' ? data : ''));
  };
  const data = box(place, item.subarray(0, 20), 'pixels', item.subarray(20));
  return place === 'idat' ? head(0) : bytes(head(head(0).length + 8), data);
}

/** A real picture from sharp, turned on its side, with the location in EXIF and in XMP. */
export function photo(format: 'jpeg' | 'png' | 'webp' | 'avif' | 'tiff') {
  return plain(60, 40)
    .withMetadata({ orientation: 6 })
    .withExifMerge({ IFD0: { Artist: AUTHOR }, IFD3: { GPSLatitude: '51/1 30/1 3230/100', GPSMapDatum: PLACE } })
    .withXmp(XMP)
    .toFormat(format)
    .toBuffer();
}
