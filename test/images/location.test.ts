import fc from 'fast-check';
import { join } from 'node:path';
import { brotliCompressSync, brotliDecompressSync, deflateSync } from 'node:zlib';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { readWithoutLocation, withoutLocation } from '../../src/assets/images/location/remove-location.js';
import { tempFolder } from '../support/temp-folder.js';
import {
  app1,
  AUTHOR,
  blank,
  box,
  bytes,
  chunk,
  CLEAN_XMP,
  cleanExif,
  exif,
  heic,
  jpeg,
  photo,
  PLACE,
  png,
  uint,
  XMP,
  xmp,
} from './photos.js';

const XMP_HEAD = 'http://ns.adobe.com/xap/1.0/\0';
const JXL = box('JXL ', '\r\n\x87\n');

const exifSegment = (tiff: Buffer) => app1('Exif\0\0', tiff);
const extendedXmp = (text: string, start: number, end?: number) =>
  app1(
    'http://ns.adobe.com/xmp/extension/\0',
    'A'.repeat(32),
    uint(text.length, 4),
    uint(start, 4),
    text.slice(start, end),
  );
const riff = (name: string, data: Buffer) =>
  bytes(name, uint(data.length, 4, true), data, '\0'.repeat(data.length % 2));
const profile = (data: Buffer) => `\nexif\n${data.length}\n${data.toString('hex').replace(/.{1,72}/g, '$&\n')}`;
const textOf = (data?: Buffer) => data?.toString('latin1');

/** Each makes a whole file around its metadata. */
const CONTAINERS: Record<string, (tiff: Buffer, text: string) => Buffer> = {
  JPEG: (tiff, text) => jpeg(exifSegment(tiff), app1(XMP_HEAD, text)),
  'a JPEG after another': (tiff) => bytes(jpeg(), jpeg(exifSegment(tiff))),
  'the thumbnail of a JPEG': (tiff) => jpeg(exifSegment(bytes(cleanExif(), jpeg(exifSegment(tiff))))),
  'extended XMP, cut within the name and out of order': (_, text) => {
    const cut = XMP.indexOf('GPSLat') + 2;
    return jpeg(extendedXmp(text, cut), extendedXmp(text, 0, cut));
  },
  'a JPEG within XMP': (tiff) =>
    jpeg(app1(XMP_HEAD, xmp('', ` GImage:Data="${jpeg(exifSegment(tiff)).toString('base64')}"`))),
  PNG: (tiff, text) => png(chunk('eXIf', tiff), chunk('iTXt', 'XML:com.adobe.xmp\0\0\0\0\0', text)),
  'compressed XMP in a PNG': (_, text) => png(chunk('iTXt', 'XML:com.adobe.xmp\0\x01\0\0\0', deflateSync(text))),
  'a profile in a PNG': (tiff) => png(chunk('zTXt', 'Raw profile type exif\0\0', deflateSync(profile(tiff)))),
  WebP: (tiff, text) =>
    bytes('RIFF\0\0\0\0WEBP', riff('VP8 ', bytes('odd')), riff('EXIF', tiff), riff('XMP ', bytes(text))),
  'EXIF in a HEIC': (tiff) => heic('Exif', bytes('\0\0\0\0', tiff), 'mdat'),
  'XMP in a HEIC': (_, text) => heic('mime', bytes(text), 'idat'),
  'JPEG XL': (tiff, text) => bytes(JXL, box('Exif', '\0\0\0\0', tiff), box('xml ', text), box('jxlc', 'pixels')),
  'JPEG 2000': (tiff) => bytes(box('jP  ', '\r\n\x87\n'), box('uuid', 'JpgTiffExif->JP2', tiff)),
  GIF: (_, text) => bytes('GIF89a\x01\0\x01\0\0\0\0!\xff\x0bXMP DataXMP', text, '\x01\xff\xfe\0\0;'),
  TIFF: (tiff) => tiff,
  'the preview in a raw file': (tiff) => bytes(cleanExif(), jpeg(exifSegment(tiff))),
  "Fujifilm's raw format": (tiff) => bytes('FUJIFILMCCD-RAW ', jpeg(exifSegment(tiff))),
  'a sidecar': (_, text) => bytes('<?xpacket begin=""?>\n', text),
};

describe.each(Object.entries(CONTAINERS))('%s', (_, make) => {
  test.each(['II', 'MM'] as const)('loses the location and no other byte, in the byte order %s', (order) => {
    expect(textOf(withoutLocation(make(exif(order), XMP)))).toBe(textOf(make(cleanExif(order), CLEAN_XMP)));
  });

  test('without a location is left as it is', () => {
    expect(withoutLocation(make(cleanExif(), CLEAN_XMP))).toBeUndefined();
  });
});

