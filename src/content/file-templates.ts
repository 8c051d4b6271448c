// The files that hosts read, and which templates in `content/` make a file and not a page.

/** An extension starts with a letter, so that "v1.2" has none. */
export const EXTENSION = /\.[a-z][a-z\d]*$/i;

/** Files without an extension that hosts read. `CNAME` and the like count only at the top, as they may be page titles too. */
const HOST_FILE =
  /(?:^|\/)(?:_redirects|_headers|apple-app-site-association)$|^(?:CNAME|Caddyfile|Staticfile)$|^\.well-known\//;

/** The only names with a leading dot that are published, since hosts read them. The others belong to tools, and may hold secrets. */
export const HOST_DOT_NAME = /^\.(?:well-known|htaccess|htpasswd|nojekyll|domains|spa|assetsignore)(?:\.vm)?$/;
const SET_ASIDE = /(?:^|\/)_(?!(?:index\.[^/]*|(?:redirects|headers|routes\.json|worker\.js)(?:\.[\w-]+)*)$)/i;

/** Whether a name in the content, or a folder above it, starts with `_` and is neither `_index` nor a host's file. */
export function isSetAside(name: string): boolean {
  return SET_ASIDE.test(name);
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
