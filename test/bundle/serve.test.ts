import { describe, expect, onTestFinished, test } from 'vitest';
import { eventually, serving } from '../server/support.js';
import { hasChromium, launchBrowser } from '../support/browser.js';
import { bundling } from './support.js';

async function served(...args: Parameters<typeof bundling>) {
  const s = bundling(...args);
  const server = await serving({ dir: s.dir });
  const compiled = async () => server.read(/\/b\/assets[^"\s]*/.exec(await server.read('/b/a/'))![0]);
  return { ...s, ...server, compiled, becomes: (pattern: RegExp) => eventually(compiled).toMatch(pattern) };
}

test('serve follows each input, also outside the theme, and a new override', async () => {
  const s = await served(['a.ts'], {
    'theme/assets/a.ts': "import a from 'words';\nimport b from '../../lib/b';\nimport c from './c';\nlog(a, b, c);",
    'theme/assets/c.js': "export default 'c1';",
    'node_modules/words/index.js': "export default 'a1';",
    'lib/b.ts': "export default 'b1';",
  });
  const map = /sourceMappingURL=(\S+)/.exec(await s.compiled())![1];
  expect(await s.read(map)).toContain("import a from 'words'");
  for (const [name, word] of [
    ['node_modules/words/index.js', 'a2'],
    ['lib/b.ts', 'b2'],
    ['theme/assets/c.ts', 'c2'],
  ]) {
    s.write({ [name]: `export default '${word}';` });
    await s.becomes(new RegExp(word));
  }
});

test('Tailwind gains and loses a class with an edit, and starts when its config appears', async () => {
  const packages = ['postcss', 'tailwindcss', '@tailwindcss/postcss'];
  const s = await served(
    ['a.css'],
    { 'theme/assets/a.css': '@import "tailwindcss";', 'content/b.md': 'p-1' },
    packages,
  );
  s.write({ 'postcss.config.js': "export default { plugins: { '@tailwindcss/postcss': {} } };" });
  await s.becomes(/\.p-1\{/);
  s.write({ 'content/b.md': 'p-2' });
  await s.becomes(/^(?![^]*\.p-1\{)[^]*\.p-2\{/);
});

describe.skipIf(!hasChromium)('in a browser', () => {
  test('changed Sass is swapped in without a reload, and an error shows over the styled page', async () => {
    const s = await served(['a.scss'], {
      'theme/assets/a.scss': '@use "ink";\nh1 { color: ink.$ink }',
      'theme/assets/_ink.scss': '$ink: rgb(1, 1, 1);',
      'theme/layouts/page.vm': '<!doctype html><link rel="stylesheet" href="$site.asset("a.scss")"><h1>A</h1>',
    });
    const sheet = /\/b\/assets[^"]*/.exec(await s.read('/b/a/'))![0];
    expect(JSON.parse((await s.read(`${sheet}.map`)).slice(4)).sources).toEqual([
      '../theme/assets/a.scss',
      '../theme/assets/_ink.scss',
    ]);
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const tab = await browser.newPage();
    await tab.goto(`${s.server.url}a/`);
    const color = () => eventually(() => tab.evaluate(`getComputedStyle(document.querySelector('h1')).color`));
    await tab.evaluate('window.survivor = true');
    for (const ink of ['rgb(2, 2, 2)', 'rgb(3, 3, 3)']) {
      s.write({ 'theme/assets/_ink.scss': `$ink: ${ink};` });
      await color().toBe(ink);
    }
    expect(await tab.evaluate('window.survivor')).toBe(true);

    s.write({ 'theme/assets/_ink.scss': '\n$ink: $nope;' });
    await tab.getByText('Undefined variable').waitFor();
    await color().toBe('rgb(3, 3, 3)');
    s.write({ 'theme/assets/_ink.scss': '$ink: rgb(4, 4, 4);' });
    await color().toBe('rgb(4, 4, 4)');
    expect(await tab.getByText('Undefined variable').count()).toBe(0);
  });
});
