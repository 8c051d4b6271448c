/** Relative to `dist/chunks/`, where the compiled code is. */
const OWN_ENTRIES = new Map([
  ['vsite', '../index.js'],
  ['vsite/vtl', '../vtl/index.js'],
]);

/** The URL of an entry point of the running vsite, which need not be installed beside the site. */
export function ownEntry(specifier: string): string | undefined {
  const path = OWN_ENTRIES.get(specifier);
  return path && new URL(path, import.meta.url).href;
}
