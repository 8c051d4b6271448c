import fc from 'fast-check';
import { dump } from 'js-yaml';
import { stringify } from 'smol-toml';
import { describe, expect, test } from 'vitest';
import { dataTree, frozenCopy, inLanguage, isDataFile } from '../../src/content/data.js';
import { SiteDate } from '../../src/content/site-date.js';
import { WrittenNumber } from '../../src/vtl/values/written-number.js';
import { data, OPTIONS, outcome, page } from './support.js';

const IN_EACH_FORMAT = {
  yaml: (typed) => data('a.yaml', `v: ${typed}`).value.v,
  toml: (typed) => data('a.toml', `v = ${typed}`).value.v,
  json: (typed) => data('a.json', `{ "v": ${typed} }`).value.v,
  csv: (typed) => data('a.csv', `v\n${typed}`).value[0]['v'],
};

describe.each(Object.entries(IN_EACH_FORMAT))('values in %s', (format, read) => {
  test('are plain where that prints as typed', () => {
    expect(['12', '-3', '0', '9.5', 'true', 'false'].map(read)).toEqual([12, -3, 0, 9.5, true, false]);
  });

  test.each([
    ['1.10', 1.1, false],
    ['2.0', 2, false],
    ['1e3', 1000, false],
    ['0.0001', 0.0001, false],
    ['12345678.5', 12345678.5, false],
    ['12345678901234567890', 12345678901234567890n, true],
    ...(format === 'json' ? [] : [['01234', 1234, true] as const, ['+49', 49, true] as const]),
  ])('%s keeps its spelling', (typed, value, isInteger) => {
    expect(read(typed)).toBeInstanceOf(WrittenNumber);
    expect(read(typed)).toMatchObject({ text: typed, value, isInteger });
  });

  test.each([
    '2024-03-01',
    '2024-03-01 00:00',
    '2024/3/1',
    'March 1, 2024',
    '1 Mar 2024',
    '01.03.2024',
    '1.3.2024',
    '1-Mar-24',
  ])('%s is a date', (typed) => {
    const date = read(`"${typed}"`) as SiteDate;
    expect([date.iso, String(date)]).toEqual(['2024-03-01T00:00:00Z', typed]);
  });
});

test.each([
  'y',
  'nO',
  '12:30',
  '1.2.3',
  '1.13.2024',
  '0.1.2024',
  '2024.3.1',
  '1234-56-78',
  '123e456',
  '.inf',
  'May 2024',
])('%s is text', (typed) => {
  expect(data('a.yaml', `v: ${typed}`)).toMatchObject({ value: { v: typed }, said: [] });
});

test('a date that is impossible or ambiguous stays text, with one warning unless it is quoted', () => {
  expect(data('a.toml', 'a = 1\nb = 2024-02-30\nc = 2024-02-31')).toMatchObject({
    value: { b: '2024-02-30' },
    said: [expect.stringMatching(/^warning 2:5 .*does not exist/)],
  });
  expect(data('a.yaml', 'a: 03/04/2024').kinds).toEqual(['invalid-date 1:4 suspicion']);
  expect(data('a.yaml', 'a: "2024-02-30"').said).toEqual([]);
});

describe.each([
  ['a.yaml', 'years: { z: 1, 2024: 2, "2023": 3 }\n__proto__: { list: [{}] }'],
  ['a.toml', 'years = { z = 1, 2024 = 2, "2023" = 3 }\n[[__proto__.list]]'],
  ['a.json', '{ "years": { "z": 1, "2024": 2, "2023": 3, }, /* note */ "__proto__": { "list": [{}] } }'],
])('mappings in %s', (name, text) => {
  test("keep the file's order", () => {
    expect([...(data(name, text).value.years as Map<string, number>)].join(' ')).toBe('z,1 2024,2 2023,3');
  });

  test('take __proto__ as a key, and are frozen throughout', () => {
    const { value } = data(name, text);
    const { list } = Object.getOwnPropertyDescriptor(value, '__proto__')!.value;
    expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
    expect([value, value.years, list, list[0]].every(Object.isFrozen)).toBe(true);
  });
});

test('YAML anchors, merges and tags work', () => {
  const { value } = data('a.yml', '---\na: &a { x: &n 1, y: &s "2" }\nb: { <<: *a, x: !!str 3 }\nc: [*n, *s]\n---\n');
  expect(value).toEqual({ a: { x: 1, y: '2' }, b: { x: '3', y: '2' }, c: [1, '2'] });
});