test.each(['jpeg', 'png', 'webp', 'avif', 'tiff'] as const)(
  'a real %s keeps its pixels and its other data',
  async (format) => {
    const original = await photo(format);
    const cleaned = withoutLocation(original)!;
    const [before, after] = [await sharp(original).metadata(), await sharp(cleaned).metadata()];
    expect(textOf(before.xmp)).toContain(PLACE);
    expect(textOf(bytes(cleaned, after.exif ?? '', after.xmp!))).not.toContain(PLACE);
    expect(textOf(after.xmp)).toContain(AUTHOR);
    expect(after.exif?.includes(AUTHOR)).toBe(before.exif?.includes(AUTHOR));
    expect([after.orientation, after.autoOrient, after.icc]).toEqual([
      before.orientation,
      before.autoOrient,
      before.icc,
    ]);
    expect(await sharp(cleaned).raw().toBuffer()).toEqual(await sharp(original).raw().toBuffer());
  },
);

test.each(['II', 'MM'] as const)('a BigTIFF in the byte order %s loses its location', (order) => {
  expect(withoutLocation(exif(order, true))).toEqual(cleanExif(order, true));
});

test.each([
  ['<exif:GPSAltitude/>', ''],
  ['<exif:GPSAreaInformation rdf:parseType="Resource"><a:b>1</a:b></exif:GPSAreaInformation >', ''],
  ['', ' exif:GPSLongitude="0,7.6W"'],
  ['', "\ndrone-dji:Latitude = '+51.5'"],
])('XMP loses %j %j', (element, attribute) => {
  expect(textOf(withoutLocation(bytes(xmp(element, attribute))))).toBe(xmp(blank(element), blank(attribute)));
});

test.each([
  ['a caption that speaks of GPS', xmp('<dc:title>GPS and latitude</dc:title>', ' xmlns:gps="urn:x"')],
  ['a text that quotes XMP', `<pre>${XMP}</pre>`],
  ['a track', '<?xml version="1.0"?><gpx><latitude>51.5</latitude></gpx>'],
  ['an empty file', ''],
])('%s is left as it is', (_, text) => {
  expect(withoutLocation(bytes(text))).toBeUndefined();
});

test('a PNG loses the chunks that are a location, or metadata that cannot be unpacked', () => {
  const title = chunk('tEXt', 'Title\0Home');
  const gone = [chunk('tEXt', 'exif:GPSLatitude\0', PLACE), chunk('zTXt', 'Raw profile type exif\0\0', PLACE)];
  expect(withoutLocation(png(gone[0], title, gone[1]))).toEqual(png(title));
});

test('a compressed box of JPEG XL loses its location, or goes if it cannot be unpacked', () => {
  const pixels = box('jxlc', 'pixels');
  const withBox = (packed: Buffer) => bytes(JXL, box('brob', 'xml ', packed), pixels);
  const cleaned = withoutLocation(withBox(brotliCompressSync(XMP)))!;
  const packed = cleaned.subarray(JXL.length + 12, -pixels.length);
  expect([cleaned, textOf(brotliDecompressSync(packed))]).toEqual([withBox(packed), CLEAN_XMP]);
  expect(withoutLocation(cleaned)).toBeUndefined();
  expect(withoutLocation(withBox(bytes(PLACE)))).toEqual(bytes(JXL, pixels));
});

test('the video of a motion photo loses its location', () => {
  const position = '\0\x12\x15\xc7+51.5072-000.1276/';
  const motion = (inner: Buffer) => bytes(jpeg(), box('moov', box('udta', inner)));
  expect(withoutLocation(motion(box('©xyz', position)))).toEqual(motion(box('free', Buffer.alloc(position.length))));
});

test.each([-2, -1, 0])('a file is cleaned where a marker is %i bytes from the end of a read', (distance) => {
  const padded = (tiff: Buffer) =>
    jpeg(Buffer.alloc(256 * 1024 - 2 + distance, 0xff), exifSegment(tiff), Buffer.alloc(300_000));
  const cleaned = readWithoutLocation(join(tempFolder({ a: padded(exif()) }), 'a'));
  expect(cleaned?.equals(padded(cleanExif()))).toBe(true);
});

test('a damaged photo never throws, and gives the same from a file as from memory', () => {
  const samples = Object.values(CONTAINERS).map((make) => make(exif(), XMP));
  const damage = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 1, 8, 0x7f, 0xff)), { maxLength: 6 });
  const property = fc.property(fc.constantFrom(...samples), damage, fc.nat(60), (sample, changes, cut) => {
    const damaged = bytes(sample.subarray(0, sample.length - cut));
    for (const [at, value] of changes) damaged[at % damaged.length] = value;
    const file = join(tempFolder({ damaged }), 'damaged');
    expect(textOf(withoutLocation(damaged))).toBe(textOf(readWithoutLocation(file)));
  });
  fc.assert(property, { seed: 26, numRuns: 500 });
});
