import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { type Files, tempFolder, writeFiles } from './temp-folder.js';

export const PROJECT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(PROJECT, 'dist/cli/main.js');
/** Node parses extra certificates at each start, which doubles its start-up. No tested command needs them. */
export const CLI_ENV = { ...process.env, NO_COLOR: '1', NODE_EXTRA_CA_CERTS: '' };

/** The text of a config for the bare theme. `code` is put in as it is, for what JSON cannot say. */
export function config(settings: Record<string, unknown> = {}, code = '') {
  const markdown = { parser: process.env.TEST_PARSER ?? 'auto', ...(settings.markdown as object) };
  const json = JSON.stringify({ title: 'T', url: 'https://example.org/', theme: './theme', ...settings, markdown });
  return `export default { ...${json},\n${code} };\n`;
}

export const page = (frontMatter: string, body = '') => `---\n${frontMatter}\n---\n${body}\n`;

/** Runs the compiled command. */
export function vsite(args: string[], cwd: string, env: Record<string, string> = {}) {
  const options = { cwd, env: { ...CLI_ENV, ...env }, timeout: 100_000 };
  return spawnSync(process.execPath, [CLI, ...args], { ...options, encoding: 'utf8' });
}

/** Every file under a folder, by relative path. Latin-1 keeps each byte. */
export function readTree(dir: string) {
  const paths = readdirSync(dir, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(
    paths.sort().map((path) => [relative(dir, path).replaceAll('\\', '/'), readFileSync(path, 'latin1')]),
  );
}

/** A site in a temporary folder: a bare theme, then `files`. */
export function site(files: Files = {}) {
  const dir = join(tempFolder(), 'site');
  writeFiles(dir, {
    'site.config.ts': config(),
    'theme/layouts/page.vm': '[$page.title]$page.content',
    'theme/layouts/list.vm': '#foreach($p in $pagination.items)[$p.title]#end',
    ...files,
  });
  const outPath = (url: string) => join(dir, '_site', url.endsWith('/') ? `${url}index.html` : url);

  /** Builds in this process. Each problem is "severity file:line: message hint". */
  async function attempt(options = {}) {
    const { build } = await import('../../src/index.js');
    const result = await build({ dir, ...options });
    const problems = result.diagnostics.map(({ severity, file, line, message, hint }) => {
      const place = [file && relative(dir, file).replaceAll('\\', '/'), line].filter(Boolean).join(':');
      return `${severity} ${place}: ${message} ${hint ?? ''}`.trim();
    });
    return { ...result, problems };
  }

  return {
    dir,
    attempt,
    path: (name: string) => join(dir, name),
    write: (more: Files) => writeFiles(dir, more),
    remove: (name: string) => rmSync(join(dir, name), { recursive: true }),
    /** The built file for a URL path. */
    out: (url: string) => readFileSync(outPath(url), 'utf8'),
    has: (url: string) => existsSync(outPath(url)),
    run: (args: string[], env?: Record<string, string>) => vsite(args, dir, env),
    /** Expects a build with no diagnostics. */
    async build(options = {}) {
      const result = await attempt(options);
      expect(result.problems).toEqual([]);
      return result;
    },
    /** Expects a build that succeeds or fails as `ok` says, with one problem for each pattern. */
    async reports(ok: boolean, ...patterns: RegExp[]) {
      const result = await attempt();
      expect(result.problems).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
      expect(result.ok).toBe(ok);
    },
  };
}

/** Builds a site with no diagnostics. */
export async function built(files: Files) {
  const made = site(files);
  await made.build();
  return made;
}
