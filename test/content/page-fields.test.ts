import { describe, expect, test } from 'vitest';
import { pageFromValues } from '../../src/content/page-source.js';
import { WrittenNumber } from '../../src/vtl/values/written-number.js';
import { OPTIONS, outcome, page, yamlPage } from './support.js';

test.each([
  ['title: 1984', { title: '1984' }],
  ['title: True', { title: 'True' }],
  ['TITLE: 2024-03-01', { title: '2024-03-01' }],
  ['draft: yes', { restrictions: [{ effect: 'hidden' }] }],
  ['Draft: "true"', { restrictions: [{ effect: 'hidden' }] }],
  ['draft: No', { restrictions: [] }],
  ['weight: "2.50"', { weight: 2.5 }],
  ['weight: 0', { weight: 0 }],
  ['slug: 007\nlayout: " post "', { slug: '007', layout: 'post' }],
  ['aliases: /a,b/', { aliases: ['/a,b/'] }],
  ['aliases: /a/, /b/', { aliases: ['/a/', '/b/'] }],
  ['Tags: a, b c,, a', { terms: { tags: ['a', 'b c'], categories: [] } }],
  ['tags: ["a, b", 1.10, null, 2024]', { terms: { tags: ['a, b', '1.10', 'null', '2024'] } }],
  ['categories:\n- [a, b]\n-\n- c', { terms: { categories: ['a', 'b', 'c'] } }],
])('%j', (frontMatter, fields) => {
  expect(yamlPage(frontMatter)).toMatchObject({ fields, said: [] });
});

test('an empty value is absent', () => {
  const { meta, fields, said } = yamlPage('title:\ndate: ""\nlayout: null\nslug: " "\ntags:\ndraft:\nweight: ~');
  expect([meta, said]).toEqual([{}, []]);
  expect(fields).toEqual({ restrictions: [], aliases: [], terms: { tags: [], categories: [] } });
});

test('meta has known keys in their own spelling, and others as typed', () => {
  const { meta } = yamlPage('Title: A\nTags: a, b\nheroImage: x.png\nweight: 1.50');
  expect(meta).toEqual({
    title: 'A',
    tags: ['a', 'b'],
    heroImage: 'x.png',
    weight: new WrittenNumber('1.50', 1.5, false),
  });
});

test('each bad field is reported at its value, and the rest is kept', () => {
  const { fields, said } = yamlPage(
    'extra:\n  date: x\ndate: 2024-02-30\nupdated: 03/04/2024\ndraft: maybe\nweight: top\ntitle: [a]\ntags:\n- a: b\nslug: s',
  );
  expect(fields.slug).toBe('s');
  expect(said).toEqual(
    [
      /^error 4:7 "date" .*does not exist/,
      /^error 5:10 "updated" .*ambiguous/,
      /^error 6:8 "draft" must be true or false, but is "maybe"/,
      /^error 7:9 "weight" must be a number/,
      /^error 8:8 "title" must be text, but is a list/,
      /^error 9:1 "tags" must be a list of text, but holds a mapping/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

test('a key is found in every format, and an absent one is at the top', () => {
  const lineOf = ({ source, placeOf }, key) => source.position(placeOf(key).offset).line;
  expect(lineOf(yamlPage('title: A\n"Slug": s'), 'slug')).toBe(3);
  expect(lineOf(page('\n+++\nslug = "s"\n[extra]\nslug = "t"\n+++\n'), 'slug')).toBe(3);
  expect(lineOf(page('{\n"a": 1, "slug": "s" }\n'), 'slug')).toBe(2);
  expect(lineOf(yamlPage('title: A'), 'c++')).toBe(1);
});

describe('pages from other generators', () => {
  test('Zola', () => {
    const { fields, meta, said } = page(
      '+++\npath = "a/b"\ndate = 2024-03-01\n[taxonomies]\ntags = ["x"]\nauthors = ["y"]\n[extra]\nrelease = true\n+++\n',
    );
    expect([fields.terms, fields.date?.iso, said]).toEqual([
      { tags: ['x'], categories: [] },
      '2024-03-01T00:00:00Z',
      [],
    ]);
    expect(meta).toMatchObject({ path: 'a/b', extra: { release: true }, taxonomies: { authors: ['y'] } });
  });

  test('Hugo', () => {
    expect(yamlPage("lastMod: '2024-03-01T10:00:00+01:00'").fields.updated?.iso).toBe('2024-03-01T09:00:00Z');
    expect(yamlPage('updated: 2024-05-01\nlastmod: 2024-03-01').fields.updated?.month).toBe(5);
  });

  test('Jekyll', () => {
    const { fields, said } = yamlPage('layout: post\ndate:   2024-03-01 10:00:00 -0800\npublished: false');
    expect(fields).toMatchObject({ restrictions: [{ key: 'published' }], date: { iso: '2024-03-01T18:00:00Z' } });
    expect(said).toEqual([]);
  });

  test('Eleventy', () => {
    const { meta, said } = yamlPage('date: git Last Modified\npermalink: false');
    expect(meta).toEqual({ permalink: false });
    expect(said).toEqual([expect.stringMatching(/^warning 2:7/)]);
  });
});

describe('pages from the config', () => {
  const made = (values) => outcome((report) => pageFromValues(values, 'a\r\nb', 'pages()[0]', OPTIONS, report));

  test("follow the same rules, and leave the user's objects alone", () => {
    const item = { sizes: [1] };
    const title = new WrittenNumber('1.10', 1.1, false);
    const { value, said } = made({ Title: title, date: new Date(0), tags: 'a, b', draft: undefined, item });
    expect(value.fields).toMatchObject({ title: '1.10', date: { year: 1970 }, terms: { tags: ['a', 'b'] } });
    expect([value.source.text, value.meta.item, said]).toEqual(['a\nb', item, []]);
    expect([value.meta.item, item, item.sizes].map(Object.isFrozen)).toEqual([true, false, false]);
  });

  test('report under their label', () => {
    expect(made({ date: new Date(NaN) }).diagnostics).toMatchObject([
      { file: 'pages()[0]', message: '"date" must be a date, but is an invalid Date.' },
    ]);
    expect(made({ date: 'soon' }).diagnostics[0]).not.toHaveProperty('line');
  });
});
