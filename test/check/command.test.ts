import { describe, expect, test } from 'vitest';
import { check } from '../../src/index.js';
import { config, page, readTree, site } from '../support/site.js';

const WARNINGS = { warnings: { 'broken-link': 'warning', 'undefined-reference': 'warning' } };
const FAULTY = {
  'site.config.ts': config(WARNINGS),
  'content/a.md': page('title: A', '[x](/gone/)'),
  'theme/layouts/page.vm': '$page.content#if(false)#parse("partials/foot.vm")#end',
  'theme/partials/foot.vm': '$site.titel',
};

describe('vsite check', () => {
  test('exits with 0 on a sound site, and writes nothing', () => {
    const sound = site({ 'content/a.md': 'Text.' });
    const before = readTree(sound.dir);
    expect(sound.run(['check'])).toMatchObject({ status: 0, stderr: '', stdout: expect.stringMatching(/^No faults/) });
    expect(readTree(sound.dir)).toEqual(before);
  });

  test('knows the resized pictures without encoding them', async () => {
    const { default: sharp } = await import('sharp');
    const picture = await sharp({ create: { width: 900, height: 9, channels: 3, background: 'teal' } })
      .png()
      .toBuffer();
    const made = site({
      'site.config.ts': config({ images: true }),
      'content/a.md': '![Pot](/pot.png)',
      'static/pot.png': picture,
    });
    const before = readTree(made.dir);
    expect(await check({ dir: made.dir })).toEqual({ ok: true, diagnostics: [] });
    expect(readTree(made.dir)).toEqual(before);
    await made.build();
    expect(made.out('/a/')).toContain('/resized/');
  });

  test('exits with 1 on a warning, and shows its place, its code and a suggestion', () => {
    const { status, stdout, stderr } = site(FAULTY).run(['check']);
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
    expect(stderr).toMatch(/foot\.vm:1:1: warning: .*\n.*\$site\.titel\n.*\^+\n {2}Did you mean \$site\.title\?/);
    expect(stderr).toMatch(/The check found 2 warnings\.\n$/);
  });

  test('--format json prints one object, whatever the config prints', () => {
    const noisy = `console.log('loading');\n${config(WARNINGS)}`;
    const { status, stdout, stderr } = site({ ...FAULTY, 'site.config.ts': noisy }).run(['check', '--format', 'json']);
    expect({ status, stderr }).toEqual({ status: 1, stderr: 'loading\n' });
    const [message, hint] = [expect.any(String), expect.any(String)];
    const call = { label: '#parse("partials/foot.vm")', file: 'theme/layouts/page.vm', line: 1, column: 24 };
    expect(JSON.parse(stdout)).toEqual({
      ok: false,
      diagnostics: [
        {
          severity: 'warning',
          code: 'broken-link',
          message,
          hint,
          fix: null,
          file: 'content/a.md',
          line: 4,
          column: 5,
          page: '/a/',
          chain: [],
        },
        {
          severity: 'warning',
          code: 'undefined-reference',
          message,
          hint,
          fix: { wrong: '$site.titel', right: '$site.title', line: 1, column: 1 },
          file: 'theme/partials/foot.vm',
          line: 1,
          column: 1,
          page: null,
          chain: [call],
        },
      ],
    });
  });

  test('--format json has the edit that a hint suggests', () => {
    const { stdout } = site({ 'content/about.md': '', 'content/a.md': 'See [us](/abuot/).' }).run([
      'check',
      '--format',
      'json',
    ]);
    expect(JSON.parse(stdout).diagnostics).toMatchObject([
      { fix: { wrong: 'abuot/', right: 'about/', line: 1, column: 11 } },
    ]);
  });

  test('--format json holds a broken config too', () => {
    const { status, stdout } = site({ 'site.config.ts': config({ titel: 'x' }) }).run(['check', '--format', 'json']);
    expect(status).toBe(1);
    expect(JSON.parse(stdout).diagnostics).toMatchObject([{ severity: 'error', file: 'site.config.ts' }]);
  });

  test('refuses an unknown format', () => {
    expect(site().run(['check', '--format', 'xml']).status).toBe(2);
  });
});

describe.each(['default', 'docs'])('the theme %s passes', (theme) => {
  const rich = {
    'content/posts/a.md': page(
      'date: 2024-03-01\ntags: [x]\nauthors: [{ name: Ann }]\nimage: pot.png\nimageAlt: Pot',
      '## One',
    ),
    'content/posts/b.md': page('date: 2024-03-02\nauthor: Bo\naliases: [/b/]', 'See [a](a.md#one).\n\n<!--more-->'),
    'content/posts/b.de.md': page('date: 2024-03-02'),
    'content/posts/pot.png': '',
    'content/guide/deep/c.md': page('weight: 1'),
    'content/404.md': 'Lost.',
  };
  test.each([
    ['an empty site', { url: undefined }, {}],
    ['one page', {}, { 'content/a.md': 'Text.' }],
    [
      'a full site under a base path',
      { url: 'https://example.org/x/', languages: { de: {} }, search: true, pageSize: 1 },
      rich,
    ],
  ])('with %s', async (_, settings, files) => {
    const made = site({ 'site.config.ts': config({ theme, ...settings }), ...files });
    made.remove('theme');
    expect(await check({ dir: made.dir })).toEqual({ ok: true, diagnostics: [] });
  });
});
