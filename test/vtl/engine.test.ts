import { afterEach, expect, test, vi } from 'vitest';
import type { Diagnostic } from '../../src/base/diagnostics/diagnostic.js';
import { SourceText } from '../../src/base/diagnostics/source-text.js';
import { parseProperties, readSettings } from '../../src/vtl/host.js';
import * as vtl from '../../src/vtl/index.js';
import { faultIn } from './support.js';

const { Engine, memoryLoader, RenderError } = vtl;

afterEach(() => vi.useRealTimers());

test('the public entry offers only what we mean to keep', () => {
  expect(Object.keys(vtl).sort()).toEqual(['Engine', 'ParseError', 'RenderError', 'memoryLoader']);
});

test('an engine renders by name, from a string, or from what it compiled', () => {
  const engine = new Engine({ loader: memoryLoader({ 'a.vm': '<$x>' }), escape: true });
  expect(engine.render('a.vm', { x: '&' })).toBe('<&amp;>');
  expect(engine.renderString('$x', new Map([['x', 1]]))).toBe('1');
  expect(engine.compile('$!x.').render()).toBe('.');
  expect(faultIn(() => engine.render('b.vm'))).toBeInstanceOf(RenderError);
});

test('inline macros are shared between the templates of an engine', () => {
  const engine = new Engine();
  engine.renderString('#macro(m)first#end');
  expect(engine.renderString('#macro(m)second#end#m()')).toBe('first');
});

test('without the cache, an edited file shows at once, with its macros', () => {
  const files = { 'a.vm': '#macro(m)1#end#m()' };
  const engine = new Engine({ loader: memoryLoader(files) });
  expect(engine.render('a.vm')).toBe('1');
  files['a.vm'] = '#macro(m)2#end#m()';
  expect(engine.render('a.vm')).toBe('2');
});

test('a file is not read again while its version stays', () => {
  let version = 1;
  const read = vi.fn((name: string) => (name === 'a.vm' ? `v${version}` : undefined));
  const engine = new Engine({ loader: { read, version: () => version } });
  const outputs = [1, 1, 2].map((next) => ((version = next), engine.render('a.vm')));
  expect(outputs).toEqual(['v1', 'v1', 'v2']);
  expect(read.mock.calls.filter(([name]) => name === 'a.vm')).toHaveLength(2);
});

test.each([
  [2, 'new'],
  [0, 'old'],
])('with the cache and an interval of %i seconds, an edit is later seen as %s', (seconds, later) => {
  vi.useFakeTimers();
  const files = { 'a.vm': 'old' };
  const properties = { 'file.resource.loader.cache': true, 'file.resource.loader.modificationCheckInterval': seconds };
  const engine = new Engine({ loader: memoryLoader(files), properties });
  engine.render('a.vm');
  files['a.vm'] = 'new';
  expect(engine.render('a.vm')).toBe('old');
  vi.advanceTimersByTime(2001);
  expect(engine.render('a.vm')).toBe(later);
});

test.each([
  [true, '2'],
  [false, '1'],
])('with autoreload %s, an edited library gives %s', (autoreload, expected) => {
  const files = { 'VM_global_library.vm': '#macro(m)1#end' };
  const engine = new Engine({
    loader: memoryLoader(files),
    properties: { 'velocimacro.library.autoreload': autoreload },
  });
  const template = engine.compile('#m()');
  expect(template.render()).toBe('1');
  files['VM_global_library.vm'] = '#macro(m)2#end';
  expect(template.render()).toBe(expected);
});

test('a properties file is read as people write it', () => {
  const text = [
    '\uFEFF# a comment \\',
    'a = 1 ',
    '  ! another',
    'b:two \\',
    '   lines',
    'c   caf\\u00e9',
    'path = C:\\templates',
    'empty =',
    'velocimacro.library = one.vm',
    'velocimacro.library = two.vm',
  ].join('\r\n');
  expect(parseProperties(new SourceText('p', text))).toEqual({
    ...{ a: '1', b: 'two lines', c: 'café', path: 'C:\\templates', empty: '' },
    'velocimacro.library': 'one.vm, two.vm',
  });
  const engine = new Engine({ properties: 'directive.foreach.counter.initial.value = 0\n' });
  expect(engine.renderString('#foreach($i in [5])$velocityCount#end')).toBe('0');
});

test('a bad value is an error at its line', () => {
  expect(faultIn(() => new Engine({ properties: '\nruntime.references.strict = ture' })).diagnostic).toMatchObject({
    line: 2,
    message: 'The property runtime.references.strict must be true or false, not "ture".',
  });
  expect(() => new Engine({ properties: { 'limits.steps': 1.5 } })).toThrow(/whole number/);
});

test("a misspelt key warns, and Java's other keys do not", () => {
  const warnings: Diagnostic[] = [];
  const keys = [
    'runtime.reference.strict',
    'input.encoding',
    'resource.loader',
    'file.resource.loader.class',
    'class.resource.loader.cache',
    'runtime.log',
  ];
  readSettings(Object.fromEntries(keys.map((key) => [key, 'true'])), { report: (warning) => warnings.push(warning) });
  expect(warnings).toMatchObject([{ hint: 'Did you mean "runtime.references.strict"?' }]);
});
