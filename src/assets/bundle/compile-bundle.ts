import { join, posix, relative, resolve, sep } from 'node:path';
import type * as Esbuild from 'esbuild';
import { warning } from '../../base/diagnostics/diagnostic.js';
import { Fault } from '../../base/diagnostics/fault.js';
import { didYouMean } from '../../base/diagnostics/nearest-name.js';
import { esbuild } from '../../base/esbuild.js';
import { brokenPackage } from '../../config/optional-package.js';
import { withoutLocation } from '../images/location/remove-location.js';
import { packageFolders } from './asset-files.js';
import type { BundleFile } from './bundles.js';
import { errorOf, warningOf } from './esbuild-messages.js';
import { type CompiledStyles, layersPlugin } from './esbuild-plugin.js';
import type { Job } from './job.js';
import type { PostCssSetup } from './postcss.js';
import { needsTailwind, TAILWIND_PLUGIN } from './tailwind.js';

export const STYLE_SHEET = /\.(?:p?c|s[ac])ss$/i;
const SCRIPT = /\.(?:[cm]?[jt]s|[jt]sx)$/i;
/** What is published as it is, with a hash in its name. */
const COPIED =
  'woff2 woff ttf otf eot png apng jpg jpeg jfif gif svg webp avif bmp ico cur mp3 mp4 ogg wav webm wasm'.split(' ');
/** Nothing is written there. Source maps name their sources from this folder of the site. */
const OUT_FOLDER = 'assets';
/** For nested CSS and its like, which are rewritten for browsers that lack them. */
const BROWSERS = ['chrome111', 'edge111', 'firefox114', 'safari16.4'];

/** The first file is the one that a page links to. Undefined after errors, which are reported. */
export async function compileBundle(job: Job, postCss: PostCssSetup | undefined): Promise<BundleFile[] | undefined> {
  const { config, name, report } = job;
  const entry = findEntry(job);
  const isStyle = STYLE_SHEET.test(name);
  const compiled: CompiledStyles = new Map();
  const options = {
    entryPoints: [
      {
        in: entry,
        out: posix
          .normalize(name)
          .replace(/\.\w+$/, '')
          .normalize('NFC'),
      },
    ],
    absWorkingDir: config.root,
    outdir: join(config.root, OUT_FOLDER),
    entryNames: '[dir]/[name]-[hash]',
    chunkNames: 'chunks/[name]-[hash]',
    assetNames: 'files/[name]-[hash]',
    // A script's URLs are used by the page, so they cannot be relative as a style sheet's are.
    publicPath: isStyle ? undefined : `${config.basePath}assets`,
    loader: Object.fromEntries(
      COPIED.flatMap((type) => [type, type.toUpperCase()]).map((type) => [`.${type}`, 'file' as const]),
    ),
    nodePaths: packageFolders(config.root),
    conditions: isStyle ? ['style'] : undefined,
    mainFields: isStyle ? ['style', 'main'] : undefined,
    target: isStyle ? BROWSERS : 'es2022',
    sourcemap: job.hasSourceMaps,
    plugins: [layersPlugin(job, postCss, compiled)],
    bundle: true,
    minify: true,
    metafile: true,
    write: false,
    logLevel: 'silent',
  } satisfies Esbuild.BuildOptions;

  let asModule;
  try {
    asModule = await esbuild().build({ ...options, format: 'esm', splitting: !isStyle });
  } catch (thrown) {
    const { errors } = thrown as Partial<Esbuild.BuildFailure>;
    if (!errors) throw brokenPackage('esbuild', config.root, thrown);
    for (const message of errors) report(errorOf(message, job, compiled));
    return undefined;
  }
  for (const message of asModule.warnings) {
    const found = warningOf(message, job, compiled);
    if (found) report(found);
  }
  const css = (isStyle && asModule.outputFiles.find(({ path }) => path.endsWith('.css'))?.text) || '';
  if (needsTailwind(css)) {
    const hint = `Install postcss and ${TAILWIND_PLUGIN}, and write in postcss.config.js: export default { plugins: { '${TAILWIND_PLUGIN}': {} } };`;
    // An `@apply` alone may be left over in a package's style sheet, where it does no harm.
    const isSuspicion = !css.includes('@tailwind');
    report(
      warning('unbundled-asset', `${name} uses Tailwind, which has not run on it.`, { at: entry, hint, isSuspicion }),
    );
  }
  if (isStyle || needsModule(asModule.metafile)) return filesOf(asModule, entry, job);
  // In a function of its own, a script works with and without type="module". A top-level `await` fails there, and
  // `import.meta` gets a warning.
  const asFunction = await esbuild()
    .build({ ...options, format: 'iife' })
    .catch(() => undefined);
  return filesOf(asFunction?.warnings.length === asModule.warnings.length ? asFunction : asModule, entry, job);
}

function filesOf(
  { metafile, outputFiles }: { metafile: Esbuild.Metafile; outputFiles: Esbuild.OutputFile[] },
  entry: string,
  { config: { root, photoLocations }, name, report }: Job,
): BundleFile[] {
  const [main, { cssBundle }] = Object.entries(metafile.outputs).find(
    ([, { entryPoint }]) => entryPoint !== undefined && resolve(root, entryPoint) === entry,
  )!;
  if (cssBundle !== undefined) {
    const hint = 'Import them with @import in a style sheet that "bundle" lists.';
    report(warning('bundle-message', `${name} imports styles, which no page will load.`, { at: entry, hint }));
  }
  const isMain = ({ path }: Esbuild.OutputFile): number => Number(path === resolve(root, main));
  return outputFiles
    .sort((a, b) => isMain(b) - isMain(a))
    .map(({ path, contents }) => ({
      name: relative(join(root, OUT_FOLDER), path).replaceAll(sep, '/'),
      content: photoLocations ? contents : (withoutLocation(contents) ?? contents),
    }));
}

function findEntry({ name, at, assets }: Job): string {
  const entry = assets.find([posix.normalize(name)]);
  if (entry === undefined) {
    const unprefixed = name.replace(/^\.?\/?(?:assets\/)?/, '');
    const hint = assets.find([unprefixed])
      ? `Name it from within assets/: write "${unprefixed}".`
      : (didYouMean(name, assets.names) ?? `Put the file at assets/${name}, beside this file.`);
    throw new Fault('invalid-theme', `No theme layer has the asset "${name}".`, { at, hint });
  }
  if (STYLE_SHEET.test(name) || SCRIPT.test(name)) return entry;
  const hint =
    'Only CSS, Sass, JavaScript and TypeScript are compiled. Any other asset is published without being listed.';
  throw new Fault('invalid-theme', `"${name}" cannot be bundled.`, { at, hint });
}

function needsModule({ inputs, outputs }: Esbuild.Metafile): boolean {
  // As a module, an old script that tests for `module.exports` gets a default export, which its author did not ask for.
  const isEsm = (entry = ''): boolean => inputs[entry]?.format !== 'cjs';
  const scripts = Object.entries(outputs).filter(([path]) => path.endsWith('.js'));
  return scripts.some(
    ([, { imports, exports, entryPoint }]) =>
      (exports.length > 0 && isEsm(entryPoint)) || imports.some(({ kind }) => kind !== 'file-loader'),
  );
}
