// Every kind of diagnostic has a code. Codes are public: configs and scripts name them, so none is renamed or removed.
// docs/diagnostics.md explains each, and a test holds it to these lists.

/** The kinds that are warnings, at least under some settings. The config's `warnings` can silence or raise them. */
export const WARNING_CODES = [
  // Files and front matter
  'guessed-encoding',
  'skipped-file',
  'unused-file',
  'ambiguous-front-matter',
  'ambiguous-csv',
  'yaml-text-lost',
  'invalid-date',
  'invalid-number',
  'invalid-field',
  'foreign-front-matter',
  // Markdown
  'foreign-syntax',
  'math-off',
  'invalid-math',
  'invalid-fence-option',
  'duplicate-id',
  'unmatched-end',
  'plugin-message',
  // The site
  'broken-link',
  'alias-taken',
  'folder-case',
  'drafts-folder',
  'unknown-language',
  'unknown-section',
  'shallow-clone',
  // Themes and templates
  'unknown-layout',
  'unused-theme-key',
  'unknown-property',
  'undefined-reference',
  'misspelled-key',
  'unknown-macro',
  'macro-arguments',
  'method-arguments',
  'async-value',
  'duplicate-macro',
  'wrong-type',
  'division-by-zero',
  'constant-condition',
  'nesting-limit',
  'unsafe-context',
  'unsafe-value',
  // Output and the dev server
  'foreign-output',
  'reserved-name',
  'damaged-manifest',
  'restore-failed',
  'watch-failed',
] as const;

/** The kinds that always stop a build. */
export const ERROR_CODES = [
  'no-site',
  'foreign-site',
  'file-access',
  'broken-symlink',
  'not-text',
  'invalid-config',
  'config-failed',
  'missing-package',
  'invalid-front-matter',
  'schema-mismatch',
  'git-failed',
  'invalid-data',
  'duplicate-key',
  'markdown-syntax',
  'plugin-failed',
  'invalid-address',
  'address-conflict',
  'invalid-redirect',
  'invalid-theme',
  'missing-theme',
  'missing-template',
  'template-syntax',
  'render-failed',
  'render-limit',
  'read-only',
  'invalid-image',
  'search-failed',
  'unsafe-output',
  'output-conflict',
  'folder-in-use',
  'listen-failed',
  'uncaught-error',
  'import-failed',
  'lost-address',
] as const;

export type WarningCode = (typeof WARNING_CODES)[number];

export type DiagnosticCode = WarningCode | (typeof ERROR_CODES)[number];
