import { expect, test } from 'vitest';
import { DIALECTS, failure, render } from './support.js';

const forever = (body: string) => `#foreach($i in [1..1000])#foreach($j in [1..1000])${body}#end#end`;
const doubled = '#set($a = [1])#set($b = [1])#foreach($i in [1..60])#set($a = [$a, $a])#set($b = [$b, $b])#end';
const long = '#set($s = "x")#set($s = $s.repeat(20000))';

test.each([
  ['limits.collection.size', '#set($l = [1..2000000000])'],
  ['limits.collection.size', `#set($l = [1])${forever('$l.addAll($l)')}`],
  ['limits.string.length', '#set($s = "x")#foreach($i in [1..64])#set($s = "$s$s")#end'],
  ['limits.string.length', '#set($s = "<")#foreach($i in [1..64])#set($s = $s + $s)#end'],
  ['limits.string.length', '#set($s = "x")#foreach($i in [1..64])#set($s = $s.concat($s))#end'],
  ['limits.string.length', '#set($s = "xx")$s.repeat(2000000000)'],
  ['limits.string.length', `${long}$s.replace("x", $s)`],
  ['limits.string.length', `${long}$s.replaceAll(".", $s)`],
  ['limits.string.length', `${long}$s.join($s, $s.split(""))`],
  ['limits.output.length', `${long}${forever('$s')}`],
  ['limits.integer.digits', `#set($n = 3)${forever('#set($n = $n * $n)')}`],
  ['limits.nesting', `#set($x = ${'('.repeat(50_000)}1${')'.repeat(50_000)})`],
  ['limits.nesting', `#set($x = ${'['.repeat(50_000)})`],
  ['limits.nesting', `#set($x = 1${' + 1'.repeat(50_000)})`],
  ['limits.nesting', `#if(${'!'.repeat(50_000)}$a)#end`],
  ['limits.nesting', '#if(true)'.repeat(50_000)],
  ['limits.nesting', '$a.b('.repeat(50_000)],
  ['limits.nesting', "#set($c = '#evaluate($c)')#evaluate($c)"],
  ['velocimacro.max.depth', '#macro(m)#m()#end#m()'],
])('by default, %s stops runaway %#', (property, template) => {
  for (const dialect of DIALECTS) {
    const hint = expect.stringContaining(property);
    expect(failure(template, {}, { escape: true, dialect })).toMatchObject({ line: 1, hint });
  }
});

test.each([
  ['limits.integer.digits', '#set($n = "1e999999999" - 1)'],
  ['limits.integer.digits', '#set($n = "1e-999999999" * 1)$n.toPlainString()'],
  ['limits.integer.digits', '#set($n = "1" * 1)$n.setScale(2000000000)'],
  ['limits.integer.digits', `#set($n = "1.1")${forever('#set($n = $n * $n)')}`],
  ['limits.integer.digits', '#set($s = "7")#if($s.repeat(5000000) > 1)#end'],
  ['limits.nesting', '${a|'.repeat(50_000)],
  ['limits.nesting', `#set($x = ${'-('.repeat(50_000)})`],
  ['velocimacro.max.depth', '#macro(m $a=1)#m()#end#m()'],
])('by default, %s stops runaway %# of Velocity 2', (property, template) => {
  expect(failure(template, {}, { dialect: '2' })).toMatchObject({ line: 1, hint: expect.stringContaining(property) });
});

test('a default value that calls its own macro is a clear error', () => {
  expect(failure('#macro(m $a="#m()")#end#m()', {}, { dialect: '2' }).message).toMatch(/nest too deeply/);
});

test('a loop over a huge range is bounded by its size in 1.7, and by its steps in Velocity 2', () => {
  const [template, properties] = ['#foreach($i in [1..2000000000])#end', { 'limits.steps': 1000 }];
  expect(failure(template).hint).toContain('limits.collection.size');
  expect(failure(template, {}, { dialect: '2', properties }).hint).toContain('limits.steps');
});

test.each([
  forever(''),
  `${doubled}$a`,
  `${doubled}#if($a == $b)#end`,
  `${doubled}$a.hashCode()`,
  '#macro(m)$bodyContent#end#@m()$bodyContent$bodyContent#end',
  '#parse("twice.vm")',
  `${long}#set($l = [])#foreach($i in [1..100])$l.add("$s$i")#end`,
  `${long}#foreach($i in [1..500])#set($t = $s.toUpperCase())#end`,
])('the step budget stops runaway %#', (template) => {
  const options = { properties: { 'limits.steps': 100_000 }, files: { 'twice.vm': '#parse("twice.vm")'.repeat(4) } };
  for (const dialect of DIALECTS)
    expect(failure(template, {}, { ...options, dialect }).message).toContain('more than 100,000 steps');
});

test('with the limits lifted, a full stack is still a clear error', () => {
  const properties = { 'velocimacro.max.depth': -1, 'limits.nesting': 0 };
  expect(failure('#macro(m)#m()#end#m()', {}, { properties }).message).toMatch(/nest too deeply/);
  expect(failure(`#set($x = ${'('.repeat(200_000)})`, {}, { properties }).message).toMatch(/nests too deeply/);
  expect(failure(`#set($x = 1${'+1'.repeat(200_000)})`, {}, { properties }).message).toMatch(/nests too deeply/);
  expect(failure('#set($a = [])#set($b = [$a])$a.add($b)$a').message).toMatch(/nest too deeply/);
});

test('a limit can be lowered, and holds exactly', () => {
  const options = { properties: { 'limits.output.length': 3, 'limits.collection.size': 3 } };
  expect(render('#foreach($i in [1..3])$i#end', {}, options)).toBe('123');
  expect(failure('1234', {}, options).message).toContain('more than 3 characters');
  expect(failure('#set($l = [1..4])', {}, options).message).toContain('more than 3 items');
});

test('heavy but real work is far within the limits', () => {
  const pages = Array.from({ length: 40_000 }, (_, index) => ({ url: `/post-${index}/`, tag: `t${index % 200}` }));
  const template = `#set($all = "")#set($tags = [])
    #foreach($p in $pages)#set($all = "$all<li>$p.url</li>")#if(!$tags.contains($p.tag))#set($x = $tags.add($p.tag))#end#end
    $tags.size() $all.length()`;
  expect(render(template, { pages }, { escape: true }).trim()).toBe('200 828890');
  expect(render(`${'#if(true)'.repeat(400)}x${'#end'.repeat(400)}`)).toBe('x');
});
