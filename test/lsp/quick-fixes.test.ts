import { expect, test } from 'vitest';
import { config, page } from '../support/site.js';
import { editor, LAYOUT, LIBRARY, RICH } from './support.js';

const POST = 'content/posts/a.md';
const FILES = {
  'site.config.ts': config({ theme: './base', params: { author: { name: 'A' } } }),
  'base/partials/head.vm': '',
  'theme/layouts/wide.vm': '$page.content',
  'theme/assets/css/site.css': '',
  [LIBRARY]: '#macro(figure $path $figureAlt)$path $!figureAlt $!bodyContent#end',
  'data/shop.yaml': '- { name: Mug, price: 9 }\n',
  [POST]: page('title: A\nglazeName: Celadon\ndate: 2024-12-30'),
  'content/posts/second.md': page('title: B\nglazeName: Ash\ndate: 2024-12-30', '## First firing'),
  'content/posts/my notes.md': page('title: C\nglazeName: Ash\ndate: 2024-12-30'),
};

/** In each case, ⟨wrong→right⟩ is what the fix changes. */
async function expectFixes(type, name: string, cases: string[]) {
  for (const text of cases) {
    const [wrong, right] = ['$1', '$2'].map((side) => text.replace(/⟨(.*?)→(.*?)⟩/g, side));
    expect.soft(await type(name, wrong).fixed()).toBe(right);
  }
}

test('in references', async () => {
  await expectFixes((await editor(FILES)).type, LAYOUT, [
    '😀 $page.⟨glazeNmae→glazeName⟩ glazeNmae',
    '\uFEFF$!{page.⟨glazeNmae→glazeName⟩.length()}\r\n$page.⟨titel→title⟩',
    '#if($⟨pgae→page⟩.title)#end',
    '${⟨title→page.title⟩.length()}',
    '$site.⟨author→params.author⟩.name',
    '$⟨site.shop→data.shop⟩[0]',
    '$⟨site.data→data⟩.shop',
    '$data.shop.⟨size→size()⟩ $data.shop.⟨length→size()⟩',
    '$page.title.⟨substrng→substring⟩(1, 2).trim()',
    '$page.⟨getTitle()→title⟩',
    '$page.title.⟨includes→contains⟩("$")',
    '$data.shop⟨.first()→[0]⟩.name',
    '$⟨data.shop.join(", ")→display.list($data.shop, ", ")⟩',
    '⟨${data.shop.each()}→#foreach($item in $data.shop)$item#end⟩',
    '$esc.html($page.⟨titel→title⟩)',
    '#set($a = "x $page.⟨titel→title⟩")',
    '#foreach($item in $data.shop)$item.⟨prcie→price⟩ $foreach.⟨hasNetx→hasNext⟩#end',
    '$page.⟨permalink→url⟩',
  ]);
});

test('in macro calls and in strings', async () => {
  await expectFixes((await editor(FILES)).type, LAYOUT, [
    '#⟨figrue→figure⟩("figrue") #@⟨figrue→figure⟩(1)x#end #{⟨figrue→figure⟩}(1)',
    '#if(true)#⟨elif→elseif⟩(false)#end',
    'head #parse("⟨partials/haed.vm→partials/head.vm⟩")',
    "#include('partials/head.vm' '⟨head.vm→partials/head.vm⟩')",
    '#parse("super:⟨partials/haed.vm→partials/head.vm⟩")',
    '<link href="$site.asset("⟨css/stie.css→css/site.css⟩")">',
    '$site.page("⟨posts/secnod.md→posts/second.md⟩").title',
    '<a href="$site.link(\'⟨posts/secnod.md→posts/second.md⟩#first-firing\')">',
    '<a href="⟨/posts/secnod/→/posts/second/⟩">',
    '$sorter.sort($data.shop, "⟨prcie→price⟩:desc")',
    '#set($a = $query.where($data.shop, "price", "⟨=→==⟩", 9))',
    '$page.date.format("⟨yyyy DD→yyyy dd⟩")',
  ]);
});

test('in pages', async () => {
  await expectFixes((await editor(FILES)).type, POST, [
    '---\ntitle: wdie\nlayout: ⟨wdie→wide⟩\n---\n',
    '+++\nlayout = "⟨wdie→wide⟩"\n+++\n',
    '## Heading\n\nSee #⟨figrue→figure⟩("a").',
    '> #figure("alt"\n> ⟨atl→alt⟩="atl")',
    '---\nglazeName: X\n---\n## ${page.⟨glazeNmae→glazeName⟩}',
    '---\ntitle: X\n---\n#figure("It\'s $5, # and ${page.⟨titel→title⟩}")',
    '[secnod.md](⟨secnod.md→second.md⟩#first-firing "T")',
    '[x](second.md#⟨first-firng→first-firing⟩)',
    '## Own heading\n\n[x](#⟨own-haeding→own-heading⟩)',
    '[x](⟨my%20ntoes.md→my%20notes.md⟩) [y](<⟨my nots.md→my notes.md⟩>)',
    '[x][ref]\n\n[ref]: ⟨/posts/secnod/→/posts/second/⟩?a=1',
    '[x](⟨→https://⟩www.example.com/a#b) [y](⟨→mailto:⟩me@example.com)',
  ]);
});

