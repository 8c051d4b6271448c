import { expect, test } from 'vitest';
import { parseDate } from '../../src/content/parse-date.js';
import { WrittenNumber } from '../../src/vtl/host.js';
import { inPage, UTC } from './render.js';

const price = () => new WrittenNumber('9.50', 9.5, false);
const posts = Object.freeze([
  { name: 'a', date: parseDate('1 Mar 2024', UTC), tags: ['x', 'y', 'x'], price: price(), 'No.': 2, sold: true },
  { name: 'b', date: parseDate('2023-12-31', UTC), tags: ['y'], price: 10, 'No.': 1 },
  { name: 'c', date: parseDate('2024-01-15', UTC), tags: [], price: price(), 'No.': 3 },
]);
const NAMES = '#macro(names $list)#foreach($post in $list)$post.name#end#end';

test.each([
  ['$query.where($posts, "tags", "y")', 'ab'],
  ['$query.where($posts, "date.year", 2024)', 'ac'],
  ['$query.where($posts, "date.year", "2024")', 'ac'],
  ['$query.where($posts, "price", 9.5)', 'ac'],
  ['$query.where($posts, "sold", true)', 'a'],
  ['$query.where($posts, "sold", $none)', 'bc'],
  ['$query.where($posts, "constructor.name", "Object")', ''],
  ['$query.where({"k": $posts[1]}, "name", "b")', 'b'],
  ['$query.groupBy($posts, "date.year").get(2024)', 'ac'],
  ['$query.limit($posts, 2)', 'ab'],
  ['$query.limit($posts, 9)', 'abc'],
  ['$query.limit($posts, -1)', ''],
  ['$query.reverse($posts)', 'cba'],
  ['$sorter.sort($posts, "date:desc")', 'acb'],
  ['$sorter.sort($posts, ["price", "name:desc"])', 'cab'],
  ['$sorter.sort($posts, "No.")', 'bac'],
])('%s', (call, expected) => expect(inPage(`${NAMES}#names(${call})`, { posts })).toBe(expected));

test.each([
  ['date.year', '2024=ac;2023=b;'],
  ['tags', 'x=a;y=ab;=c;'],
  ['price', '9.50=ac;10=b;'],
])('groupBy %s', (key, expected) => {
  const template = '#foreach($group in $query.groupBy($posts, $key).entrySet())$group.key=#names($group.value);#end';
  expect(inPage(NAMES + template, { posts, key })).toBe(expected);
});

test('a missing list gives null', () => {
  expect(inPage('$!query.where($x, "a", 1)$!query.groupBy($x, "a")$!query.limit($x, 1)$!query.reverse($x)')).toBe('');
});
