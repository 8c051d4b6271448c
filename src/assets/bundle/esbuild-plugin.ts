import { dirname, extname, join, resolve } from 'node:path';
import type * as Esbuild from 'esbuild';
import { isFile } from '../../base/file-stats.js';
import { isWithin } from '../../base/paths.js';
import { percentDecode } from '../../base/percent-decode.js';
import { readText } from '../../base/text-files.js';
import { isExternal } from '../../site/paths.js';
import { BUNDLED_THEMES } from '../../theme/layers.js';
import { isInPackage } from './asset-files.js';
import type { Job, Styles } from './job.js';
import { type PostCssSetup, runPostCss } from './postcss.js';
import { compileSass, isSass } from './sass.js';

const SCRIPT_EXTENSIONS = ['.tsx', '.ts', '.jsx', '.js', '.json'];

/** What the style sheets were when esbuild got them, by path, so that its messages can be traced to their sources. */
export type CompiledStyles = Map<string, Styles>;

/** Makes esbuild see the layers, and read the theme's files as vsite reads any other: in any encoding, and through Sass and PostCSS. */
export function layersPlugin(job: Job, postCss: PostCssSetup | undefined, compiled: CompiledStyles): Esbuild.Plugin {
  const { assets, config, inputs } = job;
  /** Sass leaves a `url()` as it is written, so it may be meant from any file that went into the style sheet. */
  const sassFiles = new Map<string, readonly string[]>();

  function onResolve({ path: specifier, importer, kind }: Esbuild.OnResolveArgs): Esbuild.OnResolveResult | undefined {
    const isStyle = kind === 'url-token' || kind === 'import-rule';
    if (
      kind === 'entry-point' ||
      (isExternal(specifier) && !specifier.startsWith('super:') && !inputs.has(resolve(specifier)))
    )
      return undefined;
    if (isStyle && specifier.startsWith('/') && !inputs.has(specifier)) {
      const { basePath } = config;
      return { path: specifier.startsWith(basePath) ? specifier : basePath + specifier.slice(1), external: true };
    }
    if (!isStyle && !/^(?:\.|super:)/.test(specifier)) return undefined;

    const cut = isStyle ? specifier.search(/[?#]|$/) : specifier.length;
    const [name, suffix] = [isStyle ? percentDecode(specifier.slice(0, cut)) : specifier, specifier.slice(cut)];
    if (name === '') return undefined;
    for (const from of (kind === 'url-token' && sassFiles.get(importer)) || [importer]) {
      const beside = join(dirname(from), name);
      const path =
        assets.resolve(name, from, isStyle ? styleSpellings : scriptSpellings) ??
        (from !== importer && isFile(beside) ? beside : undefined);
      if (path !== undefined) return { path, suffix };
    }
    return undefined;
  }

  async function onLoad({ path }: Esbuild.OnLoadArgs): Promise<Esbuild.OnLoadResult | undefined> {
    inputs.add(path);
    const isOwn = assets.nameOf(path) !== undefined || !isInPackage(path);
    const extension = extname(path)
      .toLowerCase()
      .replace(/^\.[cm](?=[jt]s$)/, '.');
    if (isOwn && SCRIPT_EXTENSIONS.includes(extension)) {
      // The bundled themes have no packages of their own, and must not find those that are installed beside vsite.
      const resolveDir = isWithin(BUNDLED_THEMES, path) ? config.root : dirname(path);
      return { contents: readText(path).text, loader: extension.slice(1) as Esbuild.Loader, resolveDir };
    }
    if (!isSass(path) && !(isOwn && /^\.p?css$/.test(extension))) return undefined;

    const fromSass = isSass(path) ? await compileSass(path, job) : undefined;
    if (fromSass) sassFiles.set(path, fromSass.files);
    let styles: Styles = fromSass ?? { css: readText(path).text };
    if (postCss) styles = await runPostCss(styles, path, postCss, job);
    compiled.set(path, styles);
    const map = job.hasSourceMaps && styles.map && Buffer.from(styles.map).toString('base64');
    const comment = map ? `\n/*# sourceMappingURL=data:application/json;base64,${map} */` : '';
    return { contents: styles.css + comment, loader: 'css' };
  }

  return {
    name: 'vsite',
    setup(build) {
      build.onResolve({ filter: /^/ }, onResolve);
      build.onLoad({ filter: /^/, namespace: 'file' }, onLoad);
    },
  };
}

function styleSpellings(name: string): string[] {
  return [name, `${name}.css`];
}

/** TypeScript names a `.ts` file by `.js` too. */
function scriptSpellings(name: string): string[] {
  const withExtensions = (stem: string): string[] => SCRIPT_EXTENSIONS.map((extension) => stem + extension);
  return [
    name,
    name.replace(/\.([cm]?)js(x?)$/, '.$1ts$2'),
    ...withExtensions(name),
    ...withExtensions(`${name}/index`),
  ];
}
