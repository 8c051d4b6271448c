import * as fs from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { createImages, limitTo } from '../../src/assets/images/processor.js';
import { writeFiles } from '../support/temp-folder.js';
import { imagesWith, plain, storedPixel } from './support.js';

const photo = (width = 600, height = 300) => plain(width, height).jpeg().toBuffer();
const near = (pixel) => pixel.map((value) => expect.toSatisfy((actual) => Math.abs(actual - value) <= 6));

async function copiesOf(name, bytes) {
  const { images, inspect } = await imagesWith({ [name]: bytes });
  const picture = await inspect(name);
  expect(picture.variants).not.toEqual([]);
  return { picture, files: await Promise.all(picture.variants.map((variant) => images.encode(variant))) };
}

describe('copies', () => {
  test.each([
    [1, [1]],
    [500, [500]],
    [1000, [480, 1000]],
    [5000, [480, 960, 1440, 1920]],
  ])('of a picture %i wide are %j wide', async (width, widths) => {
    const { files } = await copiesOf('a.jpg', await photo(width, 1));
    expect(await Promise.all(files.map((file) => sharp(file).metadata()))).toMatchObject(
      ['webp', 'jpeg'].flatMap((format) => widths.map((width) => ({ format, width, height: 1 }))),
    );
  });

  test('are upright, and carry no location', async () => {
    const leftHalf = { input: await plain(100, 100, '#0000ff').png().toBuffer(), left: 0, top: 0 };
    const bytes = await plain(200, 100)
      .composite([leftHalf])
      .withMetadata({ orientation: 6 })
      .withExifMerge({ IFD3: { GPSLatitudeRef: 'N', GPSLatitude: '51/1 30/1 3230/100' } })
      .withXmp('<x:xmpmeta xmlns:x="adobe:ns:meta/">GPSLatitude</x:xmpmeta>')
      .jpeg()
      .toBuffer();
    const { picture, files } = await copiesOf('a.JPG', bytes);
    expect(picture).toMatchObject({ width: 100, height: 200 });
    for (const file of files) {
      const { width, height, exif, xmp, orientation } = await sharp(file).metadata();
      expect({ width, height, exif, xmp, orientation }).toEqual({ width: 100, height: 200 });
      expect(await storedPixel(file, 90, 10)).toEqual(near([0, 0, 255]));
    }
  });

  test.each([
    ['Display P3', () => plain(16, 16).withIccProfile('p3').jpeg()],
    ['CMYK', () => plain(16, 16).withIccProfile('cmyk').toColourspace('cmyk').jpeg()],
    ['16 bits', () => plain(16, 16).toColourspace('rgb16').png()],
    ['16 bits in Display P3', () => plain(16, 16).toColourspace('rgb16').withIccProfile('p3').png()],
  ])('keep their colour from %s', async (_, make) => {
    const bytes = await make().toBuffer();
    const { files } = await copiesOf('a.png', bytes);
    for (const file of files) expect(await storedPixel(file)).toEqual(near([0xc0, 0x40, 0x20]));
  });

  test.each(['png', 'webp', 'avif', 'tiff'])('of a transparent %s stay transparent', async (format) => {
    const bytes = await plain(16, 16, '#c0402080')
      .toFormat(format, { compression: format === 'tiff' ? 'lzw' : undefined })
      .toBuffer();
    for (const file of (await copiesOf(`a.${format}`, bytes)).files) {
      expect((await storedPixel(file)).slice(3)).toEqual(near([128]));
    }
  });

  test('are not WebP where that cannot be as tall', async () => {
    const { picture } = await copiesOf('a.png', await plain(4, 17_000).png().toBuffer());
    expect(picture.variants).toMatchObject([{ type: 'image/png', height: 17_000 }]);
  });

  test.each([
    ['Crème brûlée, #2 (50%).jpg', 'creme-brulee-2-50'],
    ['写真.jpg', 'image'],
  ])('of %s have names that are safe in a URL', async (name, stem) => {
    const { picture } = await copiesOf(name, await photo(8, 8));
    expect(picture.variants[0].fileName).toMatch(new RegExp(`^${stem}-[0-9a-f]{10}-8\\.webp$`));
  });
});