test("in keys that a theme or a schema asks for, and in a theme's settings", async () => {
  const schema = `schemas: { posts: { '~standard': { version: 1, vendor: 'test', validate: (value) =>
    'glaze' in value ? { value } : { issues: [{ message: 'Required', path: ['glaze'] }] } } } }`;
  const { type } = await editor({ 'site.config.ts': config({ theme: 'default' }, schema), [LAYOUT]: null, [POST]: '' });
  await expectFixes(type, POST, [
    '---\n⟨galze→glaze⟩: galze\n---\n',
    '---\nglaze: 1\n⟨auhtor→author⟩: The auhtor\n---\n',
  ]);
  await expectFixes(type, 'theme/theme.json', ['{ "⟨parmas→params⟩": {} }']);
});

test('in a saved config', async () => {
  const { type, write, marksIn } = await editor({ 'content/docs/api/a.md': '' });
  for (const [code, text] of [
    ['invalid-config', "⟨titel→title⟩: 'titel'"],
    ['invalid-config', "warnings: { '⟨broken-lnik→broken-link⟩': 'off' }"],
    ['missing-theme', "theme: '⟨defualt→default⟩'"],
    ['invalid-config', "defaults: { ⟨api→'docs/api'⟩: { a: 1 } }"],
  ]) {
    const marked = `export default {\n  ${text},\n};\n`;
    const wrong = marked.replace(/⟨(.*?)→.*?⟩/, '$1');
    write({ 'site.config.ts': 'export default {};' });
    await type('site.config.ts', 'export default {};').diagnostics();
    await marksIn('site.config.ts').toEqual([]);
    write({ 'site.config.ts': wrong });
    await marksIn('site.config.ts').toEqual([expect.stringContaining(code)]);
    await expectFixes(type, 'site.config.ts', [marked]);
  }
});

test("a hook's misspelt name is fixed by renaming its file", async () => {
  const { type, uriOf } = await editor({ 'theme/hooks/lnik.vm': '' }, RICH);
  const [{ edit }] = await type('theme/hooks/lnik.vm', '').actions();
  expect(edit.documentChanges).toEqual([
    { kind: 'rename', oldUri: uriOf('theme/hooks/lnik.vm'), newUri: uriOf('theme/hooks/link.vm') },
  ]);
});

test('only the diagnostics at the cursor have their fixes offered', async () => {
  const { type } = await editor(FILES);
  const range = { start: { line: 1, character: 3 }, end: { line: 1, character: 3 } };
  const actions = await type(LAYOUT, '$page.titel\n$page.glazeNmae').ask('codeAction', {
    range,
    context: { diagnostics: [] },
  });
  expect(actions).toMatchObject([
    { title: 'Change to $page.glazeName', kind: 'quickfix', diagnostics: [{ code: 'undefined-reference' }] },
  ]);
});

test('in URLs under a base path, and in what is passed to a macro', async () => {
  const { type } = await editor({
    ...FILES,
    'site.config.ts': config({ url: 'https://example.org/base/' }),
    [LIBRARY]:
      '#macro(button $text $path)<a href="$page.link($path)">$text</a>#end#macro(sheet $name)$site.asset($name)#end',
  });
  await expectFixes(type, LAYOUT, [
    '<a href="/base/posts/⟨secnod→second⟩/">',
    '<a href="${site.url}posts/⟨secnod→second⟩/">',
    '<a href="$site.link("/posts/⟨secnod→second⟩/")">',
    '<h2 id="top-one"></h2><a href="$site.link("posts/second.md")#⟨top-oen→top-one⟩">',
    '$page.content #sheet("css/⟨stie→site⟩.css")',
    '$page.content',
  ]);
  await expectFixes(type, POST, ['[x](/posts/⟨secnod→second⟩/)', '#button("a" "⟨secnod→second⟩.md#first-firing")']);
});

test("in a bundle, a properties file and the config's menu", async () => {
  const menu =
    "export default { vtl: 'v.properties', params: { nav: ['⟨abuot→about⟩', { path: 'about', ⟨chidren→children⟩: [] }] } };";
  const files = {
    'site.config.ts': menu,
    'v.properties': 'directive.foreach.⟨maxloosp→maxloops⟩ = 5\n',
    'theme/assets/a.css': '@import "./parts/⟨buton→button⟩.css";',
  };
  const { type } = await editor({
    ...Object.fromEntries(Object.entries(files).map(([name, text]) => [name, text.replace(/⟨(.*?)→.*?⟩/g, '$1')])),
    [LAYOUT]: null,
    'content/about.md': '',
    'theme/theme.json': '{ "bundle": ["a.css"] }',
    'theme/assets/parts/button.css': '',
  });
  for (const [name, text] of Object.entries(files)) await expectFixes(type, name, [text]);
  // The diagnostic is about the saved text, and the buffer has other text in its place.
  expect(await type('site.config.ts', `// ${'x'.repeat(200)}`).actions()).toEqual([]);
});

test('in a closing tag and in an override of a partial', async () => {
  const { type } = await editor({ ...FILES, [LAYOUT]: '#parse("partials/head.vm")' });
  await expectFixes(type, 'theme/partials/head.vm', [
    '#parse("⟨→super:⟩partials/head.vm")\n',
    '#define($a)\n#if($page.draft)x⟨#endif→#end⟩\n#end',
  ]);
  expect(await type(LAYOUT, '#parse("gone.vm")\n<p>').marks()).toEqual(['missing-template #parse("gone.vm")']);
});
