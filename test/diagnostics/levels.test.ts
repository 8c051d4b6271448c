import { describe, expect, test } from 'vitest';
import { check, type Diagnostic } from '../../src/index.js';
import { eventually, served, started } from '../server/support.js';
import { config, page, readTree, site } from '../support/site.js';

const levels = (warnings: unknown) => ({ 'site.config.ts': config({ warnings }) });
const kinds = (diagnostics: readonly Diagnostic[]) => diagnostics.map(({ severity, code }) => `${severity} ${code}`);
/** One warning while the site is read, and one while it is rendered. */
const TWO_WARNINGS = {
  'content/a.md': page('title: A\nlayout: gone'),
  'content/b.md': page('url: /c/'),
};
const BROKEN_LINK = { 'content/a.md': page('title: A', '[x](gone.md)') };
const DOUBTFUL_CSV = { 'data/a.csv': 'a,,b\n1,2,3\n' };

describe('the config', () => {
  test.each([
    [{ 'foriegn-syntax': 'off' }, /"warnings\.foriegn-syntax" is not a config key\. Did you mean "foreign-syntax"\?/],
    [{ all: 'off' }, /"warnings\.all" is not a config key\. The keys here are the codes of warnings/],
    [{ 'template-syntax': 'off' }, /"template-syntax" is always an error/],
    [{ 'broken-link': 'warn' }, /"warnings\.broken-link" must be "off", "warning" or "error", not "warn"/],
    [['broken-link'], /"warnings" must be an object, not a list/],
  ])('refuses %j', (warnings, pattern) => site(levels(warnings)).reports(false, pattern));

  test('places an unknown code at its key', () =>
    site({ 'site.config.ts': "export default {\n  warnings: {\n    'brokn-link': 'off',\n  },\n};" }).reports(
      false,
      /^error site\.config\.ts:3:/,
    ));
});

describe('a build', () => {
  test('passes --strict where its warnings are off', async () => {
    await site({ ...TWO_WARNINGS, ...levels({ 'unknown-layout': 'off', 'foreign-front-matter': 'off' }) }).build({
      strict: true,
    });
  });

  test('fails on a raised warning, and writes nothing', async () => {
    const s = site({ ...TWO_WARNINGS, ...levels({ 'unknown-layout': 'error', 'foreign-front-matter': 'warning' }) });
    const { ok, diagnostics } = await s.attempt();
    expect(kinds(diagnostics).sort()).toEqual(['error unknown-layout', 'warning foreign-front-matter']);
    expect([ok, s.has('/')]).toEqual([false, false]);
  });

  test('keeps an error whose code is off', async () => {
    const s = site({ 'content/2024-02-31-a.md': 'A', ...levels({ 'invalid-date': 'off' }) });
    expect(kinds((await s.attempt()).diagnostics)).toEqual(['error invalid-date']);
  });

  test('does not take a raised warning in the data for broken data', async () => {
    const s = site({ ...DOUBTFUL_CSV, ...BROKEN_LINK, ...levels({ 'ambiguous-csv': 'error' }) });
    expect(kinds((await s.attempt()).diagnostics)).toEqual(['error ambiguous-csv', 'error broken-link']);
  });

  test('leaves out the raised warnings that only follow from broken data', async () => {
    const s = site({
      'data/a.json': '{',
      'theme/layouts/list.vm': '$data.a.b',
      ...levels({ 'undefined-reference': 'error' }),
    });
    expect(kinds((await s.attempt()).diagnostics)).toEqual(['error invalid-data']);
  });

  test('applies the levels to a fault of the config itself', async () => {
    const settings = { url: undefined, feeds: { 'rss.xml': 'rss' }, warnings: { 'missing-url': 'warning' } };
    const { ok, diagnostics } = await site({ 'site.config.ts': config(settings) }).attempt();
    expect([ok, ...kinds(diagnostics)]).toEqual([true, 'warning missing-url']);
  });

  test.each([
    ['foreign-output', { '_site/b/index.html': 'mine' }],
    ['damaged-manifest', { '_site/.vsite-manifest.json': '{' }],
    ['reserved-name', { 'content/x..vm': page('permalink: /.vsite-x') }],
  ])('leaves the output as it was where %s is raised', async (code, files) => {
    const s = site({ 'content/a.md': 'A', ...levels({ [code]: 'error' }) });
    await s.build();
    s.remove('content/a.md');
    s.write({ 'content/b.md': 'B', ...files });
    const before = readTree(s.path('_site'));
    const { ok, diagnostics } = await s.attempt();
    expect([ok, ...kinds(diagnostics)]).toEqual([false, `error ${code}`]);
    expect(readTree(s.path('_site'))).toEqual(before);

    s.write(levels({ [code]: 'off', 'foreign-output': 'off' }));
    await s.build({ strict: true });
    expect(s.out('/b/')).toContain('<p>B</p>');
  });
});

test.each([
  ['off', []],
  ['error', ['error broken-link', 'error broken-link']],
])('check has its own findings and those of the build at the level %s', async (level, expected) => {
  const { dir } = site({ 'content/a.md': '[x](gone.md) [y](/gone/)', ...levels({ 'broken-link': level }) });
  const { ok, diagnostics } = await check({ dir });
  expect([ok, kinds(diagnostics)]).toEqual([level === 'off', expected]);
});

test('macros follows the levels', () => {
  const s = site({ 'theme/theme.json': '{ "parms": {} }', ...levels({ 'unused-theme-key': 'error' }) });
  expect(s.run(['macros'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/: error: .* \[unused-theme-key\]/),
  });
  s.write(levels({ 'unused-theme-key': 'off' }));
  expect(s.run(['macros'])).toMatchObject({ status: 0, stderr: '' });
});

test('serve follows the levels as the config changes', async () => {
  const s = await served({
    'theme/macros/m.vm': '#macro(m)$page.titel#end',
    'content/a.md': page('title: A', '#m()'),
    ...levels({ 'undefined-reference': 'warning' }),
  });
  await eventually(() => kinds(s.told)).toEqual(['warning undefined-reference']);
  s.write(levels({ 'undefined-reference': 'error' }));
  await eventually(() => kinds(s.told)).toEqual(['warning undefined-reference', 'error undefined-reference']);
  const htmlOfA = async () => (await s.get('/a/')).text();
  for (const html of [await htmlOfA(), await htmlOfA()])
    expect(html).toMatch(/^\[A\]\$page.titel.*\[undefined-reference\]/s);
  s.write(levels({ 'undefined-reference': 'off' }));
  await eventually(htmlOfA).not.toContain('undefined-reference');
  await eventually(() => s.fixed).toHaveLength(1);
  expect(s.told).toHaveLength(2);
});

test('--watch follows the levels as the config changes', async () => {
  const s = site({ ...BROKEN_LINK, ...levels({ 'broken-link': 'warning' }) });
  const run = started(['build', '--watch', '--strict'], s.dir);
  await run.says(/1 warning under --strict[^]*Watching/);
  s.write(levels({ 'broken-link': 'error' }));
  await run.says(/error: .*\[broken-link\][^]*Build failed with 1 error/);
  s.write(levels({ 'broken-link': 'off' }));
  await run.says(/Built 2 pages/);
  expect(s.has('/a/')).toBe(true);
});
