import { expect, test } from 'vitest';
import { getProperty, MapView, Markup, methodNames, propertyNames, WrittenNumber } from '../../src/vtl/host.js';
import { DIALECTS, failure, render } from './support.js';

class Bean {
  field = 'field';
  method() {}
}

class View extends MapView {
  secret = 'secret';
  get = (key: string) => (key === 'a' ? 1 : undefined);
  keys() {
    return ['a'];
  }
}

const values = [
  ...['text', 1, 1.5, true, [1], { a: 1 }, Object.create(null), new Map(), new Set(), new Date(0), /x/, () => 1, Bean],
  ...[new Bean(), new View(), new Markup('<b>'), new WrittenNumber('1.0', 1, false)],
];
const names = ['constructor', '__proto__', 'prototype', 'class', 'getClass', 'call', 'apply', 'bind', 'hasOwnProperty'];

test.each(values.map((value) => [value]))('nothing of JavaScript shows through %o', (value) => {
  for (const name of [...names, '__defineGetter__', '__lookupGetter__']) {
    const dotted = name.startsWith('_') ? '' : `$!v.${name}$!v.${name}()$!v.${name}("x")`;
    expect(render(`${dotted}$!v["${name}"]$!v.get("${name}")`, { v: value }, { publicFields: true })).toBe('');
    const inVelocity2 = `$!v.${name}$!v.${name}()$!v.${name}("x")$!{v.${name}|""}$!v.get("${name}").name`;
    // A list fails, because the name is no index.
    if (!Array.isArray(value)) expect(render(inVelocity2, { v: value }, { publicFields: true, dialect: '2' })).toBe('');
    expect(getProperty(value, name)).toBeUndefined();
    expect([...propertyNames(value), ...methodNames(value)]).not.toContain(name);
  }
});

test("the fields of the engine's own values and of views are hidden", () => {
  const context = { m: new Markup('x'), w: new WrittenNumber('1.0', 1, false), v: new View() };
  const template =
    '$!m.html$!w.value$!v.secret$!v.keys()#define($d)x#end$!d.escapes#foreach($i in [1])$!foreach.owner#end';
  for (const dialect of DIALECTS) expect(render(template, context, { publicFields: true, dialect })).toBe('');
  const ofVelocity2 = '#set($n = "1" * 1)$!n.unscaled$!n.digits$!n.value$!v.keys';
  expect(render(ofVelocity2, context, { publicFields: true, dialect: '2' })).toBe('');
});

test('a function prints neither its source nor its name', () => {
  expect(render('$f $h.f $l', { f: () => 1, h: { f: () => 1 }, l: [() => 1] })).toBe('$f $h.f [null]');
});

test('no template can change a prototype', () => {
  const object = {};
  render('#set($o["__proto__"] = {"a": 1})#set($o.constructor.prototype.b = 1)$!o.putAll({"__proto__": 2})', {
    o: object,
  });
  expect(Object.getPrototypeOf(object)).toBe(Object.prototype);
  expect(Object.keys(Object.prototype)).toEqual([]);
  expect(Object.entries(object)).toEqual([['__proto__', 2]]);
});

test('nor can one of Velocity 2, in which __proto__ is a name', () => {
  const [object, bean] = [{}, new Bean()];
  render(
    '#set($o.__proto__ = {"a": 1})#set($b.__proto__ = {})',
    { o: object, b: bean },
    { dialect: '2', publicFields: true },
  );
  expect([object, bean].map(Object.getPrototypeOf)).toEqual([Object.prototype, Bean.prototype]);
});

test('inherited properties of the context are not variables', () => {
  expect(render('$!a$!b', Object.assign(Object.create({ a: 1 }), { b: 2 }))).toBe('2');
});

test.each(['../x', 'a/../../x', '..\\x'])('%s never reaches the loader', (name) => {
  const asked: string[] = [];
  const loader = { read: (file: string) => void asked.push(file) };
  expect(failure(`#include('${name}')`, {}, { loader }).message).toMatch(/outside the template root/);
  expect(asked).not.toContain(name);
});

const list = Object.freeze([2, 1]);
const readOnlyMaps = [Object.freeze({ a: 1 }), Object.freeze(new Map([['a', 1]])), new View()];

test.each([
  ...[
    '#set($x[0] = 1)',
    '#set($x.a = 1)',
    '$x.add(1)',
    '$x.add(0, 1)',
    '$x.addAll([])',
    '$x.set(0, 1)',
    '$x.remove(0)',
  ],
  ...['$x.remove("a")', '$x.clear()', '$x.sort(null)', '$x.retainAll([])', '$x.subList(0, 1).clear()'],
  '#set($i = $x.iterator())$i.next()$i.remove()',
])('%s cannot change a frozen list', (template) => {
  expect(failure(template, { x: list })).toMatchObject({
    message: expect.stringContaining('read-only'),
    hint: expect.stringContaining('addAll'),
  });
});

test.each([
  ...['#set($x.a = 1)', '#set($x["b"] = 1)', '$x.put("a", 1)', '$x.putAll({})', '$x.remove("a")', '$x.clear()'],
  ...['$x.keySet().remove("a")', '$x.values().clear()', '#foreach($e in $x.entrySet())$e.setValue(1)#end'],
  '#set($i = $x.keySet().iterator())$i.next()$i.remove()',
])('%s cannot change a read-only map', (template) => {
  for (const x of readOnlyMaps) {
    const { message, hint } = failure(template, { x });
    expect(message).toContain('read-only');
    expect(hint).toContain('putAll');
  }
});

test('the copies that the hints show can be changed', () => {
  expect(render('#set($copy = []) #set($ignore = $copy.addAll($list))$copy.add(3) $copy', { list })).toBe(
    'true [2, 1, 3]',
  );
  for (const map of readOnlyMaps) {
    expect(render('#set($copy = {}) #set($ignore = $copy.putAll($map))#set($copy.b = 2)$copy', { map })).toBe(
      '{a=1, b=2}',
    );
  }
});
