import { expect, test } from 'vitest';
import { Fault } from '../../src/base/diagnostics/fault.js';
import { Engine, ParseError, RenderError } from '../../src/vtl/index.js';
import { failure, faultIn } from './support.js';

test.each([
  ['<a href="#end">', 10, /nothing to close/, '#[[#end]]#'],
  ['`${a + b}`', 5, /"}" to close \$\{a/, 'template literal'],
  ['{{#if x}}', 3, /#if\(\$condition\)/, '#[[#if]]#'],
  ['$el.on("x", function () {})', 22, /"," or "\)"/, '#[[$el.on(]]#'],
  ['x #if($a) y', 3, /#if has no #end/, '#{end}'],
  ['#if($a = 1)#end', 8, /operator/, '=='],
  ['#if($a == null)#end', 11, /a value/, 'no null'],
  ['#set($a = -$n)', 11, /a value/, '0 - $n'],
  ['#set($n += 1)', 9, /"="/, '$n + 1'],
  ['$list.get($i + 1)', 14, /found "\+"/, '#set($i = $n + 1)'],
  ['#set($a = "say \\"hi\\"")', 18, /found "hi"/, 'twice'],
  ['#set($a = "open)', 11, /never closed/, 'End it with "'],
  ['#box(#em("x"))', 6, /an argument/, 'a string may hold one'],
  ['#foreach($x in $l)#else#end', 19, /no #if inside the #foreach of line 1/, '#end missing'],
  ['#set($a = "x ""y"" \\u00e9 #if(")', 31, /a value/, undefined],
  ['a #* b', 3, /never closed/, '*#'],
])('the syntax error in %s says where, why and how to fix it', (template, column, message, hint) => {
  const diagnostic = failure(template);
  expect(diagnostic).toMatchObject({ file: 'main.vm', line: 1, column, message: expect.stringMatching(message) });
  expect(diagnostic.message).toMatch(/^[^a-z].*\.$/);
  if (hint !== undefined) expect(diagnostic.hint).toContain(hint);
});

test.each([
  ['#if($a.b("x")\n</footer>', true],
  ['#set($a = 1\n#set($b = 2)', true],
  ['#foreach($a in $b\n$a\n#end', true],
  ['#if($a\n AND $b)#end', false],
  ['#set($a = [\n"("\n2,\n3])', false],
])('a forgotten ")" is named as the cause of the error in %j: %s', (template, isUnclosed) => {
  expect((failure(template).hint ?? '').includes('lack its ")"')).toBe(isUnclosed);
});

test('errors carry their template, line and column', () => {
  const engine = new Engine();
  const syntax = faultIn(() => engine.compile('a\n  #end'));
  expect(syntax).toBeInstanceOf(ParseError);
  expect(syntax).toMatchObject({ name: 'ParseError', template: '(template)', line: 2, column: 3 });
  const failed = faultIn(() => engine.renderString('\n$list.get(5)', { list: [1] }));
  expect(failed).toBeInstanceOf(RenderError);
  expect(failed.message).toBe('(template):2:7: $list.get(…) failed: Index 5 is out of range for a list of 1.');
});

test('an error shows the calls that led to it, innermost first', () => {
  const files = { 'part.vm': '\n#card()', 'VM_global_library.vm': '#macro(card)$s.substring(9)#end' };
  expect(failure('#parse("part.vm")', { s: 'a' }, { files })).toMatchObject({
    file: 'VM_global_library.vm',
    chain: [
      { label: '#card', file: 'part.vm', line: 2, column: 1 },
      { label: '#parse("part.vm")', file: 'main.vm', line: 1, column: 1 },
    ],
  });
});

test('a syntax error in a parsed file or in evaluated text shows how it was reached', () => {
  expect(failure(' #parse("bad.vm")', {}, { files: { 'bad.vm': '#if(' } })).toMatchObject({
    file: 'bad.vm',
    chain: [{ file: 'main.vm', column: 2 }],
  });
  expect(failure("#evaluate('#end')")).toMatchObject({ file: 'main.vm (#evaluate)', chain: [{ label: '#evaluate' }] });
});

test("a host's error is reported at the call, with its hint and cause", () => {
  const cause = Object.assign(new Error('no such page'), { hint: 'Try /about/.' });
  const fail = () => {
    throw cause;
  };
  const fault = faultIn(() => new Engine().renderString('$site.page("x")', { site: { page: fail } }));
  expect(fault.cause).toBe(cause);
  expect(fault.diagnostic).toMatchObject({
    column: 7,
    message: '$site.page(…) failed: no such page.',
    hint: 'Try /about/.',
  });
});

test('a Fault that passes through host code keeps its place', () => {
  const page = {
    get content() {
      throw new Fault('invalid-data', 'bad', { at: '/site/a.md' });
    },
  };
  expect(failure('$page.content', { page })).toMatchObject({ file: '/site/a.md', message: 'bad' });
});

test.each([
  ['#parse("partials/haed.vm")', 'Did you mean "partials/head.vm"?'],
  ['#include("head.vm")', 'Did you mean "partials/head.vm"?'],
])('%s suggests the file that exists', (template, hint) => {
  expect(failure(template, {}, { files: { 'partials/head.vm': '' } })).toMatchObject({ line: 1, hint });
});

test("a loader's error is reported at the directive", () => {
  const read = (name: string) => {
    if (name === 'x') throw new Error('is a link out of the theme');
    return undefined;
  };
  expect(failure('\n#include("x")', {}, { loader: { read } })).toMatchObject({
    line: 2,
    message: 'is a link out of the theme.',
  });
});

test('a strict reference names the step that failed', () => {
  const options = { properties: { 'runtime.references.strict': true } };
  expect(failure('$page.titel.trim()', { page: { title: 'a' } }, options)).toMatchObject({
    message: '$page.titel is undefined: $page has no key "titel".',
    hint: 'Did you mean $page.title?',
  });
});
