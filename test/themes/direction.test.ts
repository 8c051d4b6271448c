import { expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { directionOf } from '../../src/render/context/languages.js';
import { built, config, page, site } from '../support/site.js';

test.each([
  ['rtl', 'ar he fa ur ckb ps yi dv sd ug ks syr nqo arz prs iw ar-EG AR-eg ar-001 ar-aeb fa-AF'],
  ['rtl', 'az-Arab pa-Arab pa-arab-PK ff-Adlm lad-Hebr ms-Arab-MY pa-PK uz-AF az-IR ku-IQ sd-Arab-IN'],
  ['ltr', 'en de zh-Hant ku az pa ha arn fat en-AE fr-ar de-1996 en-US-posix en-u-nu-arab'],
  ['ltr', 'ku-Latn ar-Latn ar-Latn-EG ks-Deva ug-Cyrl pa-Guru-PK sd-IN ug-KZ'],
])('%s: %s', (direction, tags) => {
  expect(tags.split(' ').filter((tag) => directionOf(tag) !== direction)).toEqual([]);
});

test.each(['default', 'docs'])('the %s theme gives each language its direction', async (theme) => {
  const s = site({
    'site.config.ts': config({ theme, languages: { ckb: {} } }),
    'content/a.md': page('title: A'),
    'content/a.ckb.md': page('title: A\naliases: [/old/]'),
  });
  s.remove('theme');
  await s.build();
  const tags = ['/a/', '/ckb/a/', '/old/'].map((url) => /<html[^>]*>/.exec(s.out(url))![0]);
  expect(tags).toEqual(['<html lang="en">', '<html lang="ckb" dir="rtl">', '<html lang="ckb" dir="rtl">']);
});

test('$site.direction is known to check, and is safe in any place', async () => {
  const s = await built({
    'site.config.ts': config({ language: 'yi' }),
    'theme/layouts/list.vm': '<p dir=$site.direction>',
  });
  expect(s.out('/')).toBe('<p dir=rtl>');
  expect((await check({ dir: s.dir })).diagnostics).toEqual([]);
});
