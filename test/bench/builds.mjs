import { cpSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, editFile, generators, makeSites } from './contenders.mjs';
import { printRace, race } from './measure.mjs';

/** It walks the whole tree and changes text, as most real plugins do. */
const REMARK_PLUGIN = `() => function walk(node) {
  if (node.type === 'text') node.value = node.value.replaceAll('--', '–');
  node.children?.forEach(walk);
}`;

function turnHighlightingOn(dir) {
  editFile(join(dir, 'vsite/site.config.ts'), 'highlight: false', 'highlight: true');
  editFile(join(dir, 'hugo/config.toml'), 'codeFences = false', 'codeFences = true');
}

export function cold({ dir, rounds }) {
  makeSites(dir, 4000);
  printRace('4,000 posts', race(generators(dir, 'vsite', 'hugo'), rounds));
}

export function medium({ dir, rounds }) {
  makeSites(dir, 500);
  printRace('500 posts', race(generators(dir, 'vsite', 'hugo'), rounds));
}

/** The posts of a contender as users build them: the default theme, highlighting, feeds and a sitemap. */
function withDefaultTheme(plain, dir) {
  cpSync(join(plain.dir, 'content'), join(dir, 'content'), { recursive: true });
  // The posts link to example.org, and those links would be broken in a site at that address.
  writeFileSync(join(dir, 'site.config.ts'), "export default { title: 'Bench', url: 'https://example.com/' };\n");
  return { ...plain, name: 'themed', dir };
}

export function themed({ dir, rounds }) {
  makeSites(dir, 4000);
  const [plain] = generators(dir, 'vsite');
  const build = withDefaultTheme(plain, join(dir, 'themed'));
  const check = { name: 'check', dir: build.dir, command: [process.execPath, CLI, 'check'] };
  const [checked, built, bare] = race([check, build, { ...plain, name: 'plain' }], rounds);
  printRace('4,000 posts with the default theme, and with the plain one', [built, bare]);
  printRace('vsite check on that, and its build', [checked, built]);
}

export function highlight({ dir, rounds }) {
  makeSites(dir, 4000);
  turnHighlightingOn(dir);
  printRace('4,000 posts, highlighting on', race(generators(dir, 'vsite', 'hugo'), rounds));
}

/** The same site twice. The second links each post to five related ones. */
export function related({ dir, rounds }) {
  makeSites(dir, 4000);
  const [plain] = generators(dir, 'vsite');
  const linked = { ...plain, name: 'related', dir: join(dir, 'related') };
  cpSync(plain.dir, linked.dir, { recursive: true });
  const links = '#foreach($other in $query.limit($page.related, 5))#link($other)#end';
  editFile(join(linked.dir, 'theme/layouts/page.vm'), '</main>', `</main>${links}`);
  printRace('4,000 posts, with and without $page.related', race([linked, { ...plain, name: 'without' }], rounds));
}

export function real({ dir, rounds, content }) {
  if (!content) return console.log('\nReal posts: skipped. Name a folder of Markdown files with --content DIR.');
  makeSites(dir, 0);
  turnHighlightingOn(dir);
  // Real posts have dead links, which Hugo does not look for.
  editFile(join(dir, 'vsite/site.config.ts'), 'feeds:', "warnings: { 'broken-link': 'warning' }, feeds:");
  // vsite passes raw HTML through, so Hugo should as well.
  editFile(
    join(dir, 'hugo/config.toml'),
    '[markup.highlight]',
    '[markup.goldmark.renderer]\nunsafe = true\n[markup.highlight]',
  );
  for (const name of ['vsite', 'hugo']) {
    rmSync(join(dir, name, 'content'), { recursive: true });
    cpSync(content, join(dir, name, 'content'), { recursive: true });
  }
  const count = readdirSync(content, { recursive: true }).filter((file) => file.endsWith('.md')).length;
  printRace(`${count} real posts, highlighting on`, race(generators(dir, 'vsite', 'hugo'), rounds));
}

export function large({ dir, rounds }) {
  const [few, many] = [join(dir, 'few'), join(dir, 'many')];
  makeSites(few, 4000);
  makeSites(many, 40_000);
  const [base] = race(generators(few, 'vsite'), rounds);
  const results = race(generators(many, 'vsite', 'hugo'), 1);
  printRace('40,000 posts, one run', results);
  console.log(`  That is ${(results[0].seconds / base.seconds).toFixed(1)} times vsite's time for 4,000.`);
}

export function plugin({ dir, rounds }) {
  makeSites(dir, 4000);
  editFile(
    join(dir, 'vsite/site.config.ts'),
    'highlight: false',
    `highlight: false, remarkPlugins: [${REMARK_PLUGIN}]`,
  );
  printRace('4,000 posts, vsite with a remark plugin', race(generators(dir, 'vsite', 'eleventy'), rounds));
}

export function small({ dir, rounds }) {
  makeSites(dir, 20);
  const [plain, ...peers] = generators(dir, 'vsite', 'hugo', 'eleventy');
  printRace('20 posts', race([plain, ...peers], rounds));
  printRace('20 posts with the default theme', race([withDefaultTheme(plain, join(dir, 'themed'))], rounds));
}
