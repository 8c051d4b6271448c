import { execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, onTestFinished, test } from 'vitest';
import { CLI, PROJECT, readTree, vsite } from '../support/site.js';
import { tempFolder, writeFiles } from '../support/temp-folder.js';

const NPM_ENV = { ...process.env, npm_config_prefer_offline: 'true', npm_config_audit: 'false' };

/** An `sh` block is commands, a `text` block is part of a failing command's report, and any other is the file named before it. */
function blocksOf(name: string) {
  const blocks = readFileSync(join(PROJECT, 'docs', name), 'utf8').matchAll(
    /(?:`([^`\n]+)`:\n\n)?^```(\w+)\n([^]*?)^```$/gm,
  );
  return Array.from(blocks, ([, file, language, text]) => ({ file, language, text }));
}

/** Leaves the server running, as the reader does. Gives its address. */
async function startServer(cwd: string) {
  const server = spawn(process.execPath, [CLI, 'serve', '--port', '0'], { cwd, stdio: ['ignore', 'pipe', 'ignore'] });
  const ended = once(server, 'exit');
  onTestFinished(async () => void (server.kill() && (await ended)));
  for await (const line of createInterface(server.stdout)) {
    const address = /http:\/\/\S+\//.exec(line)?.[0];
    if (address) return address;
  }
  throw new Error('The server ended without printing its address.');
}

/** Does what a page of the docs says, in a new folder. */
async function follow(name: string) {
  const blocks = blocksOf(name);
  let cwd = tempFolder();
  let address = '';
  for (const [index, { file, language, text }] of blocks.entries()) {
    if (language === 'text') continue;
    if (language !== 'sh') {
      expect(file, text).toBeDefined();
      writeFiles(cwd, { [file]: text });
      continue;
    }
    const report = blocks[index + 1]?.language === 'text' ? blocks[index + 1].text.trimEnd().split('\n') : [];
    for (const line of text.trimEnd().split('\n')) {
      const [command, ...args] = line.split(' ');
      if (command === 'cd') cwd = join(cwd, args[0]);
      else if (line === 'vsite serve') address = await startServer(cwd);
      else if (command === 'npm') execSync(line, { cwd, stdio: 'pipe', env: NPM_ENV });
      else {
        expect(command).toBe('vsite');
        const { status, stderr } = vsite(args, cwd);
        expect(status, `${line}\n${stderr}`).toBe(report.length > 0 ? 1 : 0);
        for (const words of report) expect(stderr.replaceAll('\\', '/')).toContain(words);
      }
    }
  }
  return { built: readTree(join(cwd, '_site')), address };
}

test('the tutorial works as it is written', async () => {
  const { built, address } = await follow('tutorial.md');
  expect(built['posts/herons/index.html']).toMatch(/masthead[^]*Herons &amp; egrets[^]*salt marsh[^]*\/notes\/about\//);
  expect(built['tally/index.html']).toMatch(/<ul>\s*<li>Little egret: 12<\/li>\s*<\/ul>/);
  expect(Object.keys(built)).toEqual(expect.arrayContaining(['feed.xml', 'sitemap.xml', 'tags/birds/index.html']));
  const served = async () => (await fetch(`${address}tally/`)).text();
  await expect.poll(served, { timeout: 30_000 }).toContain('Little egret: 12');
});

test(
  'the guide for theme authors ends in a site that has the theme from its tarball',
  { timeout: 600_000 },
  async () => {
    const { built } = await follow('theme-guide.md');
    const html = built['kiln/index.html'];
    expect(html).toMatch(/<meta name="description"[^]*<meta name="generator"/);
    expect(html).toMatch(/class="external">cone chart<\/a>[^]*<figcaption>The kiln<\/figcaption>[^]*Cups: 12/);
    expect(html).toContain('About 10 words');
    expect(built['series/firing/index.html']).toContain('Kiln');
    const [style, script] = ['css', 'js'].map(
      (type) => built[new RegExp(`/(assets/${type}/slate-\\w+\\.${type})`).exec(html)![1]],
    );
    expect(script).toContain('showModal');
    expect(built[`assets/${/url\("?\.\.\/(files\/inter-latin-400[^")]+woff2)/.exec(style)![1]}`]).toMatch(/^wOF2/);
  },
);