test('what a serialiser writes is read back, in every format', () => {
  const text = fc.oneof(
    fc.string({ unit: 'grapheme' }),
    fc.string({ unit: fc.constantFrom(...'1."\'\\\n#=[]{},: -') }),
  );
  const key = fc.oneof(text, fc.nat(9).map(String));
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 3 },
      text,
      fc.integer(),
      fc.boolean(),
      fc.array(tie('tree')),
      fc.dictionary(key, tie('tree')),
    ),
  }));
  fc.assert(
    fc.property(tree, (v) => {
      const yaml = dump({ v }, { forceQuotes: true });
      for (const written of [`---\n${yaml}---\n`, `+++\n${stringify({ v })}\n+++\n`, JSON.stringify({ v })]) {
        const json = JSON.stringify(page(written).meta, (_, x) => (x instanceof Map ? Object.fromEntries(x) : x));
        expect(JSON.parse(json), written).toEqual(JSON.parse(JSON.stringify({ v })));
      }
    }),
    { seed: 4, numRuns: 300 },
  );
});

test.each([
  ['a.json', '{\n"a": 1,\n"a": 2 }', /^error 3:1 The key "a" is given twice/],
  ['a.json', '{ "zip": 01234 }', /^error 1:11 .*cannot start with a zero/],
  ['a.json', "{ 'a': 1 }", /^error 1:3 .*double quotes/],
  ['a.json', '{ "a": [1, 2\n', /^error 1:13 .*closing \]/],
  ['a.toml', 'a = 1\na = 2', /^error 2:1 .*only once/],
  ['a.yaml', 'a: 1\n---\nb: 2', /^error 2:1 .*several YAML documents/],
  ['a.xml', '<a/>', /^error .*\.yaml, \.yml/],
])('%s: %j is refused', (name, text, expected) => {
  expect(data(name, text).said).toEqual([expect.stringMatching(expected)]);
});

test.each([
  ['a.json', '['.repeat(50_000)],
  ['a.yaml', '['.repeat(50_000)],
  ['a.toml', `a = ${'['.repeat(50_000)}`],
  ['b.toml', `${'a.'.repeat(50_000)}a = 1`],
])('nesting in %s has a limit', (name, text) => {
  expect(data(name, text).said).toEqual([expect.stringMatching(/^error 1:.*more than 100 deep/)]);
});

test('the extension tells a data file, in any letter case', () => {
  expect(['a.YAML', 'b/c.tsv', 'README.md', 'json'].map(isDataFile)).toEqual([true, true, false, false]);
});

describe('the tree of data files', () => {
  const treeOf = (...names) =>
    outcome((report) =>
      dataTree(
        names.map((name) => ({ file: { name, path: `/data/${name}` }, value: name })),
        report,
      ),
    );

  test('follows the folders', () => {
    const { value } = treeOf('a.b.json', 'shop/items.yaml', 'shop/x/y.csv');
    expect(value).toEqual({ 'a.b': 'a.b.json', shop: { items: 'shop/items.yaml', x: { y: 'shop/x/y.csv' } } });
    expect([value, value.shop].every(Object.isFrozen)).toBe(true);
  });

  test.each([
    ['a.json', 'a.yaml'],
    ['a.json', 'a/b.yaml'],
    ['a/b.yaml', 'a.json'],
  ])('names both %s and %s', (first, second) => {
    expect(treeOf(first, second).said).toEqual([
      expect.stringContaining(`${first} and ${second} both define $data.a.`),
    ]);
  });
});

test('a frozen copy keeps cycles and instances, and turns Dates into site dates', () => {
  const original = { when: new Map([['a', [new Date(0)]]]), url: new URL('https://example.org'), self: {} };
  original.self = original;
  const copy = frozenCopy(original, OPTIONS) as typeof original;
  expect(copy.self).toBe(copy);
  expect(copy.url).toBe(original.url);
  expect(copy.when.get('a')![0]).toBeInstanceOf(SiteDate);
  expect([copy, copy.when, original, original.url].map(Object.isFrozen)).toEqual([true, true, false, false]);
});

test('data in another language names months in it', () => {
  const { value } = data('a.yaml', '- 2024-03-01');
  const months = [inLanguage(value, 'de'), value].map((list) => (list as SiteDate[])[0].format('MMMM'));
  expect(months).toEqual(['März', 'March']);
});
