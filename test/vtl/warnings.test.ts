import { expect, test } from 'vitest';
import { SourceText } from '../../src/base/diagnostics/source-text.js';
import { Runtime } from '../../src/vtl/host.js';
import { run } from './support.js';

const context = { page: { title: 'T', summary: null, tags: ['a'] }, name: 'x', n: 1, zero: 0 };
const card = '#macro(card $title $link $note)$title#if($link)$link#end$!note#end';
const files = { 'VM_global_library.vm': card, 'self.vm': '#parse("self.vm")' };
const warningsOf = (text: string) => run(text, context, { files }).warnings;

test.each([
  ['$pgae.title', '$pgae is undefined', 'Did you mean $page?'],
  ['#set($total = 1)$totl', '$totl is undefined', 'Did you mean $total?'],
  ['#macro(m $item)$itme#end#m(1)', '$itme is undefined', 'Did you mean $item?'],
  ['$page.titel.trim()', '$page.titel is undefined: $page has no key "titel"', 'Did you mean $page.title?'],
  ['$page.summary', '$page.summary is null', '$!page.summary'],
  ['$page.tags.length', 'is a list, which has no property "length"', 'Did you mean $page.tags.size()?'],
  ['$page.getTitle()', 'has no method "getTitle"', 'Did you mean $page.title?'],
  ['$name.toUppercase()', 'has no method "toUppercase"', 'Did you mean $name.toUpperCase()?'],
  ['$name.substring("1")', 'does not take these arguments', 'substring(int start) or substring(int start, int end)'],
  ['$name.html', 'has no property "html"', '${name}.html'],
  ['$name-$n', '$name- is undefined', '${name}'],
  ['#foreach($t in [1])$foreach.cuont#end', 'cuont', 'Did you mean $foreach.count?'],
  ['#crad("a")', 'Unknown macro #crad', 'Did you mean #card?'],
  ['#@crad("a")b#end', 'Unknown macro #@crad', 'Did you mean #@card?'],
  ['#if(true)#elsif($n)#end', 'Unknown macro #elsif', 'Did you mean #elseif?'],
  ['#card(1 2 3 4)', '#card takes 1 to 3 arguments, but this call has 4', '#card($title $link $note)'],
  ['#parse("self.vm")', 'skipped', 'directive.parse.max.depth'],
  ['#parse($page.nope)', '$page.nope has no value', '#if($page.nope)'],
  ['#foreach($t in $name)#end', '$name is a string', '[$name]'],
  ['#foreach($t in $pgae.tags)#end', '$pgae is undefined', 'Did you mean $page?'],
  ['#set($x = $name.slice(1))', 'has no method "slice"', 'substring'],
  ['#set($x = $name * 2)', '* needs two numbers, but has a string and an integer', 'parseInt($name)'],
  ['#set($x = $n / $zero)', 'Division by zero', '#if($zero != 0)'],
  ['#set($name.x = 1)', 'Cannot set $name.x', 'a variable of your own'],
  ['#set($nope.x = 1)', '$nope has no value', '#set($nope = {})'],
  ['#set($x = $n + $nope)', 'an integer and null', '$nope has no value'],
  ['#set($x = $name + $nope)', 'joins its name', '$!'],
  ['#set($x = [1..$nope])', 'This range is null', '$nope has no value'],
  ['#include($nope)', '#include has no file', '#if($nope)'],
  ['#foreach($i in $n)#end', '$n is an integer', '[1..$n]'],
  ['#nothingLikeIt()', 'Unknown macro', '#[[#nothingLikeIt]]#'],
  ['$name.toUpper()', 'has no method', '$name.toUpperCase()'],
  ['$name.equalsIgnore("x")', 'has no method', '$name.equalsIgnoreCase()'],
  ['$name.frobnicate()', 'has no method', 'Its methods include length, '],
  ['$page.tags.includes("a")', 'has no method', '$page.tags.contains(…)'],
  ['$page.tags.push("a")', 'has no method', '$page.tags.add(…)'],
  ['$page.tags.join(", ")', 'has no method', '#foreach($item in $page.tags)'],
  ['$page.tags.first', 'has no property', '$page.tags[0]'],
  ['#if($name < "y")#end', 'cannot compare a string with a string', 'compareTo'],
  ['#set($x = $page.nope || "default")', 'true or false', '$display.alt($page.nope, "default")'],
  ['#if($page.nope || "default")#end', 'always counts as false', 'true or false'],
  ['#macro(m)#end#macro(m)#end', 'the one at main.vm:1:1 came first', 'another name'],
  ['#define($d)$d#end$d', 'prints itself', '#set('],
])('%s warns', (template, message, hint) => {
  const warnings = warningsOf(template);
  expect(warnings).toMatchObject([{ severity: 'warning', line: 1, message: expect.stringContaining(message) }]);
  expect(warnings[0].message).toMatch(/^[^a-z].*\.$/);
  expect(warnings[0].hint).toContain(hint);
});

test.each([
  '$!nope $!page.nope $!page.summary \\$nope',
  '#if($page.nope)#end #if($page.nope > 1)#end #set($x = $page.nope) #foreach($t in $page.nope)#end',
  'color: #fff; <a href="#top"> url(#grad) #travel (2 photos) $5 $(x)',
  '#card("a") #card("a" "b") #card("a" $page.nope)',
])('%s does not warn', (template) => {
  expect(warningsOf(template)).toEqual([]);
});

test('too few arguments warn, and the parameter still sees the outer variable', () => {
  const { output, warnings } = run('#card()', { title: 'outer' }, { files });
  expect(output).toBe('outer');
  expect(warnings).toMatchObject([{ message: '#card takes 1 to 3 arguments, but this call has 0.' }]);
});

test("an argument with no value is the caller's mistake", () => {
  expect(warningsOf('#card($page.titel)')).toMatchObject([
    { file: 'main.vm', column: 7, hint: 'Did you mean $page.title?' },
  ]);
});

test('a repeated warning is built once, and is still told to each report', () => {
  const template = new Runtime().compile(new SourceText('a.vm', '$nope'));
  const seen: unknown[] = [];
  for (let count = 0; count < 2; count++) template.render({}, { report: (warning) => seen.push(warning) });
  expect(seen).toHaveLength(2);
  expect(seen[1]).toBe(seen[0]);
});
