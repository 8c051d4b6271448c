import { symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test, vi } from 'vitest';
import { renderCommand } from '../../src/cli/commands/render.js';
import { reportFault } from '../../src/base/diagnostics/fault.js';
import { vsite } from '../support/site.js';
import { tempFolder } from '../support/temp-folder.js';

/** Runs the command on paths within `dir`. Each diagnostic is given as `file:line message`. */
async function render(dir, file, { dialect, ...options } = {}) {
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  const problems = [];
  const report = ({ file, line = '', message }) => problems.push(`${relative(dir, file)}:${line} ${message}`);
  const paths = Object.fromEntries(Object.entries(options).map(([key, name]) => [key, join(dir, name)]));
  try {
    await renderCommand(file.startsWith('./') ? join(dir, file) : file, { ...paths, dialect }, report).catch((thrown) =>
      reportFault(thrown, report),
    );
    return { output: write.mock.calls.map(([text]) => text).join(''), problems };
  } finally {
    write.mockRestore();
  }
}

const printed = (output) => ({ output, problems: [] });
const failed = (problem) => ({ output: '', problems: [expect.stringMatching(problem)] });

test('it neither escapes nor warns, and has the tools', async () => {
  const dir = tempFolder({ 't.vm': '$a $missing $esc.html($a) $math', 'd.json': '{"a": "<é>", "math": "A+"}' });
  expect(await render(dir, './t.vm', { data: 'd.json' })).toEqual(printed('<é> $missing &lt;&eacute;&gt; A+'));
});

test('it has the clock', async () => {
  const dir = tempFolder({ 't.vm': '$date.date.after("2024-01-01")' });
  expect(await render(dir, './t.vm')).toEqual(printed('true'));
});

test.each([
  ['d.json', '{"m": {"l": [1]}}', '#set($ok = $m.l.add(2))#set($m.k = 3)$m', '{l=[1, 2], k=3}'],
  ['d.json', '{"d": "2024-03-01"}', '$d.substring(0, 4) $date.format("d MMM", $d)', '2024 1 Mar'],
  ['d.yaml', 'd: 2024-03-01\nprice: 9.50', '$d.format("d MMM") $price', '1 Mar 9.50'],
  ['d.toml', '[a]\nb = 1', '$a.b', '1'],
  ['d.csv', 'name,n\nx,1\ny,2\n', '$data[1].name $math.getTotal($data, "n")', 'y 3'],
  ['d.yaml', '', 'a', 'a'],
])('data from %s: %s', async (name, data, template, output) => {
  const dir = tempFolder({ 't.vm': template, [name]: data });
  expect(await render(dir, './t.vm', { data: name })).toEqual(printed(output));
});

test("files and the macro library come from the template's folder", async () => {
  const dir = tempFolder({
    'in/t.vm': '#parse("parts/p.vm") #include("raw.txt")',
    'in/parts/p.vm': '#hi("you")',
    'in/raw.txt': '$raw',
    'in/VM_global_library.vm': '#macro(hi $who)Hi $who#end',
  });
  expect(await render(dir, './in/t.vm')).toEqual(printed('Hi you $raw'));
});

test("the loader's paths count from the properties file, and the first wins", async () => {
  const dir = tempFolder({
    'conf/v.properties': 'file.resource.loader.path = ../a, ../b\nvelocimacro.library = lib.vm',
    'a/x.vm': 'a',
    'b/x.vm': 'b',
    'b/lib.vm': '#macro(m)m#end',
    'b/by-name.vm': '#parse("x.vm")#m()',
  });
  const options = { properties: 'conf/v.properties' };
  expect(await render(dir, './b/by-name.vm', options)).toEqual(printed('am'));
  expect(await render(dir, 'by-name.vm', options)).toEqual(printed('am'));
});

test.each(['../secret.txt', 'link.txt'])('%s, outside the root, is refused', async (name) => {
  const dir = tempFolder({ 'in/t.vm': `#include("${name}")`, 'secret.txt': 'secret' });
  symlinkSync(join(dir, 'secret.txt'), join(dir, 'in/link.txt'));
  expect(await render(dir, './in/t.vm')).toEqual(failed(/t\.vm:1 .*outside the template root/));
});

test.each([
  [{ 't.vm': null }, /^t\.vm: /],
  [{ 't.vm': 'a\n#if(' }, /^t\.vm:2 /],
  [{ 'd.json': '{\n"a" 1}' }, /^d\.json:2 /],
  [{ p: 'runtime.references.strict = true' }, /^t\.vm:2 .*\$b/],
  [{ p: '\nruntime.references.strict = maybe' }, /^p:2 .*true or false/],
  [{ p: 'file.resource.loader.path = nowhere' }, /^p:1 There is no folder "nowhere"/],
])('a fault has its place, and nothing is printed: %o', async (files, problem) => {
  const dir = tempFolder({ 't.vm': 'a\n$b', 'd.json': '{}', p: '', ...files });
  expect(await render(dir, './t.vm', { data: 'd.json', properties: 'p' })).toEqual(failed(problem));
});

test('with the dialect 2, it renders as Velocity 2 does, and knows its name for the path', async () => {
  const dir = tempFolder({
    'v.properties': 'resource.loader.file.path = templates',
    'templates/t.vm': '  #m()\n${nope|"b"}',
    'templates/velocimacros.vtl': '#macro(m $a="a")$a#end',
  });
  expect(await render(dir, 't.vm', { dialect: '2', properties: 'v.properties' })).toEqual(printed('ab'));
});

test('syntax of Velocity 2 names the option that turns it on', () => {
  const dir = tempFolder({ 't.vm': '${nope|"b"}' });
  expect(vsite(['render', 't.vm'], dir).stderr).toContain('add --dialect 2 to the command');
  expect(vsite(['render', 't.vm', '--dialect', '2'], dir).stdout).toBe('b');
});
