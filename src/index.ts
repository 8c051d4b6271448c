import type { BuildOptions, BuildResult } from './build/build.js';
import type { CheckOptions, CheckResult } from './check/check.js';
import type { DevServer, ServeOptions } from './serve/serve.js';

export { defineConfig, defineTheme } from './config/user-config.js';
export type {
  DataPage,
  LanguageConfig,
  MarkdownConfig,
  SiteConfig,
  SitePage,
  ThemeConfig,
} from './config/user-config.js';
export type { BuildOptions, BuildResult, BuiltPage, HiddenFile } from './build/build.js';
export type { Progress } from './build/progress.js';
export type { CheckOptions, CheckResult } from './check/check.js';
export type { DiagnosticCode, WarningCode } from './base/diagnostics/codes.js';
export type { CallSite, Diagnostic } from './base/diagnostics/diagnostic.js';
export type { Fix } from './base/diagnostics/fix.js';
export type { DevServer, ServeOptions } from './serve/serve.js';

// Each function loads its code when it is called, because every config imports this file for `defineConfig`.

/** Writes a site. Faults in the site come back as diagnostics: it neither throws for them, nor prints, nor exits. */
export async function build(options?: BuildOptions): Promise<BuildResult> {
  return (await import('./build/build.js')).build(options);
}

/** Finds the faults in a site's templates and links. It writes nothing, and neither prints nor exits. */
export async function check(options?: CheckOptions): Promise<CheckResult> {
  return (await import('./check/check.js')).check(options);
}

/**
 * Starts the dev server, and resolves once it answers, also on a broken site. It neither prints nor exits, and rejects
 * only where the folder is missing or the port cannot be had.
 */
export async function serve(options?: ServeOptions): Promise<DevServer> {
  return (await import('./serve/serve.js')).serve(options);
}
