import { expect, test } from 'vitest';
import { config, page, readTree, site } from '../support/site.js';

const BODIES = [
  (i) => `~~~js\n${`const a = "<é ${i}>";\n`.repeat(10)}~~~\n~~~nope\n<${i}>\n~~~`,
  (i) => `# Heading ${i}\n\n> [!NOTE]\n> $x^${i}$ and [next](${i - 1}.md)`,
  (i) => `#@box("${i}")\n*In* a block, \${page.title}\n#end`,
  (i) => `\uFEFF${page(`title: T${i}\ntags: [t${i % 7}]`, 'Saved on Windows')}`.replaceAll('\n', '\r\n'),
  (i) => `[a[^1]](https://example.net/${i})\n\n[^1]: Only remark reads this well.`,
  (i) => (i % 60 === 5 ? `{% liquid %} #box($nothing)` : `#box($page.title) ${i}`),
  (i) => (i % 70 === 6 ? `[Gone](gone-${i}.md)` : `Plain ${i}`),
];

function withCores(s, cores, ...args) {
  const NODE_OPTIONS = `--import ${new URL('../support/cores.mjs', import.meta.url)}`;
  const { status, stdout, stderr } = s.run([...args, '--verbose'], { NODE_OPTIONS, CORES: String(cores) });
  return { status, stderr, ...JSON.parse(stdout.trim().split('\n').at(-1)) };
}

function largeSite(more = {}) {
  return site({
    ...Object.fromEntries(Array.from({ length: 950 }, (_, i) => [`content/${i}.md`, BODIES[i % BODIES.length](i)])),
    'site.config.ts': config({
      markdown: { math: true },
      warnings: { 'foreign-syntax': 'warning', 'undefined-reference': 'warning', 'broken-link': 'warning' },
    }),
    'theme/VM_global_library.vm': '#macro(box $name)<div title="$name">$!bodyContent</div>#end',
    'theme/hooks/heading.vm': '$heading.html ¶',
    ...more,
  });
}

test('a large site and its warnings are the same on any number of cores', () => {
  const s = largeSite();
  const { stderr } = withCores(s, 1, 'build');
  expect(stderr).toMatch(/foreign-syntax[^]*undefined-reference/);
  expect(s.out('/896/')).toContain('<span class="token string">"&lt;é 896&gt;"</span>');
  const expected = readTree(s.path('_site'));
  for (const [cores, started] of [
    [2, 1],
    [8, 3],
  ]) {
    const run = withCores(s, cores, 'build', '--out', `on-${cores}`);
    expect(run).toEqual({ status: 0, stderr, started, hasAnswered: true });
    expect(readTree(s.path(`on-${cores}`))).toEqual(expected);
  }
});

test('so are its errors, and a failed build writes nothing', () => {
  const s = largeSite({ 'content/10.md': '#box(', 'content/20.md': page('tags: ['), 'content/30.md': 'a\0' });
  const alone = withCores(s, 1, 'build');
  expect(alone).toMatchObject({ status: 1, stderr: expect.stringContaining('3 errors'), started: 0 });
  expect(withCores(s, 4, 'build')).toMatchObject({ status: 1, stderr: alone.stderr, hasAnswered: true });
  expect(s.has('')).toBe(false);
});

test.each(['remarkPlugins', 'rehypePlugins'])('%s see every page of a large site', (key) => {
  const plugins = `[() => (tree) => void tree.children.push({ type: 'text', value: 'PLUGGED' })]`;
  const pages = Object.fromEntries(Array.from({ length: 400 }, (_, i) => [`content/${i}.md`, 'Text']));
  const s = site({ ...pages, 'site.config.ts': config({}, `markdown: { ${key}: ${plugins} }`) });
  expect(withCores(s, 4, 'build')).toMatchObject({ status: 0, started: 1 });
  expect(Object.values(readTree(s.path('_site'))).filter((html) => html.includes('PLUGGED'))).toHaveLength(400);
});

test('a small site starts no thread', () => {
  expect(withCores(site({ 'content/a.md': '~~~js\n1\n~~~' }), 8, 'build')).toMatchObject({ status: 0, started: 0 });
});
