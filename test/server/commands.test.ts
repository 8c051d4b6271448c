import { chmodSync, existsSync, readFileSync, renameSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { config, page, site } from '../support/site.js';
import { clientOf, eventually, started } from './support.js';

describe('vsite serve', () => {
  test('tells of errors and their fixing, and ends cleanly on Ctrl-C', async () => {
    const s = site({ 'content/a.vm': '#if(' });
    const command = started(['serve', '--port', '0'], s.dir);
    const { until } = clientOf(await command.url());
    await command.says(/content.a\.vm:1:\d+: error/);
    s.write({ 'content/a.vm': 'fine' });
    await until('/a/', /^200/);
    await command.says(/content.a\.vm changed[^]*All errors are fixed/);
    expect(await command.interrupt()).toBe(0);
  });

  test("outlives what the user's code throws later", async () => {
    const later = `setTimeout(() => { throw new Error('late throw'); }); Promise.reject(new Error('late rejection'));`;
    const s = site({ 'site.config.ts': `${later}\nsetInterval(() => {}, 1000);\n${config()}`, 'content/a.md': 'a' });
    const command = started(['serve', '--port', '0'], s.dir);
    await command.says(/late throw[^]*site\.config\.ts:1/);
    await command.says(/late rejection/);
    await clientOf(await command.url()).until('/a/', /^200/);
    expect(await command.interrupt()).toBe(0);
  });

  test.skipIf(process.platform === 'win32')('--open hands the address to the browser', async () => {
    const s = site({ browser: '#!/bin/sh\necho "$1" > opened' });
    chmodSync(s.path('browser'), 0o755);
    const url = await started(['serve', '--port', '0', '--open'], s.dir, { BROWSER: s.path('browser') }).url();
    await eventually(() => existsSync(s.path('opened')) && readFileSync(s.path('opened'), 'utf8')).toBe(`${url}\n`);
  });

  test.each([
    [['serve', '--port', 'http'], 2, /from 0 to 65535/],
    [['serve', 'nowhere'], 1, /no such folder/],
    [['build', 'nowhere', '--watch'], 1, /no such folder/],
  ])('%j exits with %i', (args, code, message) => {
    const { status, stderr } = site().run(args);
    expect(stderr).toMatch(message);
    expect(status).toBe(code);
  });
});

test('vsite build --watch builds after each change, and keeps the last good output', async () => {
  const s = site({ 'content/a.md': page('title: One'), 'content/b.md': 'b' });
  const command = started(['build', '--watch'], s.dir);
  await command.says(/Built[^]*Watching/);
  expect(s.out('/a/')).toBe('[One]');

  s.write({ 'content/a.md': page('tags: [') });
  await command.says(/a\.md:\d+[^]*Build failed/);
  expect(s.out('/a/')).toBe('[One]');

  s.remove('content/b.md');
  await command.says(/b\.md changed\.\n[^]*Build failed/);
  s.write({ 'content/a.md': page('title: Two') });
  await command.says(/All errors are fixed\.\nBuilt/);
  expect(s.out('/a/')).toBe('[Two]');
  expect(s.has('/b/')).toBe(false);
  expect(await command.interrupt()).toBe(0);
  expect(command.log().match(/: error: /g)).toHaveLength(1);
  expect(command.log()).not.toMatch(/_site.* changed/);
});

test('vsite build --watch tells of a warning once, although its line moves and other files change', async () => {
  const s = site({
    'site.config.ts': config({ warnings: { 'broken-link': 'warning' } }),
    'content/a.md': '[x](gone.md)',
    'content/b.md': 'b',
  });
  const command = started(['build', '--watch'], s.dir);
  await command.says(/gone\.md[^]*Watching/);
  s.write({ 'content/a.md': 'First.\n\n[x](gone.md)' });
  await command.says(/a\.md changed\.\nBuilt.*1 warning/);
  s.write({ 'content/b.md': '[y](lost.md)' });
  await command.says(/Built.*2 warnings/);
  await command.says(/b\.md:1:\d+: warning/);
  expect(command.log().match(/: warning: /g)).toHaveLength(2);
});

test('vsite build --watch sums up once for a renamed folder', async () => {
  const s = site({ 'content/a/x.md': 'x' });
  const command = started(['build', '--watch'], s.dir);
  await command.says(/Watching/);
  renameSync(s.path('content/a'), s.path('content/b'));
  await command.says(/removed/);
  await sleep(300);
  expect(command.log()).not.toMatch(/^Built.*\nBuilt.*\(0 files written/m);
});
