import { dirname, posix } from 'node:path';
import type { Diagnostic, Report } from '../../base/diagnostics/diagnostic.js';
import { reportFault } from '../../base/diagnostics/fault.js';
import { isOptionalFile, isSettled, stampOf, statsOf } from '../../base/file-stats.js';
import type { Config } from '../../config/config.js';
import { CachedRun } from '../../config/modules/user-modules.js';
import { NEEDS_COMPILING, type Theme } from '../../theme/theme.js';
import type { Named } from '../../theme/theme-json.js';
import { AssetFiles, isInPackage } from './asset-files.js';
import type { BundleFile, Bundles } from './bundles.js';
import { compileBundle, STYLE_SHEET } from './compile-bundle.js';
import type { Job } from './job.js';
import { loadPostCss, postCssConfigPaths, type PostCssSetup } from './postcss.js';
import { withoutPrintedErrors } from './tailwind.js';

/** A large package has thousands of files. Beyond this many, a change in one is seen with the next change elsewhere. */
const MAX_WATCHED_PACKAGE_FILES = 200;

interface Result {
  /** The files of the last run that had no error, so that the dev server can show an error over a page that has its styles. */
  readonly files: readonly BundleFile[] | undefined;
  readonly diagnostics: readonly Diagnostic[];
  readonly inputs: ReadonlySet<string>;
  readonly scannedFolders: ReadonlySet<string>;
  /** What it was made with, and the state of its inputs. Undefined where it must be made again in any case. */
  readonly madeFrom: { readonly settings: readonly unknown[]; readonly stamps: string } | undefined;
}

/** Compiles the files that the layers list in `bundle`, and again only after a change to what went into them. */
export class Bundler {
  readonly #hasSourceMaps: boolean;
  #postCss: { readonly key: string; readonly run: CachedRun<PostCssSetup> } | undefined;
  #results = new Map<string, Result>();
  #configPaths: readonly string[] = [];

  constructor({ sourceMaps }: { sourceMaps: boolean }) {
    this.#hasSourceMaps = sourceMaps;
  }

  /** The files and folders to watch. */
  get inputs(): string[] {
    const all = [...this.#results.values()].flatMap(({ inputs, scannedFolders }) => [...inputs, ...scannedFolders]);
    const ofPackages = all.filter(isInPackage).sort().slice(0, MAX_WATCHED_PACKAGE_FILES);
    return [
      ...this.#configPaths,
      ...(this.#postCss?.run.modules?.paths ?? []),
      ...all.filter((path) => !isInPackage(path)),
      ...ofPackages,
    ];
  }

  async bundle(config: Config, theme: Theme, report: Report): Promise<Bundles> {
    const assets = new AssetFiles(theme.assets);
    const listed = new Map(theme.bundle.map((named) => [posix.normalize(named.name).normalize('NFC'), named]));
    const hasStyles = [...listed.keys()].some((name) => STYLE_SHEET.test(name));
    const postCss = hasStyles ? await this.#loadPostCss(config, theme, report) : undefined;
    const settings = [
      config,
      postCss,
      theme.assets
        .flat()
        .map(({ path }) => path)
        .join('\0'),
    ];
    const results = new Map<string, Result>();
    for (const [name, named] of listed) {
      const last = this.#results.get(name);
      const result =
        last && isCurrent(last, settings)
          ? last
          : await this.#compile(named, { config, theme, assets }, postCss, settings, last);
      for (const diagnostic of result.diagnostics) report(diagnostic);
      results.set(name, result);
    }
    this.#results = results;

    const used = [...results.values()].flatMap(({ inputs }) =>
      [...inputs].flatMap((path) => assets.nameOf(path) ?? []),
    );
    return {
      // After an error, pages still get a URL, so that the error is the only one.
      entries: new Map(Array.from(results, ([name, { files }]) => [name, files?.[0]?.name ?? name])),
      files: [...results].flatMap(([name, { files = [] }]) =>
        files.map((file) => ({ ...file, source: assets.find([name]) ?? config.root })),
      ),
      consumed: new Set([...listed.keys(), ...used.filter((name) => NEEDS_COMPILING.test(name))]),
    };
  }

  async #compile(
    { name, at }: Named,
    site: Pick<Job, 'config' | 'theme' | 'assets'>,
    postCss: PostCssSetup | null | undefined,
    settings: readonly unknown[],
    last: Result | undefined,
  ): Promise<Result> {
    const diagnostics: Diagnostic[] = [];
    const report: Report = (diagnostic) => void diagnostics.push(diagnostic);
    const job: Job = {
      ...site,
      name,
      at,
      report,
      hasSourceMaps: this.#hasSourceMaps,
      inputs: new Set(),
      scannedFolders: new Set(),
    };
    const start = Date.now();
    const compile = (): Promise<BundleFile[] | undefined> =>
      compileBundle(job, postCss ?? undefined).catch((thrown: unknown) => void reportFault(thrown, report));
    const isBlocked = postCss === null && STYLE_SHEET.test(name);
    const files = isBlocked ? undefined : await (postCss?.hasTailwind ? withoutPrintedErrors(compile) : compile());
    const inputs = new Set([...job.inputs, ...(files ? [] : (last?.inputs ?? []))]);
    const stamps = files && job.scannedFolders.size === 0 ? stampsOf(inputs, start) : undefined;
    const madeFrom = stamps === undefined ? undefined : { settings, stamps };
    return { files: files ?? last?.files, diagnostics, inputs, scannedFolders: job.scannedFolders, madeFrom };
  }

  /** Undefined where there is no config, and null where it is broken. */
  async #loadPostCss(config: Config, theme: Theme, report: Report): Promise<PostCssSetup | null | undefined> {
    const paths = postCssConfigPaths({ config, theme });
    const path = paths.find(isOptionalFile);
    // The themes' folders are watched as a whole.
    this.#configPaths = paths.filter((candidate) => [config.root, config.file.dir].includes(dirname(candidate)));
    if (path === undefined) return (this.#postCss = undefined);
    const key = `${config.root}\0${path}`;
    if (this.#postCss?.key !== key) this.#postCss = { key, run: new CachedRun() };
    return this.#postCss.run
      .get([path], (modules) => loadPostCss(path, config, modules, report))
      .catch((thrown: unknown) => (reportFault(thrown, report), null));
  }
}

function isCurrent({ madeFrom, inputs }: Result, settings: readonly unknown[]): boolean {
  if (!madeFrom?.settings.every((setting, index) => setting === settings[index])) return false;
  return stampsOf(inputs, Date.now()) === madeFrom.stamps;
}

/** Undefined where a file is missing, or may have changed since `time` without its stamp showing it. */
function stampsOf(paths: Iterable<string>, time: number): string | undefined {
  const all = Array.from(paths, statsOf);
  const areSure = all.every((stats) => stats && stats.ctimeMs < time && isSettled(stats, time));
  return areSure ? all.map((stats) => stampOf(stats!)).join(' ') : undefined;
}
