// Which templates in `content/` make a file, and not a page.

/** An extension starts with a letter, so that "v1.2" has none. */
export const EXTENSION = /\.[a-z][a-z\d]*$/i;

/** Files without an extension that hosts read. `CNAME` and the like count only at the top, as they may be page titles too. */
const HOST_FILE =
  /(?:^|\/)(?:_redirects|_headers|apple-app-site-association)$|^(?:CNAME|Caddyfile|Staticfile)$|^\.well-known\//;

/** The only names with a leading dot that are read. Authors hide their other files with one. */
export const HOST_DOT_NAME = /^\.(?:well-known|(?:htaccess|htpasswd|nojekyll|domains)\.vm)$/;

/** `name` is relative to `content/`. Like the other files of a dot-folder, those of `.well-known` are left out. */
export function isPublishedContent(name: string): boolean {
  return (
    !name.includes('.well-known') || !/(?:^|\/)\.well-known(?:\/|$)/.test(name) || /^\.well-known\/.*\.vm$/.test(name)
  );
}

export function isHostFile(path: string): boolean {
  return HOST_FILE.test(path);
}

/**
 * The file that a template makes, given its name without `.vm`. Undefined where it makes a page. A closing dot stands
 * for an empty extension, so `LICENSE..vm` makes `LICENSE`.
 */
export function fileMadeBy(stem: string): string | undefined {
  if (/[^./]\.$/.test(stem)) return stem.slice(0, -1);
  return EXTENSION.test(stem) || isHostFile(stem) ? stem : undefined;
}
