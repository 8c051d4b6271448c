import { parse as parseCsv } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { built, config, page, site } from '../support/site.js';

const TITLE = 'Q&A: "a\\b" <c>';
const titled = (body = '') => page(`title: ${JSON.stringify(TITLE)}\ncolor: '#fa0'`, body);

test('JSON, web manifests and CSV read back as typed', async () => {
  const each = "#set($p = $site.page('a.md'))";
  const { out } = await built({
    'content/a.md': titled('One "two".'),
    'content/feed.json.vm': `${each}{"title": "$p.title", "html": "$p.content"}`,
    'content/site.webmanifest.vm': `${each}{"name": "$p.title"}`,
    'content/pages.csv.vm': `${each}"$p.title",1`,
  });
  expect(JSON.parse(out('/feed.json'))).toEqual({ title: TITLE, html: expect.stringMatching(/^<p>One .*two.*<\/p>/) });
  expect(JSON.parse(out('/site.webmanifest')).name).toBe(TITLE);
  expect(parseCsv(out('/pages.csv'))).toEqual([[TITLE, '1']]);
});

test('a value in an attribute of a Markdown body is escaped for its place, under a base path', async () => {
  const body = [
    '[a](https://x.org/?text=${page.title})',
    '[b](/a/?text=${page.title})',
    '<i style="color: ${page.color}" title="${page.title}">c</i>',
  ];
  const { out } = await built({
    'site.config.ts': config({ url: 'https://example.org/base/' }),
    'content/a.md': titled(body.join('\n')),
  });
  expect(out('/a/')).toContain('href="https://x.org/?text=Q%26A%3A%20%22a%5Cb%22%20%3Cc%3E"');
  expect(out('/a/')).toContain('href="/base/a/?text=Q%26A%3A%20%22a%5Cb%22%20%3Cc%3E"');
  expect(out('/a/')).toContain('style="color: #fa0"');
  expect(out('/a/')).toContain('title="Q&amp;A: &quot;a\\b&quot; &lt;c&gt;"');
});

test.each(['[a](${page.link})', '#button("a", $page.link)', '#@card("a", $page.link)\nb\n#end'])(
  '%j gives no link that runs a script',
  async (body) => {
    const { reports, out } = site({
      'site.config.ts': config({ theme: 'default', warnings: { 'unsafe-value': 'warning' } }),
      'theme/layouts/page.vm': '$page.content',
      'content/a.md': page('link: "javascript:alert(1)"', body),
    });
    await reports(true, /^warning .*The URL "javascript:alert\(1\)" would run a script, so it was left out/);
    expect(out('/a/')).not.toContain('javascript:');
  },
);
