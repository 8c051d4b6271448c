import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { listFiles } from '../../src/content/files.js';
import { ignore } from '../../src/base/diagnostics/diagnostic.js';
import { SourceText } from '../../src/base/diagnostics/source-text.js';
import { parseTolerantly } from '../../src/editor/lsp/syntax/repair.js';
import { Scanner } from '../../src/editor/lsp/syntax/scanner.js';
import { parse, readSettings, walk } from '../../src/vtl/host.js';
import { config, page, PROJECT } from '../support/site.js';
import { CURSOR, editor, RICH } from './support.js';

const filesIn = (folder: string, extension: string) =>
  listFiles(join(PROJECT, folder), { dotfiles: false }, ignore)
    .filter(({ name }) => name.endsWith(extension))
    .map(({ path }) => ({ path, text: readFileSync(path, 'utf8') }));
const TEMPLATES = ['default', 'docs', '_builtin'].flatMap((theme) => filesIn(`themes/${theme}`, '.vm'));
const PAGES = filesIn('example-site/content', '.md');
const NOISE = [
  '$',
  '#',
  '"',
  "'",
  '(',
  ')',
  '[',
  '{',
  '.',
  '\\',
  '#*',
  '#end',
  '#else',
  '${',
  '😀',
  '\r\n',
  '---\n',
  '](',
];

function seeded(state: number) {
  return (below: number) => (state = (state * 48271) % 2147483647) % below;
}

test('the scanner finds each reference that the parser finds, with the same members', () => {
  const settings = readSettings(undefined, {});
  for (const { path, text } of TEMPLATES) {
    const { tokens } = new Scanner(text, settings).scanTemplate({ start: 0, end: text.length });
    walk(parse(new SourceText(path, text)), (node) => {
      if (node.type !== 'reference') return;
      const token = tokens.find(({ sign }) => sign === node.start);
      expect([token?.name, ...token.steps.map(({ name }) => name)], `${path} ${node.source}`).toEqual([
        node.name,
        ...node.steps.map(({ name }) => name),
      ]);
    });
  }
});

test.each(['1.7', '2'] as const)(
  'in Velocity %s, no prefix of a bundled template loses its finished directives',
  (dialect) => {
    const settings = readSettings(undefined, { dialect });
    for (const { path, text } of TEMPLATES) {
      const startsIn = (statements, end: number) => {
        const starts: number[] = [];
        walk(
          statements,
          ({ type, start }) => /^(?:set|foreach|macro|if)$/.test(type) && start < end && starts.push(start),
        );
        return starts.join();
      };
      const whole = parse(new SourceText(path, text), { start: 0 }, { settings });
      // A directive may run over some lines, so only those that start four lines earlier are surely finished.
      for (let end = 0; end <= text.length; end += dialect === '2' ? 7 : 3) {
        const finished = text.slice(0, end).split('\n').slice(0, -4).join('\n').length;
        const found = parseTolerantly(new SourceText(path, text.slice(0, end)), 0, settings);
        if (startsIn(found, finished) !== startsIn(whole, finished)) expect.fail(`${path} up to ${end}`);
      }
    }
  },
);

test('no prefix, stray sign or cursor position makes a request fail', async () => {
  const below = seeded(19);
  const { type, client } = await editor(
    {
      'site.config.ts': config({ theme: 'docs' }),
      'theme/layouts/page.vm': null,
      'theme/layouts/list.vm': null,
      'content/a.md': page('title: A\ndate: 2024-03-01\ntags: [x]', '## B'),
    },
    RICH,
  );
  const files = [...TEMPLATES, ...PAGES.map(({ text }) => ({ path: 'content/b.md', text }))];
  let offered = 0;
  for (let round = 0; round < 25; round++) {
    const { path, text } = files[below(files.length)];
    for (let variant = 0; variant < 3; variant++) {
      // Half of the cursors are just after a sign, where there is most to offer.
      const signs = Array.from(text.matchAll(/[$#.("]/g), ({ index }) => index + 1);
      const cut = below(2) === 0 || signs.length === 0 ? below(text.length + 1) : signs[below(signs.length)];
      const after = ['', text.slice(cut), NOISE[below(NOISE.length)] + text.slice(cut)][variant];
      const file = type(path, text.slice(0, cut) + CURSOR + after);
      const [items] = await Promise.all([
        file.items(),
        file.references(),
        file.actions(),
        ...['hover', 'signatureHelp', 'definition', 'documentSymbol'].map((what) => file.ask(what)),
      ]).catch((thrown) => expect.fail(`${path} at ${cut}, variant ${variant}: ${thrown.message}`));
      offered += Number(items.length > 0);
      // The protocol requires an edit on one line, around the cursor.
      for (const { range } of items.map(({ textEdit }) => textEdit)) expect(range.end.line).toBe(range.start.line);
    }
    type(path, text);
  }
  expect(client.shown).toEqual([]);
  expect(offered).toBeGreaterThan(12);
});
