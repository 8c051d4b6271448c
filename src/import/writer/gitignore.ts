const lines = ['_site', '.vsite-cache', 'node_modules'];

/** For a site that is imported or new. It is not among the starter's files, because npm leaves this name out of a package. */
export const GITIGNORE = { name: '.gitignore', lines, text: `${lines.join('\n')}\n` } as const;
