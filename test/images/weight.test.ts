import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { pictureHtml } from '../../src/assets/images/picture-html.js';
import { imagesWith, plain } from './support.js';

const svg = (shapes) =>
  sharp(
    Buffer.from(`<svg width="600" height="300"><rect width="600" height="300" fill="white"/>${shapes.join('')}</svg>`),
  );
const shapes = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const chart = () =>
  svg(
    shapes(
      90,
      (i) =>
        `<circle cx="${(i * 71) % 600}" cy="${(i * 37) % 300}" r="${i}" fill="none" stroke="hsl(${i * 50},70%,40%)"/>`,
    ),
  );
const stripes = () =>
  svg(shapes(200, (i) => `<rect x="${(i * i * 7) % 600}" y="${(i * 13) % 300}" width="1" height="90"/>`));
const photo = () => chart().blur(1).removeAlpha();

async function copiesOf(name, bytes) {
  const { images, inspect } = await imagesWith({ [name]: bytes });
  const picture = await inspect(name);
  const copies = await Promise.all(picture.variants.map(async (variant) => readFileSync(await images.encode(variant))));
  return { picture, copies };
}

test.each([
  ['16-colours.png', () => chart().png({ palette: true, colours: 16 }), ['webp', 'png']],
  ['2-colours.png', () => stripes().png({ palette: true, colours: 2 }), ['webp', 'png']],
  ['still.gif', () => chart().gif({ colours: 8 }), ['webp', 'png']],
  ['small.jpg', () => photo().jpeg({ quality: 20, mozjpeg: true }), ['webp', 'jpeg']],
  [
    'camera.jpg',
    () =>
      photo()
        .withExif({ IFD0: { Make: 'A' } })
        .jpeg({ quality: 20 }),
    ['webp', 'jpeg'],
  ],
  ['small.webp', () => photo().webp({ quality: 20 }), ['webp']],
  ['lossless.webp', () => stripes().webp({ lossless: true }), ['webp']],
  ['small.avif', () => photo().avif({ quality: 25, effort: 0 }), ['heif']],
])('no copy of %s is much heavier than it', async (name, make, formats) => {
  const original = await make().toBuffer();
  const { copies } = await copiesOf(name, original);
  expect(Math.max(...copies.map(({ length }) => length))).toBeLessThanOrEqual(original.length * 1.1);
  const found = await Promise.all(copies.map((copy) => sharp(copy).metadata()));
  expect(found.map(({ format }) => format)).toEqual(formats.flatMap((format) => [format, format]));
  expect(found.filter(({ exif }) => exif)).toEqual([]);
});

test('a drawing does not lose its look to save weight', async () => {
  const original = await chart().png({ palette: true, colours: 16 }).toBuffer();
  for (const copy of (await copiesOf('a.png', original)).copies) {
    const { data, info } = await sharp(copy).removeAlpha().raw().toBuffer({ resolveWithObject: true });
    const wanted = await sharp(original).resize(info.width).removeAlpha().raw().toBuffer();
    const error = data.reduce((sum, value, index) => sum + Math.abs(value - wanted[index]), 0) / data.length;
    expect(error).toBeLessThan(5);
  }
});

test('a WebP original needs no <picture>', async () => {
  const { picture } = await copiesOf('a.webp', await plain(600, 300).webp().toBuffer());
  const html = pictureHtml(picture, { original: '/a.webp', variant: ({ width }) => `/${width}.webp` }, {});
  expect(html).toMatch(/^<img src="\/600\.webp" srcset="\/480\.webp 480w, \/600\.webp 600w"/);
});