describe('what passes through', () => {
  test.each([
    [
      '<?xml version="1.0"?><!-- <svg width="1" height="1"> -->\n<svg stroke-width="2" width="24px"\nheight=\'12\'/>',
      { width: 24, height: 12 },
    ],
    ['<svg viewBox="0 0 24 12"/>', {}],
    ['<svg width="100%" height="12"/>', {}],
  ])('the SVG %j', async (svg, size) => {
    expect(await (await imagesWith({ 'a.svg': svg })).inspect('a.svg')).toEqual({ ...size, variants: [] });
  });

  test.each(['gif', 'webp'])('an animated %s, with the size of one frame', async (format) => {
    const frames = await Promise.all(['#ff0000', '#0000ff'].map((colour) => plain(20, 10, colour).png().toBuffer()));
    const bytes = await sharp(frames, { join: { animated: true } })
      .toFormat(format)
      .toBuffer();
    const { inspect } = await imagesWith({ [`a.${format}`]: bytes });
    expect(await inspect(`a.${format}`)).toEqual({ width: 20, height: 10, variants: [] });
  });

  test('an animated PNG', async () => {
    const still = await plain(20, 10).png().toBuffer();
    const twoFrames = Buffer.from('000000086163544c0000000200000000f38d9370', 'hex');
    const { inspect } = await imagesWith({
      'a.png': Buffer.concat([still.subarray(0, 33), twoFrames, still.subarray(33)]),
    });
    expect(await inspect('a.png')).toEqual({ width: 20, height: 10, variants: [] });
  });

  test('a file that is no picture is not inspected', async () => {
    expect(await (await imagesWith({})).inspect('a.pdf')).toBeUndefined();
  });
});

describe('faults name the file', () => {
  test.each([
    ['<html>Not found</html>', 'damaged'],
    ['', 'empty'],
    ['version https://git-lfs.github.com/spec/v1\n', 'Git LFS'],
    [null, 'no such file'],
  ])('%j', async (content, cause) => {
    const { inspect } = await imagesWith({ 'a.jpg': content });
    await expect(inspect('a.jpg')).rejects.toThrow(new RegExp(`a\\.jpg: .*${cause}`));
  });

  test('one that is cut short, when it is encoded', async () => {
    const bytes = await photo();
    const { images, inspect } = await imagesWith({ 'a.jpg': bytes.subarray(0, bytes.length - 400) });
    await expect(images.encode((await inspect('a.jpg')).variants[0])).rejects.toThrow(/a\.jpg: .*damaged/);
  });

  test('one that changed since it was inspected', async () => {
    const { root, images, inspect } = await imagesWith({ 'a.jpg': await photo() });
    const [before] = (await inspect('a.jpg')).variants;
    writeFiles(root, { 'a.jpg': await photo(600, 200) });
    await expect(images.encode(before)).rejects.toThrow(/a\.jpg: .*changed/);
  });
});

describe('the cache', () => {
  test('encodes once, whoever asks and under whatever name', async () => {
    const { images, inspect, ...options } = await imagesWith({ 'a.jpg': await photo(), 'b.jpg': await photo() });
    const [a, b] = [(await inspect('a.jpg')).variants[0], (await inspect('b.jpg')).variants[0]];
    const [file] = await Promise.all([a, a, b].map((variant) => images.encode(variant)));
    const later = await createImages(options);
    expect(await later.encode((await later.inspect(join(options.root, 'a.jpg'))).variants[0])).toBe(file);
    expect([images.encodedCount, later.encodedCount]).toEqual([1, 0]);
  });

  test('inspects again only what changed, which then has new names', async () => {
    const { root, inspect } = await imagesWith({ 'a.jpg': await photo() });
    const before = await inspect('a.jpg');
    expect(await inspect('a.jpg')).toBe(before);
    writeFiles(root, { 'a.jpg': await photo(600, 200) });
    expect((await inspect('a.jpg')).variants[0].fileName).not.toBe(before.variants[0].fileName);
  });

  test.each([
    ['deleted', (cacheDir) => fs.rmSync(cacheDir, { recursive: true })],
    ['left with an empty file', (_, file) => fs.truncateSync(file)],
    [
      'made impossible to write',
      (cacheDir) => (fs.rmSync(cacheDir, { recursive: true }), fs.writeFileSync(cacheDir, '')),
    ],
  ])('gives the same bytes after it is %s', async (_, spoil) => {
    const { cacheDir, images, inspect } = await imagesWith({ 'a.jpg': await photo() });
    const [variant] = (await inspect('a.jpg')).variants;
    const file = await images.encode(variant);
    const bytes = fs.readFileSync(file);
    spoil(cacheDir, file);
    expect(fs.readFileSync(await images.encode(variant))).toEqual(bytes);
    await images.encode(variant);
    expect(images.encodedCount).toBe(2);
  });
});

test('work is bounded, and goes on after a failure', async () => {
  const limit = limitTo(2);
  const runningAtStart = [];
  let running = 0;
  const task = async () => {
    runningAtStart.push(running++);
    await new Promise(setImmediate);
    running--;
    throw new Error('failed');
  };
  await Promise.allSettled(Array.from({ length: 5 }, () => limit(task)));
  expect(runningAtStart).toEqual([0, 1, 1, 1, 1]);
});
