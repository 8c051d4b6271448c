import { expect, test } from 'vitest';
import * as host from '../../src/vtl/host.js';
import { render } from './support.js';

const { double, EngineTool, MapView, Markup, WrittenNumber } = host;

class Page extends MapView {
  #values: Record<string, unknown> = { title: 'T', size: 'XL', self: this };
  get(key: string) {
    return Object.hasOwn(this.#values, key) ? this.#values[key] : undefined;
  }
  keys() {
    return Object.keys(this.#values);
  }
  link(path: string) {
    return `/base${path}`;
  }
}

class Day {
  constructor(readonly number: number) {}
  get label() {
    return `<day ${this.number}>`;
  }
  compareTo(other: Day) {
    return this.number - other.number;
  }
  toString() {
    return this.label;
  }
}

test('a view is a map with methods of its own', () => {
  const context = { p: new Page(), other: new Page() };
  expect(render('$p.title $p.size $p.size() $p["title"] $p.containsKey("x") $p.link("/a") $p.link', context)).toBe(
    'T XL 3 T false /base/a $p.link',
  );
  expect(render('$p #if($p == $p.self)same#end #if($p != $other)differs#end', context)).toBe(
    '{title=T, size=XL, self=(this Map)} same differs',
  );
});

test('comparing a list or a view with a string or null does not read its values', () => {
  const view = Object.assign(new Page(), { get: () => expect.unreachable() });
  expect(render('#if($l != "" && $l != $null && $v != "x" && $v)yes#end', { l: [view], v: view })).toBe('yes');
});

test('a written number prints as typed, computes as a number and reads as a string', () => {
  const context = { price: new WrittenNumber('9.50', 9.5, false), zip: new WrittenNumber('01234', 1234, true) };
  expect(render('$price #set($x = $price * 2)$x #set($x = $zip / 100)$x #set($x = "v" + $price)$x', context)).toBe(
    '9.5019.012v9.50',
  );
  expect(render('#if($price == 9.5 && $price == "9.50" && $price > 9 && $price != "9.5")yes#end', context)).toBe('yes');
  expect(render('$zip.length() $zip.substring(0, 2) $price.intValue() $zip.equals(1234)', context)).toBe('5 01 9 true');
  expect(render('#set($m = {$zip: "a"})$m $m["01234"] $m[$zip]', context)).toBe('{01234=a} a a');
});

test('empty markup is like any string', () => {
  expect(render('#if($m)T#end#if($m == "")E#end $m.isEmpty() $m.empty', { m: new Markup('') })).toBe('TE true true');
});

test('objects with compareTo, and Dates, are ordered', () => {
  const template = '#if($a < $b && $b >= $a && $a == $c && $a != $b)yes#end';
  expect(render(template, { a: new Day(1), b: new Day(2), c: new Day(1) })).toBe('yes');
  expect(render(`${template} $a`, { a: new Date(0), b: new Date(1), c: new Date(0) })).toBe(
    'yes 1970-01-01T00:00:00.000Z',
  );
});

test('an instance shows its accessors and its text, and its fields only on request', () => {
  const context = { d: new Day(1) };
  expect(render('$d $d.label $d.number', context, { escape: true })).toBe('&lt;day 1&gt; &lt;day 1&gt; $d.number');
  expect(render('$d.number #set($d.number = 2)$d.number', context, { publicFields: true })).toBe('12');
});

test('Maps, Sets and other iterables are collections', () => {
  const context = { m: new Map([[1, 'a']]), s: new Set(['x']), i: [1, 2].values() };
  expect(render('$m[1] $s.add("y") $s.add("x") $s #foreach($n in $i)$n#end', context)).toBe('a true false [x, y] 12');
});

test('read-only data answers to a number as a key', () => {
  expect(render('$years[2024] $plain[2024]', { years: Object.freeze({ 2024: 'a' }), plain: { 2024: 'a' } })).toBe(
    'a $plain[2024]',
  );
});

const CALL = '#define($d)<i>#end$t.take("<b>", 2.0, $w, ["<", 1.0], {"k": "<"}, {1: 2}, $d, $nope, $own)';

test("a user's method gets plain JavaScript", () => {
  let got: unknown[] = [];
  const own = [{ a: 1 }];
  const t = { take: (...args: unknown[]) => void (got = args) };
  expect(render(CALL, { t, own, w: new WrittenNumber('1.10', 1.1, false) }, { escape: true })).toBe('');
  expect(got).toStrictEqual(['<b>', 2, 1.1, ['<', 1], { k: '<' }, new Map([[1, 2]]), '<i>', null, own]);
  expect(got.at(-1)).toBe(own);
});

test("a tool's method gets the engine's values", () => {
  class Tool extends EngineTool {
    take(...args: unknown[]) {
      expect(args.slice(0, 2)).toStrictEqual([new host.Literal('<b>'), double(2)]);
      return args[2];
    }
  }
  expect(render(CALL, { t: new Tool(), w: new WrittenNumber('1.10', 1.1, false) }, { escape: true })).toBe('1.10');
});

test('helpers for tools see values as templates do', () => {
  expect(host.toText([double(2), null, { a: 1e21 }, 2n ** 64n])).toBe('[2.0, null, {a=1.0E21}, 18446744073709551616]');
  expect([host.getProperty(new Day(1), 'label'), host.getProperty([], 'empty')]).toEqual(['<day 1>', true]);
  expect([...host.propertyNames(new Page()), ...host.methodNames(new Page())]).toEqual(
    expect.arrayContaining(['title', 'link', 'keySet']),
  );
  expect([host.hasMethod('', 'trim'), host.hasMethod('', 'slice'), host.hasMethod(new Page(), 'link')]).toEqual([
    true,
    false,
    true,
  ]);
  expect([host.looseEquals(7, '7'), host.looseEquals(7, double(7)), host.looseEquals(null, '')]).toEqual([
    true,
    true,
    false,
  ]);
  expect([host.toList({ a: 1 }), host.toList(new Set([2])), host.toList('a')]).toEqual([[1], [2], undefined]);
});
