import { lstatSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import type { Report } from '../../base/diagnostics/diagnostic.js';
import { packageWordsOf } from '../../import/project/package-managers.js';
import { planProject, writeProject } from '../../import/project/project.js';
import { titleFromName } from '../../site/slug.js';
import { readStarter, refuseIfUsed, showCommands, writeStarter } from '../starter.js';
import { showPath, VSITE } from '../terminal.js';

const CONFIG = 'site.config.ts';

export async function newCommand(target: string, report: Report): Promise<void> {
  const dir = resolve(target);
  const starter = readStarter('site', report);
  const title = quoteForConfig(titleFromName(basename(dir)));
  starter.set(
    CONFIG,
    starter.get(CONFIG)!.replace("'My site'", () => title),
  );
  refuseIfUsed(dir);
  const project = await planProject(dir, []);
  writeStarter(starter, dir);
  writeProject(project, dir);

  console.log([`Made a site in ${showFolder(dir)}.`, ...project.notes].join('\n'));
  console.log(`To see it, type:\n\n${showCommands(dir, project.commandsFor('dev'))}`);
}

export function newThemeCommand(target: string, report: Report): void {
  const dir = resolve(target);
  const starter = readStarter('theme', report);
  const name = packageNameFor(dir);
  refuseIfUsed(dir);
  for (const [file, text] of Object.entries({ 'package.json': manifestFor(name), 'README.md': readmeFor(name) })) {
    if (existsHere(join(dir, file))) console.log(`Its ${file} was kept.`);
    else starter.set(file, text);
  }
  writeStarter(starter, dir);

  console.log(`Made a theme in ${showFolder(dir)}. Start with its layouts/page.vm and assets/css/theme.css.`);
  console.log(`To use it, put this in ${CONFIG} (a path is from the site's folder):\n`);
  console.log(`  theme: ${quoteForConfig(pathForConfig(dir))},\n\nThen type:\n\n  ${VSITE} serve`);
}

function packageNameFor(dir: string): string {
  const words = packageWordsOf(dir);
  return ['vsite-theme', words.filter((word) => word !== 'vsite' && word !== 'theme').join('-') || 'mine'].join('-');
}

/** With no `files`, each folder that the author adds later is published too. */
function manifestFor(name: string): string {
  const manifest = {
    name,
    version: '0.1.0',
    description: 'A theme for vsite',
    keywords: ['vsite-theme'],
    type: 'module',
  };
  return `${JSON.stringify(manifest, null, 2)}\n`;
}

function readmeFor(name: string): string {
  const usage = `Run \`npm install ${name}\` in your site's folder, and put \`theme: '${name}'\` in its \`${CONFIG}\`.`;
  return `# ${name}\n\nA theme for vsite.\n\n${usage}\n`;
}

function showFolder(dir: string): string {
  return dir === process.cwd() ? 'this folder' : showPath(dir);
}

function pathForConfig(dir: string): string {
  const path = relative(siteAround(dirname(dir)) ?? process.cwd(), dir);
  // A theme made in the current folder cannot be inside the site, so only its full path is of use.
  if (path === '' || isAbsolute(path)) return dir.replaceAll(sep, '/');
  return (path.startsWith(`..${sep}`) ? path : `./${path}`).replaceAll(sep, '/');
}

function siteAround(dir: string): string | undefined {
  if (existsHere(join(dir, CONFIG))) return dir;
  return dirname(dir) === dir ? undefined : siteAround(dirname(dir));
}

/** A dangling link counts too. Any other fault of the path is reported when the starter is written. */
function existsHere(path: string): boolean {
  try {
    return Boolean(lstatSync(path));
  } catch {
    return false;
  }
}

/** A string literal for a config file. */
function quoteForConfig(text: string): string {
  return `'${JSON.stringify(text).slice(1, -1).replaceAll("'", "\\'")}'`;
}
