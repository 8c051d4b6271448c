import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { PROJECT } from './site.js';

/** Returns stdout, and throws with stderr where the command fails. */
export function run(command: string, args: string[], cwd: string, env: Record<string, string> = {}) {
  try {
    // Asking the registry about each package again takes most of an install's time.
    return runOnce(command, args, cwd, { npm_config_prefer_offline: 'true', ...env });
  } catch (thrown) {
    // npm's cache may be older than a version in the lock file.
    if (!/ETARGET|notarget/.test(String(thrown))) throw thrown;
    return runOnce(command, args, cwd, env);
  }
}

function runOnce(command: string, args: string[], cwd: string, env: Record<string, string>) {
  const quiet = { npm_config_audit: 'false', npm_config_fund: 'false' };
  const shell = process.platform === 'win32' && /^np[mx]$/.test(command);
  return execFileSync(command, args, {
    cwd,
    encoding: 'utf8',
    stdio: 'pipe',
    shell,
    env: { ...process.env, ...quiet, ...env },
  });
}

/** The path of the tarball, which holds dist/ as it stands. */
export function packVsite(dir: string) {
  return join(dir, run('npm', ['pack', '--ignore-scripts', '--silent', '--pack-destination', dir], PROJECT).trim());
}

export function commitAll(dir: string) {
  const settings = ['user.name=Test', 'user.email=test@example.org', 'commit.gpgsign=false'].flatMap((it) => [
    '-c',
    it,
  ]);
  for (const args of [['init'], ['add', '--all'], ['commit', '--message', 'All']])
    run('git', [...settings, ...args], dir);
}
