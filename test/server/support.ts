import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { renameSync } from 'node:fs';
import { expect, onTestFinished } from 'vitest';
import { type Diagnostic, serve, type ServeOptions } from '../../src/index.js';
import { CLI, CLI_ENV, site } from '../support/site.js';
import type { Files } from '../support/temp-folder.js';

const RELOAD_SCRIPT = /<script type="module" src="\/__vsite\/client\.js"[^>]*><\/script>$/;

export const withoutScript = (html: string) => html.replace(RELOAD_SCRIPT, '');

/** Asks again and again, until the matcher that follows holds. */
export const eventually = <Value>(ask: () => Value) => expect.poll(ask, { timeout: 20_000, interval: 10 });

export function clientOf(url: string) {
  const { origin } = new URL(url);
  const get = (path: string, init?: RequestInit) => fetch(origin + path, { redirect: 'manual', ...init });
  /** "STATUS BODY", without the reload script. */
  async function read(path: string) {
    const response = await get(path);
    return `${response.status} ${withoutScript(await response.text())}`;
  }
  async function until(path: string, wanted: string | RegExp) {
    const answer = eventually(() => read(path));
    await (typeof wanted === 'string' ? answer.toBe(wanted) : answer.toMatch(wanted));
  }
  return { origin, get, read, until };
}

/** Serves a folder in this process, until the test ends. */
export async function serving(options: ServeOptions) {
  const told: Diagnostic[] = [];
  const changes: string[] = [];
  const fixed: true[] = [];
  const server = await serve({
    port: 0,
    onDiagnostic: (diagnostic) => told.push(diagnostic),
    onChange: ({ files }) => changes.push(...files),
    onMended: () => fixed.push(true),
    ...options,
  });
  onTestFinished(() => server.close());
  return { server, told, changes, fixed, ...clientOf(server.url) };
}

/** The bare site with `files`, served. */
export async function served(files: Files = {}) {
  const made = site(files);
  const rename = (from: string, to: string) => renameSync(made.path(from), made.path(to));
  return { ...made, rename, ...(await serving({ dir: made.dir })) };
}

/** Starts the compiled command, which is killed when the test ends. */
export function started(args: string[], cwd: string, env: Record<string, string> = {}) {
  const child = spawn(process.execPath, [CLI, ...args], { cwd, env: { ...CLI_ENV, ...env } });
  const exited = once(child, 'exit');
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await exited;
  });
  let log = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (log += chunk));
  async function says(pattern: RegExp) {
    await eventually(() => log).toMatch(pattern);
    return pattern.exec(log)![0];
  }
  async function interrupt() {
    child.kill('SIGINT');
    return (await exited)[0];
  }
  return { says, interrupt, log: () => log, url: () => says(/http:\/\/\S+(?=\n)/) };
}
