import ignore from 'ignore';

const IGNORED = ['_site', '.vsite-cache', 'node_modules'];

/**
 * `old` with the lines that it lacks. Many lists ignore `*.tgz` or `vendor`, also in a folder above or in the user's
 * settings, so the tarball that a clone needs is always named as an exception.
 */
export function gitignoreFor(old: string, tarball: string | undefined): string {
  const rules = ignore().add(old);
  const lines = IGNORED.filter((name) => !rules.ignores(`${name}/`));
  const exceptions = tarball === undefined ? [] : exceptionsFor(tarball);
  if (exceptions.some((line) => !old.split(/\r?\n/).includes(line)))
    lines.push('# A fresh clone installs vsite from this file.', ...exceptions);
  if (lines.length === 0) return old;
  const lineEnd = old.includes('\r\n') ? '\r\n' : '\n';
  return (old === '' || old.endsWith('\n') ? old : old + lineEnd) + lines.join(lineEnd) + lineEnd;
}

/** git looks into no folder that is ignored. The pattern also matches the file of a later version. */
function exceptionsFor(tarball: string): string[] {
  const parts = tarball.replace(/[\\*?[]/g, '\\$&').split('/');
  const file = parts.pop()!.replace(/^vsite-.*\.tgz$/, 'vsite-*.tgz');
  const folders = parts.map((_, index) => `/${parts.slice(0, index + 1).join('/')}/`);
  return [...folders, `${folders.at(-1) ?? '/'}${file}`].map((pattern) => `!${pattern}`);
}
