/** A string literal for a config file. */
export function quoteForConfig(text: string): string {
  return `'${JSON.stringify(text).slice(1, -1).replaceAll("'", "\\'")}'`;
}

/** A path as it can be pasted into a shell. */
export function quoteForShell(path: string): string {
  const safe = path.startsWith('-') ? `./${path}` : path;
  if (process.platform === 'win32') return /^[\p{L}\p{N}_.:\\/-]+$/u.test(safe) ? safe : `"${safe}"`;
  return /^[\p{L}\p{N}_./-]+$/u.test(safe) ? safe : `'${safe.replaceAll("'", "'\\''")}'`;
}
