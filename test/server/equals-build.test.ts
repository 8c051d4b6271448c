import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { config, page, readTree } from '../support/site.js';
import { tempFolder } from '../support/temp-folder.js';
import { eventually, served, withoutScript } from './support.js';

const LAYOUT =
  '#m() $site.title $!data.d.v $page.title $page.content $!page.previous.title $page.backlinks.size() $page.related $!fromTheme $!page.pick.content';
/** The dev server keeps this function's result over the edits that cannot change it. */
const PAGES = `pages: ({ data, pages }) => [
  { path: 'ants', title: data.d?.v, paginate: pages.filter((page) => page.tags?.includes('ant')) },
  { path: 'newest', title: pages[0]?.next?.title, body: pages.at(-1)?.content, pick: pages[1] },
]`;
const FOLDERS = ['content/posts', 'content/notes', 'content/posts/deep'];

const word = fc.constantFrom('ant', 'bee', 'cat', 'Émile', 'A & B');
const folder = fc.constantFrom(...FOLDERS);
const pageFile = fc.tuple(folder, fc.constantFrom('a', 'b', 'é', 'index')).map(([dir, name]) => `${dir}/${name}.md`);
const pageText = fc
  .tuple(word, word, fc.integer({ min: 1, max: 9 }), fc.boolean(), pageFile)
  .map(([title, tag, day, draft, target]) =>
    page(
      `title: ${title}\ntags: [${tag}]\ndate: 2024-01-0${day}\ndraft: ${draft}`,
      `#extra() [link](${target.replace('content', '')})`,
    ),
  );

/** The text of each other kind of file, as a function of a word. */
const TEXTS = {
  'site.config.ts': (title) =>
    config({ title, pageSize: title.length - 2, warnings: { 'broken-link': 'warning' } }, PAGES),
  'theme/theme.config.js': (text) => `export default { context: { fromTheme: ${JSON.stringify(text)} } };`,
  'theme/hooks/link.vm': (text) => `${text} $link.html $!link.page.title`,
  'data/d.json': (v) => JSON.stringify({ v }),
  'static/s.txt': (text) => text,
  'static/s/index.html': (text) => text,
  'theme/assets/a.css': (text) => text,
  'theme/macros/extra.vm': (text) => `#macro(extra)${text}#end`,
  'theme/VM_global_library.vm': (text) => `#macro(m)${text} $site.asset("a.css")#end`,
  'theme/layouts/page.vm': (text) => `${text} ${LAYOUT}`,
  'theme/layouts/home.vm': (text) => `${text} $site.pages.size()`,
};
const REMOVABLE = [
  'data',
  'static',
  'static/s.txt',
  'theme/macros',
  'theme/hooks',
  'theme/theme.config.js',
  'theme/layouts/home.vm',
  'content',
  ...FOLDERS,
];

const written = fc.oneof(
  fc.tuple(pageFile, pageText),
  fc.tuple(fc.constantFrom(...Object.keys(TEXTS)), word).map(([name, text]) => [name, TEXTS[name](text)]),
);
const edit = fc.oneof(
  { weight: 5, arbitrary: fc.record({ write: written, isAtomic: fc.boolean() }) },
  fc.record({ remove: fc.oneof(pageFile, fc.constantFrom(...REMOVABLE)) }),
  fc.record({ rename: fc.oneof(fc.tuple(pageFile, pageFile), fc.tuple(folder, folder)) }),
  // The server keeps its model over most of these.
  { weight: 4, arbitrary: fc.record({ retype: fc.tuple(fc.nat(), fc.constantFrom(/(?<=title: ).*/, /$/), word) }) },
  fc.record({ pause: fc.constantFrom(0, 3, 20) }),
);

async function apply({ write, isAtomic, remove, rename, retype, pause }, s) {
  if (write) {
    const [name, text] = write;
    s.write({ [isAtomic ? `${name}.tmp` : name]: text });
    if (isAtomic) s.rename(`${name}.tmp`, name);
  } else if (remove) {
    if (existsSync(s.path(remove))) s.remove(remove);
  } else if (rename) {
    const [from, to] = rename;
    if (!existsSync(s.path(from)) || existsSync(s.path(to)) || to.startsWith(from)) return;
    mkdirSync(dirname(s.path(to)), { recursive: true });
    s.rename(from, to);
  } else if (retype) {
    const [choice, part, text] = retype;
    const all = existsSync(s.path('content')) ? readdirSync(s.path('content'), { recursive: true }) : [];
    const pages = all.filter((name) => name.endsWith('.md')).sort();
    const name = `content/${pages[choice % pages.length]}`;
    if (pages.length > 0) s.write({ [name]: readFileSync(s.path(name), 'utf8').replace(part, text) });
  } else await sleep(pause);
}

/** What each file of a clean build would be answered with. */
async function cleanBuild(s) {
  const outDir = tempFolder();
  const { ok, problems } = await s.attempt({ outDir, drafts: true, url: s.server.url });
  expect(ok, problems.join('\n')).toBe(true);
  return Object.entries(readTree(outDir)).filter(([name]) => !name.startsWith('.vsite'));
}

async function answersTo(names, s) {
  const answer = async (name) => {
    const response = await s.get(`/${name}`);
    const body = Buffer.from(await response.arrayBuffer()).toString('latin1');
    return [name, response.status === 200 ? withoutScript(body) : response.status];
  };
  return Object.fromEntries(await Promise.all([...names].map(answer)));
}

const SEEDS = process.env.EDIT_SEEDS?.split(',').map(Number) ?? [1, 2, 3];

test.each(SEEDS)('after random edits, every address answers as a clean build does (seed %i)', async (seed) => {
  const s = await served(Object.fromEntries(Object.entries(TEXTS).map(([name, text]) => [name, text('start')])));
  // Whatever an earlier build had and this one lacks must be gone.
  const gone = {};
  for (const edits of fc.sample(fc.array(edit, { minLength: 1, maxLength: 5 }), { seed, numRuns: 30 })) {
    for (const each of edits) await apply(each, s);
    const expected = { ...gone, ...Object.fromEntries(await cleanBuild(s)) };
    await eventually(() => answersTo(Object.keys(expected), s)).toEqual(expected);
    for (const name of Object.keys(expected)) gone[name] = 404;
  }
});
