const STRING = /'[^']*'|"((?:[^"]|"")*)"/g;
const LIVE_REFERENCE = /\$!?\{?(?:site|page|data)\./;
/** A live reference, with any arguments of its methods; or else a run of signs that VTL would act on. */
const REFERENCE_OR_SIGNS =
  /\$!?(?:\{(?:site|page|data)\.[^}]*\}|(?:site|page|data)(?:\.[\w-]+(?:\([^)]*\))?)+)|(#+|\$)/g;

/**
 * Spells a call's double-quoted strings so that they are text like the page around them: `"C## costs $5"` and `"#end"`
 * mean just that. Only references to `$site`, `$page` and `$data` stay live.
 */
export function withPlainStrings(call: string): string {
  return call.replace(STRING, (string, content: string | undefined) => {
    if (content === undefined || !/[$#\\]/.test(content)) return string;
    if (!LIVE_REFERENCE.test(content)) return `'${content.replaceAll('""', '"').replaceAll("'", "''")}'`;
    return string.replace(REFERENCE_OR_SIGNS, (found, signs?: string) => (signs ? `#[[${signs}]]#` : found));
  });
}
