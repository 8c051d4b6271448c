import fc from 'fast-check';
import { expect, test } from 'vitest';
import { data } from './support.js';

const csv = (text) => data('a.csv', text);
const ITEMS = JSON.stringify([
  { name: 'Jug, blue', price: 1234.5, note: '' },
  { name: 'Bowl', price: 3, note: 'a 5" rim' },
]);
const CLEAN = 'name,price,note\n"Jug, blue",1234.5,\nBowl,3,"a 5"" rim"\n';
const GERMAN = 'name;price;note\nJug, blue;1.234,50;\nBowl;3;a 5" rim\n';

test.each([
  ['commas', CLEAN],
  ['semicolons and decimal commas', GERMAN],
  ['a declared separator', `sep=;\n${GERMAN}`],
  ['tabs, in UTF-16', Buffer.from(`\uFEFF${GERMAN.replaceAll(';', '\t').replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['bars', GERMAN.replaceAll(';', '|')],
  ['every cell quoted', '"name","price","note"\n"Jug, blue","1,234.50",""\n"Bowl","3","a 5"" rim"'],
  ['spaces around cells', 'name , price, note\n "Jug, blue" , 1234.5\nBowl, 3, a 5" rim'],
  ['empty rows', `\n${CLEAN.replaceAll('\n', '\n,,\n\n')}`],
  ['empty columns around it', CLEAN.replace(/^.+$/gm, ',$&,,')],
  ['a title', `Price list\n${CLEAN}`],
  ['a padded title', `Price list,,\n,,\n${CLEAN}`],
  ['a title that holds another separator', `Prices, March\n${GERMAN}`],
  ['a comment', `# Exported, by hand\n${CLEAN}`],
])('a table with %s is the same table', (_, contents) => {
  expect(csv(contents)).toMatchObject({ json: ITEMS, said: [] });
});

test.each([
  ['name\nA;B\nC\nD', [{ name: 'A;B' }, { name: 'C' }, { name: 'D' }]],
  ['a,b\nx,p;q;r', [{ a: 'x', b: 'p;q;r' }]],
  ['a,b\n"one\ntwo",NULL', [{ a: 'one\ntwo', b: 'NULL' }]],
  ['a,b\n="007",', [{ a: '007', b: '' }]],
  [',a\n0,x', [{ column1: 0, a: 'x' }]],
  ['#,a\n1,x', [{ '#': 1, a: 'x' }]],
  [
    'a,b\nTRUE,True\n,Other',
    [
      { a: true, b: 'True' },
      { a: false, b: 'Other' },
    ],
  ],
  ['a,b\n', []],
  ['', []],
])('%j', (text, value) => {
  expect(csv(text)).toMatchObject({ value, said: [] });
});

test.each([
  ['01/03/2024', '15/03/2024'],
  ['3/1/2024', '3/15/2024'],
  ['01.03.2024', '02.03.2024'],
  ['03.01.2024', '03.15.2024'],
  ['1-Mar-24', '15-Mar-24'],
])('%s is the first of March beside %s, and prints as typed', (typed, other) => {
  const { value, said } = csv(`day\n${typed}\n${other}`);
  expect([value[0]['day'].iso, String(value[0]['day']), said]).toEqual(['2024-03-01T00:00:00Z', typed, []]);
});

test.each([
  ['a,b\n"x\ny",1\n1,2,3', /^error 4:1 This row has 3 cells, but the header on line 1 has 2/],
  ['a,b\n1,2\n1,"x\n2,y', /^error 3:1 .*not closed/],
  ['a,b\n1,"x\n2,"y"\n3,z', /^error 2:1 .*not closed/],
  ['a,a\n1,2', /^error 1:1 Two columns are named "a"/],
  ['x,1.5\ny,2', /^warning 1:1 .*looks like data/],
  ['Team\nname,role\nAnn,potter', /^warning 2:1 .*as a title/],
  ['a,b,\n\nx,y,z', /^warning 3:1 .*as a title/],
  ['a,,c\n1,2,3', /^warning 1:1 Column 2 has no name/],
  ['a,b,c\n1,2,3\n1,2,3\nEnd of report', /^warning 4:1 This row has one cell/],
  ['day\n01/03/2024\n02/03/2024', /^warning 2:1 .*ambiguous/],
])('%j is not read in silence', (text, expected) => {
  expect(csv(text).said).toEqual([expect.stringMatching(expected)]);
});

test.each([
  ['name;price\nA;950\nB;1.200', /^warning 3:3 1.200 in the column "price" may mean 1200 or 1.2.* as in 1200\./],
  ['name\tprice\nA\t950\nB\t1,200', /^warning 3:3 1,200 .* may mean 1200 or 1.2/],
  ['name|price\nA|-12.000\nB|3.500', /^warning 2:3 -12.000 .* may mean -12000 or -12/],
  ['version;price\n1.5;1.200\n2.25;950', /^warning 2:5 1.200 /],
  ['name,price\nA,"1.100,50"\nB,1.200\nC,2 for 1', /^warning 3:3 1.200 /],
])('the number in %j that may mean two things gets a warning', (text, expected) => {
  expect(csv(text).said).toEqual([expect.stringMatching(expected)]);
});

test.each([
  ['n;m\n1.200;9,50\n950;1', [1200, 950]],
  ['n;m\n1.200;x\n1.000.000;x', [1200, 1_000_000]],
  ['n;m\n1.200;x\n0.125;x', [1.2, 0.125]],
  ['n;m\n1.2000;x\n3.142;x', [1.2, 3.142]],
  ['n;m\n3.142;0.5\n2;1', [3.142, 2]],
  ['n;m\n9,50;1.5\n1.200;2', [9.5, 1200]],
  ['m;n\n9,50;1.5\n8,50;1.125\n7,50;2', [1.5, 1.125, 2]],
  ['m,n\nA,"1.100,50"\nB,1.200', [1100.5, 1200]],
  ['m,n\nA,"1,2"\nB,"1,2,3"', ['1,2', '1,2,3']],
  ['n\n9,50\n1.200\n8,25', [9.5, 1200, 8.25]],
  ['n\n"1,200"\n950', [1200, 950]],
  ['n,m\n1.200,x\n950,x', [1.2, 950]],
  ['n;m\n="1.200";x\n950;x', ['1.200', 950]],
  ['n;m\n1,200;x\none;x\ntwo;x', ['1,200', 'one', 'two']],
])('the other cells of %j show what its numbers are', (text, expected) => {
  const { json, said } = csv(text);
  expect([JSON.parse(json).map(({ n }) => n), said]).toEqual([expected, []]);
});

test.each([
  [['Smith; John', 'Doe; Jane']],
  [['Smith, John', 'Doe, Jane']],
  [['Smith;John', 'Doe;Jane']],
  [['a|b|c', 'd|e|f']],
  [['Smith, John']],
  [['Cher', 'Smith, John', 'Prince']],
  [['Home | Shop', 'About | Shop']],
  [[...Array(60).fill('Cher'), 'Smith,John']],
])('one column keeps its header and its rows (%#)', (names) => {
  expect(csv(['name', ...names].join('\n'))).toMatchObject({ value: names.map((name) => ({ name })), said: [] });
});

test.each([
  [['Smith; John', 'Doe; Jane']],
  [['1 Main St, Springfield, IL', '2 High St, Salem, OR']],
  [['a;b', 'c;d;e', 'f;g;h;i']],
])('one column keeps a header that could be a title (%#)', (names) => {
  const value = names.map((name) => ({ 'Full name': name }));
  expect(csv(['Full name', ...names].join('\n'))).toMatchObject({ value, said: [] });
});

test.each([
  'prices\nname,size,price\nJug,L,3',
  'Prices\nname, size, price\nJug, L, 3',
  'Prices\n\nname; size; price\nJug; L; 3',
])('%j is a table below a title', (text) =>
  expect(csv(text)).toMatchObject({ value: [{ name: 'Jug', size: 'L', price: 3 }], said: [] }),
);

test('yes and no are booleans in a column of their own', () => {
  const { value } = csv('sold,country\nYes,NO\nno,SE');
  expect(value).toMatchObject([
    { sold: { text: 'Yes', value: true }, country: 'NO' },
    { sold: { text: 'no', value: false }, country: 'SE' },
  ]);
});

test('a table has a limit on its cells, towards which padding does not count', () => {
  const names = Array.from({ length: 5000 }, (_, index) => `c${index}`).join(',');
  expect(csv(`${names}\n${'x\n'.repeat(5000)}`).kinds).toEqual(['file-too-large']);
  const { value, said } = csv(`a,b${','.repeat(5000)}\n${'x,y\n'.repeat(5000)}`);
  expect([value.length, value[0], said]).toEqual([5000, { a: 'x', b: 'y' }, []]);
});

test('any text comes back from its cell, whatever the separator', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'ab ,;|\t\n"#é') }).map((text) => text.trim());
  const rows = fc.array(fc.record({ id: fc.constant('x'), one: cell, two: cell }), { minLength: 1 });
  fc.assert(
    fc.property(fc.constantFrom(...',;\t'), rows, (separator, table) => {
      const quote = (text) =>
        /["\n]/.test(text) || text.includes(separator) ? `"${text.replaceAll('"', '""')}"` : text;
      const lines = [['id', 'one', 'two'], ...table.map(Object.values)].map((row) => row.map(quote).join(separator));
      expect(csv(lines.join('\n'))).toMatchObject({ value: table, said: [] });
    }),
    { seed: 5, numRuns: 300 },
  );
});
