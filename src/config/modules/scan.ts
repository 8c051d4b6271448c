import { init, parse } from 'es-module-lexer/minimal';

/** The variable by which a module reaches its `Scope`. It is as long as `import`, so that calling it shifts no column. */
export const SCOPE = '$vsite';

const STATIC_IMPORT = -1;

export interface StaticImport {
  readonly specifier: string;
  /** Where the specifier is written. */
  readonly offset: number;
  /** The exports that it asks for by name. */
  readonly names: readonly string[];
}

export interface Scanned {
  /** With `import()` as a call of SCOPE, and without `with { type }`, since a file's extension decides its type. */
  readonly code: string;
  readonly imports: readonly StaticImport[];
  readonly hasModuleSyntax: boolean;
}

/** Must have resolved before `scan` is called. */
export const scannerIsReady: Promise<void> = init();

/** Finds the imports of JavaScript code. esbuild has no hook for an `import()` whose specifier is computed. */
export function scan(original: string): Scanned {
  const [found, exports] = parse(original);
  const imports: StaticImport[] = [];
  let code = original;
  const overwrite = (start: number, text: string): void => {
    code = code.slice(0, start) + text + code.slice(start + text.length);
  };
  for (const { n: specifier, d: kind, s: start, e: end, ss: statementStart, se: statementEnd } of found) {
    if (kind >= 0) overwrite(statementStart, SCOPE);
    if (kind !== STATIC_IMPORT) continue;
    overwrite(end + 1, original.slice(end + 1, statementEnd).replace(/./g, ' '));
    imports.push({ specifier: specifier!, offset: start - 1, names: namesIn(original.slice(statementStart, start)) });
  }
  return { code, imports, hasModuleSyntax: imports.length + exports.length > 0 };
}

/** Reads `import first, { a, b as c } from` as esbuild prints it. */
function namesIn(clause: string): string[] {
  if (!clause.startsWith('import')) return [];
  const named = Array.from(clause.matchAll(/[{,]\s+([\p{ID_Continue}$]+)/gu), ([, name]) => name!);
  return /^import [^{*"]/.test(clause) ? ['default', ...named] : named;
}
