// How the time of `build` and `check` grows with the number of broken links. Ten times as many should cost ten times as much.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { cpuSeconds, median } from './measure.mjs';

const CLI = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
const [FEW, MANY] = [1000, 10_000];
/** Below this, the time for the few links is lost in the noise of start-up. */
const SHORTEST_SECONDS = 0.05;

const repeat = (count, item, separator = '\n\n') => Array.from({ length: count }, (_, i) => item(i)).join(separator);
const body = (text) => ({ 'content/a.md': `---\ntitle: A\n---\n${text}\n` });
const layout = (text) => ({ ...body(''), 'theme/layouts/page.vm': text });
const data = (count, item) => ({ 'data/links.yaml': repeat(count, (i) => `- ${item(i)}`, '\n') });
const pages = (count, text) =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [`content/chapter-${i}.md`, `# Chapter\n\n${text(i)}\n`]));

/** The files of a site with `n` broken links, by their kind. */
export const KINDS = {
  'distinct .md links': (n) => body(repeat(n, (i) => `[a](gone-${i}.md)`)),
  'one .md link repeated': (n) => body(repeat(n, () => '[a](gone.md)')),
  '.md links also named in code': (n) => body(repeat(n, (i) => `[a](gone-${i}.md) is \`cat gone-${i}.md -n\``)),
  'distinct URLs': (n) => body(repeat(n, (i) => `[a](/gone-${i}/)`)),
  'one URL repeated': (n) => body(repeat(n, () => '[a](/gone/)')),
  anchors: (n) => body(repeat(n, (i) => `## Part ${i}\n\n[a](#prat-${i})`)),
  pictures: (n) => body(repeat(n, (i) => `![a](gone-${i}.png)`)),
  'reference links': (n) => body(repeat(n, (i) => `[a][r${i}]\n\n[r${i}]: gone-${i}.md`)),
  'raw HTML': (n) => body(repeat(n, (i) => `<a href="gone-${i}.md">a</a>`)),
  'one long line': (n) => body(repeat(n, (i) => `[a](gone-${i}.md)`, ' ')),
  'between macro calls': (n) => ({
    ...body(repeat(n, (i) => `#key("${i}") [a](gone-${i}.md)`)),
    'theme/macros/key.vm': '#macro(key $name)<kbd>$name</kbd>#end',
  }),
  'between formulas': (n) => ({
    ...body(repeat(n, (i) => `$x_{${i}}$ [a](gone-${i}.md)`)),
    'site.config.ts': "export default { title: 'T', theme: './theme', markdown: { math: true } };",
  }),
  '$site.link in a loop': (n) => ({
    ...layout('#foreach($link in $data.links)<a href="$site.link($link)">a</a>#end'),
    ...data(n, (i) => `gone-${i}.md`),
  }),
  'in a template': (n) => layout(repeat(n, (i) => `<a href="/gone-${i}/">$page.title</a>`)),
  'in data': (n) => ({
    ...layout('#foreach($link in $data.links)<a href="$link">a</a>#end'),
    ...data(n, (i) => `/gone-${i}/`),
  }),
  'put together by a template': (n) => ({
    ...layout('#foreach($p in $site.pages)<a href="$p.url">a</a><a href="${p.url}print/">b</a>#end'),
    'theme/layouts/plain.vm': '$page.content',
    ...Object.fromEntries(Object.keys(pages(n, String)).map((name) => [name, '---\nlayout: plain\n---\n'])),
  }),
  'in a template, with references': (n) => layout(repeat(n, (i) => `<a href="/$page.title/gone-${i}">a</a>`)),
  'url() in <style>': (n) => body(`<style>${repeat(n, (i) => `.a${i}{background:url(${i}.png)}`, '')}</style>`),
  'url() in CSS': (n) => ({ ...body(''), 'static/a.css': repeat(n, (i) => `.a${i}{background:url(${i}.png)}`, '') }),
  'as many pages, links on one': (n) => ({ ...pages(n, String), ...body(repeat(n, (i) => `[a](chaptre-${i}.md)`)) }),
  'as many pages, a URL on each': (n) => pages(n, (i) => `[a](/chaptre-${i}/)`),
};

function writeSite(dir, files) {
  rmSync(dir, { recursive: true, force: true });
  const all = {
    'site.config.ts': "export default { title: 'T', theme: './theme' };",
    'theme/layouts/page.vm': '$page.content',
    'theme/layouts/list.vm': '$page.title',
    ...files,
  };
  for (const [name, text] of Object.entries(all)) {
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    writeFileSync(join(dir, name), text);
  }
}

/** The CPU seconds of `build` and of `check`. */
function measure(dir, files, rounds) {
  writeSite(dir, files);
  const once = (command) => {
    rmSync(join(dir, '_site'), { recursive: true, force: true });
    return cpuSeconds([CLI, command], dir);
  };
  return ['build', 'check'].map((command) => median(Array.from({ length: rounds }, () => once(command))));
}

export function links({ dir, rounds }) {
  console.log(`\nBroken links: CPU seconds for ${FEW} and for ${MANY}, less those for one, and their ratio`);
  for (const [name, filesOf] of Object.entries(KINDS)) {
    const [one, few, many] = [1, FEW, MANY].map((count) => measure(dir, filesOf(count), rounds));
    const columns = ['build', 'check'].map((command, index) => {
      const [short, long] = [few[index] - one[index], many[index] - one[index]];
      const ratio = short < SHORTEST_SECONDS ? '-' : (long / short).toFixed(1);
      return `${command} ${short.toFixed(2).padStart(5)} ${long.toFixed(2).padStart(6)} ${ratio.padStart(5)}`;
    });
    console.log(`  ${name.padEnd(32)}${columns.join('    ')}`);
  }
}
