import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, onTestFinished, test } from 'vitest';
import { CLI, PROJECT, readTree, vsite } from '../support/site.js';
import { tempFolder, writeFiles } from '../support/temp-folder.js';

/** An `sh` block is commands, a `text` block is part of a failing command's report, and any other is the file named before it. */
const BLOCKS = [
  ...readFileSync(join(PROJECT, 'docs/tutorial.md'), 'utf8').matchAll(/(?:`([^`\n]+)`:\n\n)?^```(\w+)\n([^]*?)^```$/gm),
].map(([, file, language, text]) => ({ file, language, text }));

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

test('the tutorial works as it is written', async () => {
  let cwd = tempFolder();
  let address = '';
  for (const [index, { file, language, text }] of BLOCKS.entries()) {
    if (language === 'text') continue;
    if (language !== 'sh') {
      expect(file, text).toBeDefined();
      writeFiles(cwd, { [file]: text });
      continue;
    }
    const report = BLOCKS[index + 1]?.language === 'text' ? BLOCKS[index + 1].text.trimEnd().split('\n') : [];
    for (const line of text.trimEnd().split('\n')) {
      const [command, ...args] = line.split(' ');
      if (command === 'cd') cwd = join(cwd, args[0]);
      else if (line === 'vsite serve') address = await startServer(cwd);
      else {
        expect(command).toBe('vsite');
        const { status, stderr } = vsite(args, cwd);
        expect(status, `${line}\n${stderr}`).toBe(report.length > 0 ? 1 : 0);
        for (const words of report) expect(stderr.replaceAll('\\', '/')).toContain(words);
      }
    }
  }

  const built = readTree(join(cwd, '_site'));
  expect(built['posts/herons/index.html']).toMatch(/masthead[^]*Herons &amp; egrets[^]*salt marsh[^]*\/notes\/about\//);
  expect(built['tally/index.html']).toMatch(/<ul>\s*<li>Little egret: 12<\/li>\s*<\/ul>/);
  expect(Object.keys(built)).toEqual(expect.arrayContaining(['feed.xml', 'sitemap.xml', 'tags/birds/index.html']));
  const served = async () => (await fetch(`${address}tally/`)).text();
  await expect.poll(served, { timeout: 30_000 }).toContain('Little egret: 12');
});
