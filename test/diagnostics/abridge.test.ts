import { expect, test } from 'vitest';
import { abridge } from '../../src/base/diagnostics/abridge.js';
import { error, warning } from '../../src/base/diagnostics/diagnostic.js';
import { errorsHtml } from '../../src/serve/own-pages.js';
import { started } from '../server/support.js';
import { config, page, site } from '../support/site.js';

const times = <Item>(count: number, make: (index: number) => Item) =>
  Array.from({ length: count }, (_, index) => make(index));
const links = (count: number) => times(count, (index) => warning('broken-link', 'Same.', { at: `${index % 7}.md` }));
const MANY = {
  'site.config.ts': config({ warnings: { 'broken-link': 'warning', 'unknown-layout': 'warning' } }),
  ...Object.fromEntries(times(40, (index) => [`content/${index}.md`, '[x](gone.md)'])),
  'content/z.md': page('layout: gone'),
};
const COUNT = '… and 35 more warnings [broken-link] in 35 files. Use --verbose to see all.';
const headlines = (text: string) => text.match(/: warning: .* \[[a-z-]+\]$/gm) ?? [];

test('ten of a kind are all shown, and eleven are five and a count', () => {
  expect(abridge(links(10))).toEqual({ shown: links(10), counts: new Map() });
  const { shown, counts } = abridge(links(11));
  expect(shown).toEqual(links(5));
  expect(counts.get(shown[4]!)).toBe('… and 6 more warnings [broken-link] in 6 files.');
});

test('a rare message is among the examples', () => {
  const { shown } = abridge([...links(300), warning('broken-link', 'Rare.')]);
  expect(shown.map(({ message }) => message)).toEqual([...times(4, () => 'Same.'), 'Rare.']);
});

test('kinds that are always errors are all shown', () => {
  expect(abridge(times(30, () => error('template-syntax', 'Bad.'))).shown).toHaveLength(30);
});

test('the overlay counts all, and has room for another error after hundreds of raised warnings', () => {
  const html = errorsHtml([...times(300, () => error('broken-link', 'Gone.')), error('template-syntax', 'Bad.')]);
  expect(html.match(/(?<=\[)[a-z-]+(?=\])/g)).toEqual([...times(5, () => 'broken-link'), 'template-syntax']);
  expect(html).toMatch(/<h1>301 errors<[^]*295 more errors/);
});

test.each(['build', 'check'])('%s shows examples and true totals, and all with --verbose', (command) => {
  const s = site(MANY);
  const [short, long] = [s.run([command]), s.run([command, '--verbose'])];
  expect([headlines(short.stderr).length, headlines(long.stderr).length]).toEqual([6, 41]);
  expect([short.stderr.includes(COUNT), long.stderr.includes('--verbose')]).toEqual([true, false]);
  for (const { stdout, stderr } of [short, long]) expect(stdout + stderr).toContain('41 warnings');
});

test.each([
  ['serve', '--port', '0'],
  ['build', '--watch'],
])('%s %s shows examples, and all with --verbose', async (...args) => {
  const [short, long] = [started(args, site(MANY).dir), started([...args, '--verbose'], site(MANY).dir)];
  await short.says(/35 more warnings/);
  for (const run of [short, long]) await run.says(/\[unknown-layout\]/);
  await long.says(/(?:\[broken-link\][^]*?){40}/);
  expect([headlines(short.log()).length, headlines(long.log()).length]).toEqual([6, 41]);
});

test('the API and the JSON keep all', async () => {
  const s = site(MANY);
  expect((await s.attempt()).diagnostics).toHaveLength(41);
  expect(JSON.parse(s.run(['check', '--format', 'json']).stdout).diagnostics).toHaveLength(41);
});
