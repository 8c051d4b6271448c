import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { bundling, install } from '../bundle/support.js';
import { serving } from '../server/support.js';
import { config, readTree, site } from '../support/site.js';
import { app1, cleanExif, exif, jpeg, photo, PLACE } from './photos.js';

const [LOCATED, CLEAN] = [exif(), cleanExif()].map((tiff) => jpeg(app1('Exif\0\0', tiff)).toString('latin1'));
const located = Buffer.from(LOCATED, 'latin1');

/** One photo for each way into the output. */
function siteOfPhotos(photoLocations?: boolean) {
  return bundling(['a.css', 'b.js'], {
    'site.config.ts': config({ photoLocations }),
    'content/trip/index.md': '![](a.jpg)',
    'content/trip/a.jpg': located,
    'static/b.JPG': located,
    'static/no-extension': located,
    'theme/static/c.jpg': located,
    'theme/assets/d.jpg': located,
    'theme/assets/a.css': 'a { background: url(../e.jpg) }',
    'theme/e.jpg': located,
    'theme/assets/b.js': "import url from '../f.jpg'; console.log(url);",
    'theme/f.jpg': located,
  });
}

const photosIn = (dir: string) => Object.entries(readTree(dir)).filter(([, text]) => text.startsWith('\xff\xd8'));

describe.each([
  ['by default photos lose', undefined, CLEAN],
  ['with photoLocations photos keep', true, LOCATED],
])('%s their location', (_, photoLocations, expected) => {
  test('in a build and under serve, and the sources stay as they are', async () => {
    const s = siteOfPhotos(photoLocations);
    await s.build();
    const photos = photosIn(s.path('_site'));
    expect(photos.map(([, text]) => text)).toEqual(Array(7).fill(expected));
    expect(readFileSync(s.path('static/b.JPG'))).toEqual(located);

    const { get } = await serving({ dir: s.dir });
    for (const [path] of photos) {
      const body = await (await get(`/${path}`)).arrayBuffer();
      expect(Buffer.from(body).toString('latin1'), path).toBe(expected);
    }
  });
});

test('a second build writes no photo again, and one without photoLocations replaces them all', async () => {
  const s = siteOfPhotos(true);
  await s.build();
  s.write({ 'site.config.ts': config() });
  expect((await s.build()).files).toMatchObject({ written: 7 });
  expect((await s.build()).files).toMatchObject({ written: 0 });
  expect(photosIn(s.path('_site')).map(([, text]) => text)).toEqual(Array(7).fill(CLEAN));
});

test('serve answers a request for a range of a photo with the whole photo, without its location', async () => {
  const s = site({ 'static/a.jpg': Buffer.concat([located], 2 ** 21) });
  const { get } = await serving({ dir: s.dir });
  const response = await get('/a.jpg', { headers: { range: `bytes=0-${located.length - 1}` } });
  const start = Buffer.from(await response.arrayBuffer()).toString('latin1', 0, located.length);
  expect([response.status, start]).toEqual([200, CLEAN]);
});

test('with images on, neither the original nor a resized copy holds the location', async () => {
  const s = site({
    'site.config.ts': config({ images: true }),
    'content/a/index.md': '![](a.jpg)',
    'content/a/a.jpg': await photo('jpeg'),
  });
  install(s.dir, ['sharp']);
  await s.build();
  const files = readTree(s.path('_site'));
  expect(Object.keys(files)).toEqual(expect.arrayContaining(['a/a.jpg', expect.stringMatching(/^resized\//)]));
  expect(Object.values(files).join()).not.toContain(PLACE);
});
