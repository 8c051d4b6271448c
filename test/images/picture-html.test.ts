import { parseFragment } from 'parse5';
import { expect, test } from 'vitest';
import { pictureHtml } from '../../src/assets/images/picture-html.js';

const variants = ['webp', 'jpeg'].flatMap((kind) =>
  [480, 1000].map((width) => ({ fileName: `${width}.${kind}`, width, type: `image/${kind}` })),
);
const PHOTO = { width: 1000, height: 500, variants };
const URLS = { original: '/a.svg', variant: ({ fileName }) => `/${fileName}` };

function img(attributes, picture = PHOTO, urls = URLS) {
  const [root] = parseFragment(pictureHtml(picture, urls, attributes)).childNodes;
  return Object.fromEntries((root.childNodes.at(-1) ?? root).attrs.map(({ name, value }) => [name, value]));
}

test('a photo points only at its copies', () => {
  const sizes = 'sizes="(max-width: 1000px) 100vw, 1000px"';
  expect(pictureHtml(PHOTO, URLS, { src: 'a.jpg', alt: '' })).toBe(
    `<picture><source type="image/webp" srcset="/480.webp 480w, /1000.webp 1000w" ${sizes}>` +
      `<img src="/1000.jpeg" srcset="/480.jpeg 480w, /1000.jpeg 1000w" ${sizes}` +
      ' width="1000" height="500" loading="lazy" decoding="async" alt=""></picture>',
  );
});

test('a picture without copies points at the original', () => {
  expect(pictureHtml({ variants: [] }, URLS, {})).toBe('<img src="/a.svg" loading="lazy" decoding="async">');
});

test.each([
  [{ width: '300' }, { width: '300', height: '150', sizes: '(max-width: 300px) 100vw, 300px' }],
  [{ HEIGHT: '100px' }, { width: '200', height: '100px', sizes: '(max-width: 200px) 100vw, 200px' }],
  [
    { width: '10', height: '90', sizes: '5em' },
    { width: '10', height: '90', sizes: '5em' },
  ],
  [{ width: '50%' }, { width: '50%', sizes: '100vw' }],
])('the size follows from %j', (given, expected) => {
  const { width, height, sizes } = img(given);
  expect({ width, height, sizes }).toEqual(expected);
});

test("the author's attributes win", () => {
  expect(img({ Loading: 'eager', class: 'wide' })).toMatchObject({ loading: 'eager', class: 'wide' });
  expect(pictureHtml(PHOTO, URLS, { srcset: 'b.jpg 2x' })).toMatch(/^<img [^>]*srcset="b.jpg 2x">$/);
});

test('text stays text', () => {
  const alt = `"><script>&amp;'`;
  const attributes = img({ alt, 'x" onload="y': '' }, PHOTO, { ...URLS, variant: () => '/a b/"c' });
  expect(attributes).toMatchObject({ alt, src: '/a b/"c', srcset: '/a%20b/"c 480w, /a%20b/"c 1000w' });
  expect(attributes).not.toHaveProperty('onload');
});
