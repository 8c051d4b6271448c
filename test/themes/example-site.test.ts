import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT, vsite } from '../support/site.js';
import { tempFolder } from '../support/temp-folder.js';
import { dom } from './support.js';

test('the example site builds strictly, with a catalogue in two languages and responsive pictures', () => {
  const out = tempFolder();
  expect(vsite(['build', '--strict', '--out', out], PROJECT)).toMatchObject({ status: 0, stderr: '' });
  const read = (path: string) => dom(readFileSync(join(out, path, 'index.html'), 'utf8'));
  expect(read('shop/bowl').all('.price')[0].text).toBe('€34.50');
  expect(read('de/shop/bowl').all('.price')[0].text).toBe('34,50 €');
  expect(read('shop').all('source')[0].attributes.srcset).toMatch(/\.webp \d+w/);
});

test('the example site passes the check, with its drafts and under a base path', () => {
  const args = ['check', '--drafts', '--url', 'https://example.org/base/'];
  expect(vsite(args, PROJECT)).toMatchObject({ status: 0, stderr: '' });
});
