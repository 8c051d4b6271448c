/**
 * What the simple readers leave to the full parsers: tabs, control characters, and the spaces and line breaks that
 * JavaScript knows and YAML and TOML do not.
 */
export const UNUSUAL = /[^\n -~\xA1-\uFFFD]|[^\S\n ]/;
