// Every kind of diagnostic has a code. Codes are public: configs and scripts name them, so none is renamed.
// docs/diagnostics.md explains each, and a test holds it to these lists.

/** The kinds of fault that do not stop the work, each with its default level. The config's `warnings` can set another. */
export const DEFAULT_LEVELS = {
  // Files and front matter
  'skipped-file': 'warning',
  'unused-file': 'error',
  'ambiguous-front-matter': 'error',
  'ambiguous-csv': 'warning',
  'invalid-date': 'error',
  'invalid-number': 'error',
  'invalid-field': 'warning',
  'foreign-front-matter': 'error',
  // Markdown
  'foreign-syntax': 'error',
  'invalid-math': 'error',
  'invalid-fence-option': 'warning',
  'duplicate-id': 'warning',
  'unmatched-end': 'error',
  'plugin-message': 'warning',
  // The site
  'broken-link': 'error',
  'missing-url': 'error',
  'alias-taken': 'warning',
  'folder-case': 'warning',
  'unknown-language': 'warning',
  'unknown-section': 'error',
  'shallow-clone': 'warning',
  // Themes and templates
  'unknown-layout': 'error',
  'unused-theme-key': 'warning',
  'unbundled-asset': 'error',
  'bundle-message': 'warning',
  'unknown-property': 'warning',
  'undefined-reference': 'error',
  'misspelled-key': 'warning',
  'unknown-macro': 'error',
  'macro-arguments': 'error',
  'method-arguments': 'error',
  'async-value': 'error',
  'duplicate-macro': 'warning',
  'wrong-type': 'error',
  'division-by-zero': 'error',
  'constant-condition': 'warning',
  'template-slip': 'error',
  'nesting-limit': 'error',
  'unsafe-context': 'error',
  'unsafe-value': 'error',
  // Output and the dev server
  'foreign-output': 'warning',
  'reserved-name': 'warning',
  'damaged-manifest': 'error',
  'restore-failed': 'warning',
  'watch-failed': 'warning',
} as const;

export const WARNING_CODES = Object.keys(DEFAULT_LEVELS) as readonly WarningCode[];

/** No diagnostic has these codes any more. A config may still name them. */
export const RETIRED_CODES = ['guessed-encoding', 'yaml-text-lost', 'math-off', 'drafts-folder'] as const;

/** The kinds that always stop a build. */
export const ERROR_CODES = [
  'no-site',
  'file-access',
  'broken-symlink',
  'not-text',
  'file-too-large',
  'unreadable-format',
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
  'bundle-failed',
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

export type WarningCode = keyof typeof DEFAULT_LEVELS | RetiredCode;
type RetiredCode = (typeof RETIRED_CODES)[number];

export type DiagnosticCode = WarningCode | (typeof ERROR_CODES)[number];
