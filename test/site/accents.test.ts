// macOS writes "é" as "e" and a combining accent. Hosts and browsers do not take one form for the other.
import { describe, expect, test } from 'vitest';
import { expectFindings } from '../check/support.js';
import { served } from '../server/support.js';
import { built, config, page, readTree } from '../support/site.js';

const [COMPOSED, DECOMPOSED] = ['caf\u00e9', 'cafe\u0301'];
const FORMS = Object.entries({ composed: COMPOSED, decomposed: DECOMPOSED });
const SPELLINGS = FORMS.flatMap(([form, text]) => [
  [form, text],
  [`encoded ${form}`, encodeURI(text)],
]) as [string, string][];
const BASE = { 'site.config.ts': config({ url: 'https://example.org/base/' }) };

/** The URLs of the page `/a/`, as a browser resolves them. */
const urlsIn = (html: string) =>
  Array.from(
    html.matchAll(/(?:href="|src="|srcset="|url\()([^") ]+)/g),
    ([, url]) => new URL(url!, 'https://example.org/base/a/'),
  );

describe.each(FORMS)('to a %s name', (_, name) => {
  test.each(SPELLINGS)('every %s link that vsite resolves leads to a published file', async (_, link) => {
    const files = {
      ...BASE,
      [`static/${name}.png`]: 'x',
      [`static/${name}/index.html`]: 'x',
      [`content/a/${name}.jpg`]: 'x',
      [`theme/assets/${name}.css`]: '',
      [`content/notes/${name}.md`]: page(`aliases: [/old-${name}/]\ntags: [${name}]`),
      'content/b.md': page(`permalink: /at-${name}/`),
      'theme/layouts/all.vm': `$page.content <a href="$site.link($page.cover)"></a> <a href="$site.link("/base$page.cover")"></a>
        <a href="$page.link($page.near)"></a> $page.image($page.cover) <link href="$site.asset("${link}.css")">`,
      'content/a/index.md': page(
        `layout: all\ncover: /${link}.png\nnear: ${link}.jpg`,
        `![](/${link}.png) ![](../${link}.png?v=1) ![](${link}.jpg) [a](/${link}/) [a](../notes/${link}.md) [a](/notes/${link}/)
[a](/old-${link}/) [a](/at-${link}/) [a](/tags/${link}/) <img srcset="/${link}.png 2x"> <i style="background: url(/${link}.png)"></i>

<style>a { background: url(/${link}.png) }</style>`,
      ),
    };
    const site = await built(files);
    const wanted = urlsIn(site.out('/a/')).map(({ pathname }) =>
      decodeURI(pathname).replace('/base/', '').replace(/\/$/, '/index.html'),
    );
    expect(wanted).toHaveLength(17);
    expect(Object.keys(readTree(site.path('_site')))).toEqual(expect.arrayContaining(wanted));
    await expectFindings(files);
  });

  test.each(SPELLINGS)('a %s fragment gets the form of its anchor', async (_, link) => {
    const anchors = `## ${name}\n\n<i id="i-${name}"></i> <a name="a-${name}"></a>`;
    const files = {
      ...BASE,
      'theme/layouts/page.vm': `$page.content <a href="$page.link("#${link}")"></a>`,
      'content/b.md': page('title: B', anchors),
      'content/a.md': page(
        'title: A',
        `${anchors}\n\n[a](#${link}) [a](b.md#${link}) [a](/b/#i-${link}) <a href="#a-${link}">a</a>`,
      ),
    };
    const fragments = urlsIn((await built(files)).out('/a/')).map(({ hash }) => decodeURI(hash));
    expect(fragments).toEqual([`#${name}`, `#${name}`, `#i-${name}`, `#a-${name}`, `#${name}`]);
    await expectFindings(files);
  });
});

test('a fragment stays as it is where the page has anchors in both forms', async () => {
  const body = `## ${COMPOSED}\n\n## ${DECOMPOSED}\n\n[a](#${DECOMPOSED}) [a](#${COMPOSED})`;
  const site = await built({ 'content/a.md': page('title: A', body) });
  expect(urlsIn(site.out('/a/')).map(({ hash }) => decodeURI(hash))).toEqual([`#${DECOMPOSED}`, `#${COMPOSED}`]);
});

test('a link to the title in another form leads to the top of the page', async () => {
  const site = await built({ 'content/a.md': `# ${DECOMPOSED}\n\n[a](#${COMPOSED}) [a](a.md#${COMPOSED})` });
  expect(site.out('/a/')).toContain('<a href="#">a</a> <a href="/a/">a</a>');
});

test.each([DECOMPOSED, encodeURI(DECOMPOSED)])('check reports %s where vsite does not rewrite it', async (link) => {
  const other = (place: string, rest: string) => new RegExp(`^${place} .* another Unicode form .* \\| Write "${rest}`);
  await expectFindings(
    {
      [`static/${DECOMPOSED}.png`]: 'x',
      'content/a.md': page('title: A', `## ${COMPOSED}\n\n[a](https://example.org/${link}.png)`),
      'static/b.html': `<img src="${link}.png">`,
      'static/css/c.css': `a { background: url(../${link}.png) }`,
      'theme/layouts/page.vm': `$page.content\n<img src="/${link}.png">\n<a href="/a/#${link}"></a>`,
    },
    other('content/a.md:6:5', 'https://example.org/caf%C3%A9.png"'),
    other('static/b.html:1:11', 'caf%C3%A9.png"'),
    other('static/css/c.css:1:21', '../caf%C3%A9.png"'),
    other('theme/layouts/page.vm:2:11', `/caf%C3%A9.png".*site.link\\("/${COMPOSED}.png"\\)`),
    other('theme/layouts/page.vm:3:10', '#caf%C3%A9"'),
  );
});

test('check places a dead link that was typed decomposed and printed composed', async () => {
  await expectFindings(
    {
      'theme/layouts/page.vm': '$page.content $page.image($page.cover)',
      'content/a.md': page(`cover: /${DECOMPOSED}.jpg`, `![](/${DECOMPOSED}.png)`),
    },
    /^content\/a.md:2:8 .* leads nowhere/,
    /^content\/a.md:4:5 .* leads nowhere/,
  );
});

test('serve has a file only under the name that a build publishes', async () => {
  const { get } = await served({ [`static/${DECOMPOSED}.txt`]: 'x', [`content/${DECOMPOSED}.md`]: 'x' });
  const paths = [COMPOSED, DECOMPOSED].flatMap((name) => [`/${name}.txt`, `/${name}/`, `/${name}`]);
  const statuses = await Promise.all(paths.map(async (path) => (await get(path)).status));
  expect(statuses).toEqual([200, 200, 302, 404, 404, 404]);
});
