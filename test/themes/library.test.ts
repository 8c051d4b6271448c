import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { page, PROJECT, readTree } from '../support/site.js';
import { dom, themed, THEMES } from './support.js';

const templatesOf = (theme: string) =>
  Object.keys(readTree(join(PROJECT, 'themes', theme)))
    .filter((name) => name.endsWith('.vm'))
    .map((name) => readFileSync(join(PROJECT, 'themes', theme, name), 'utf8'))
    .join('\n');

const LIBRARY = THEMES.map(templatesOf).join('\n');
const MACROS = [...LIBRARY.matchAll(/(?:Example: (.*)\n \*#\n)?#macro\((\w+)/g)].map(([, example, name]) => ({
  name,
  example,
}));
const REFERENCE = readFileSync(join(PROJECT, 'docs/bundled-themes.md'), 'utf8');

test('every macro has an example in its comment and in the docs, and they all run', async () => {
  const inDocs = [...REFERENCE.matchAll(/\| `(#[^`]*)` \|$/gm)].map(([, example]) => example);
  for (const { name, example } of MACROS) {
    expect(example, name).toContain(`${name}(`);
    expect(inDocs.join()).toContain(`${name}(`);
  }
  const body = [...MACROS.map(({ example }) => example), ...inDocs].join('\n\n');
  const site = themed('docs', {
    'content/a.md': page('date: 2024-01-01\nlayout: examples', '## Heading'),
    'theme/layouts/examples.vm': body,
  });
  await site.build();
  expect(dom(site.out('/a/')).text).not.toMatch(/[$#]/);
});

test("macros neither read nor change their caller's variables", async () => {
  const names = ['title', 'caption', 'kind', 'path', 'item', 'text', 'open'];
  const calls = '#@callout("tip")#@card("C")#badge("B")#end#end #figure("a.png" "A") #pageCards([$site.home])';
  const body = `${names.map((name) => `#set($${name} = "mine")`).join('')}<div class="calls">${calls}</div>
    <p class="after">${names.map((name) => `$${name}`).join(' ')}</p>`;
  const site = themed('default', { 'content/a.vm': body });
  await site.build();
  const [html, found] = [site.out('/a/'), dom(site.out('/a/'))];
  expect(found.all('.calls')[0].text).toBe('Tip C B T');
  expect(found.all('.after')[0].text).toBe(names.map(() => 'mine').join(' '));
  expect(html.match(/mine/g)).toHaveLength(names.length);
});

test('inline macros add no space to a sentence', async () => {
  const site = themed('default', { 'content/a.md': '(#key("K")#badge("B")#picture("a.png" "A" {"width": 9}))' });
  await site.build();
  expect(site.out('/a/')).toContain(
    '<p>(<kbd>K</kbd><span class="badge">B</span><img src="/a/a.png" alt="A" loading="lazy" width="9">)</p>',
  );
});

test.each(THEMES)('each phrase of the %s theme is translated, with its slots', (theme) => {
  const written = [...templatesOf(theme).matchAll(/\$site\.translate\((["'])(.*?)\1/g)].map((match) => match[2]);
  const computed = ['Note', 'Tip', 'Warning', 'Danger', 'Tags', 'Categories', 'Page not found'];
  const read = (layer: string, code: string) =>
    JSON.parse(readFileSync(join(PROJECT, 'themes', layer, 'i18n', `${code}.json`), 'utf8'));
  for (const code of ['de', 'fr', 'es']) {
    const words = { ...read('default', code), ...read(theme, code) };
    for (const phrase of [...written, ...computed])
      expect(words[phrase]?.includes('{0}'), `${code}: ${phrase}`).toBe(phrase.includes('{0}'));
    expect([...written, ...computed]).toEqual(expect.arrayContaining(Object.keys(read(theme, code))));
  }
});
