import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { served, serving } from '../server/support.js';
import { config, page, site, vsite } from '../support/site.js';
import { tempFolder } from '../support/temp-folder.js';

describe('future: false', () => {
  const files = {
    'site.config.ts': config({ future: false, timeZone: 'Asia/Tokyo' }),
    'theme/layouts/page.vm': '$page.draft $site.mode',
    'content/2090-01-02-a/index.md': page('draft: false\ntags: [x]'),
    'content/2090-01-02-a/plan.txt': '',
    'content/2020-01-01-b.md': '',
  };
  const at = (time: string) => ({ SOURCE_DATE_EPOCH: String(Date.parse(time) / 1000) });

  test("hides a page, its files and its terms until its time in the site's zone", () => {
    const s = site(files);
    const published = () => ['/a/', '/a/plan.txt', '/tags/x/'].filter(s.has).length;
    expect(s.run(['build', '--strict'], at('2090-01-01T14:59:59Z')).status).toBe(0);
    expect(published()).toBe(0);
    s.run(['build'], at('2090-01-01T15:00:00Z'));
    expect([published(), s.out('/a/')]).toEqual([3, 'false build']);
  });

  test('shows it as a draft under serve', async () => {
    expect(await (await served(files)).read('/a/')).toBe('200 true serve');
  });

  test('refuses a time that is no number', () => {
    expect(site(files).run(['build'], { SOURCE_DATE_EPOCH: '2090-01-01' }).stderr).toMatch(
      /SOURCE_DATE_EPOCH must be whole seconds/,
    );
  });
});

describe('gitDates', () => {
  const git = (cwd: string, args: string[], date = '2020-01-01T00:00:00Z') =>
    execFileSync(
      'git',
      ['-c', 'user.name=t', '-c', 'user.email=t@example.org', '-c', 'commit.gpgSign=false', ...args],
      {
        cwd,
        env: { ...process.env, GIT_AUTHOR_DATE: date, GIT_COMMITTER_DATE: date },
        stdio: 'pipe',
      },
    );

  function repository() {
    const s = site({
      'site.config.ts': config({ gitDates: true }),
      'theme/layouts/page.vm': '$!page.updated.year',
      'content/old.md': '',
      'content/u\u0308ber "uns".md': '',
      'content/own.md': page('updated: 2001-01-01'),
    });
    git(s.path('..'), ['init']);
    const commit = (year: number) =>
      [
        ['add', '.'],
        ['commit', '-m', 'Edit'],
      ].forEach((args) => git(s.dir, args, `${year}-06-01T12:00:00Z`));
    return { ...s, commit };
  }

  test('dates each file by its last commit, unless it has a date of its own or no commit', async () => {
    const s = repository();
    await s.build();
    expect(s.out('/old/')).toBe('');
    s.commit(2021);
    s.write({ 'content/u\u0308ber "uns".md': 'More.' });
    s.commit(2023);
    s.write({ 'content/new.md': '' });
    await s.build();
    expect(['/old/', '/über-uns/', '/own/', '/new/'].map(s.out)).toEqual(['2021', '2023', '2001', '']);
    expect(s.out('/sitemap.xml')).toContain('/old/</loc><lastmod>2021-06-01T12:00:00Z');
  });

  test('follows a commit under serve', async () => {
    const s = repository();
    const { until } = await serving({ dir: s.dir });
    await until('/old/', '200 ');
    s.commit(2022);
    s.write({ 'content/other.md': '' });
    await until('/old/', '200 2022');
  });

  test('warns of a shallow clone, and gives no wrong dates there', () => {
    const s = repository();
    s.commit(2021);
    s.write({ 'content/new.md': '' });
    s.commit(2023);
    const clone = tempFolder();
    git(clone, ['clone', '--depth', '1', pathToFileURL(s.path('..')).href, '.']);
    const { status, stderr } = vsite(['build', '--out', s.path('_site')], join(clone, 'site'));
    expect([status, s.out('/old/')]).toEqual([0, '']);
    expect(stderr).toMatch(/site\.config\.ts:1[^]*shallow clone[^]*fetch-depth: 0/);
  });

  test('says so where there is no repository, or no git', () => {
    const s = site({ 'site.config.ts': config({ gitDates: true }), 'content/a.md': '' });
    expect(s.run(['build'], { GIT_CEILING_DIRECTORIES: s.path('..') }).stderr).toMatch(
      /content\/ is in no git repository/,
    );
    expect(s.run(['build'], { PATH: tempFolder() })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/git is not installed/),
    });
  });
});
