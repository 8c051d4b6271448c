/** Whether a host serves what lies at a site path as HTML. */
export function isHtmlPath(path: string): boolean {
  return /(?:\/|\.html?)$/i.test(path);
}
