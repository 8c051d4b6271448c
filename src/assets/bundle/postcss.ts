import { basename, dirname, join, sep } from 'node:path';
import type * as PostCss from 'postcss';
import { type Report, warning } from '../../base/diagnostics/diagnostic.js';
import { Fault } from '../../base/diagnostics/fault.js';
import type { Place } from '../../base/diagnostics/source-text.js';
import { isFile } from '../../base/file-stats.js';
import { readText } from '../../base/text-files.js';
import { faultFor } from '../../config/modules/errors.js';
import type { UserModules } from '../../config/modules/user-modules.js';
import { importOptional } from '../../config/optional-package.js';
import { readDataFile } from '../../content/data.js';
import { isPlainObject } from '../../content/mappings.js';
import type { Job, Styles } from './job.js';
import { TAILWIND_PLUGIN, tailwindSources } from './tailwind.js';

const CODE = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'];
const CONFIG_NAMES = [
  ...CODE.map((extension) => `postcss.config.${extension}`),
  ...[...CODE, 'json', 'yaml', 'yml'].map((extension) => `.postcssrc.${extension}`),
];
const EXAMPLE = "Such as: export default { plugins: { '@tailwindcss/postcss': {} } };";

export interface PostCssSetup {
  readonly postcss: typeof PostCss.default;
  readonly plugins: readonly PostCss.AcceptedPlugin[];
  readonly hasTailwind: boolean;
  readonly configPath: string;
}

/** The site's config comes first, then those of the themes from the top down. */
export function postCssConfigPaths({ config, theme }: Pick<Job, 'config' | 'theme'>): string[] {
  const dirs = new Set([config.root, config.file.dir, ...theme.layers.map(({ dir }) => dir)]);
  return [...dirs].flatMap((dir) => CONFIG_NAMES.map((name) => join(dir, name)));
}

export async function loadPostCss(
  configPath: string,
  config: Job['config'],
  modules: UserModules,
  report: Report,
): Promise<PostCssSetup> {
  const load = async <Value>(name: string): Promise<Value> => {
    const options = { at: configPath, themeDir: dirname(configPath) };
    return (await importOptional<{ default: Value }>(name, basename(configPath), config.root, options)).default;
  };
  const postcss = await load<typeof PostCss.default>('postcss');
  try {
    const isData = /\.(?:json|ya?ml)$/.test(configPath);
    let written = isData
      ? JSON.parse(JSON.stringify(readDataFile(configPath, config, report)))
      : (await modules.import(configPath)).default;
    if (typeof written === 'function') written = await written({ env: 'production', cwd: config.root, options: {} });
    const listed: unknown = isPlainObject(written) ? (written.plugins ?? []) : undefined;
    if (!Array.isArray(listed) && !isPlainObject(listed))
      throw new Fault('invalid-config', 'A PostCSS config must be an object with "plugins".', {
        at: configPath,
        hint: EXAMPLE,
      });

    const plugins: PostCss.AcceptedPlugin[] = [];
    for (const item of Array.isArray(listed) ? (listed as unknown[]) : Object.entries(listed)) {
      const [plugin, options] = (Array.isArray(item) ? item : [item]) as [unknown, object | boolean | undefined];
      if (!plugin || options === false) continue;
      // Tailwind would look for classes from the current folder, which need not be the site's.
      const given = {
        ...(plugin === TAILWIND_PLUGIN && { base: config.root }),
        ...(typeof options === 'object' && options),
      };
      type Creator = (options?: object) => PostCss.AcceptedPlugin;
      const creator =
        typeof plugin === 'string' ? await load<Creator>(plugin) : Array.isArray(item) && (plugin as Creator);
      plugins.push(
        creator ? creator(Object.keys(given).length > 0 ? given : undefined) : (plugin as PostCss.AcceptedPlugin),
      );
    }
    return { postcss, plugins, configPath, hasTailwind: plugins.some((plugin) => nameOf(plugin) === TAILWIND_PLUGIN) };
  } catch (thrown) {
    throw faultFor(thrown, `${basename(configPath)} failed`, configPath);
  }
}

export async function runPostCss(
  styles: Styles,
  path: string,
  { postcss, plugins, hasTailwind, configPath }: PostCssSetup,
  job: Job,
): Promise<Styles> {
  const css = styles.css + (hasTailwind ? tailwindSources(styles.css, job) : '');
  const map = {
    prev: styles.map ?? false,
    inline: false,
    annotation: false,
    absolute: true,
    sourcesContent: job.hasSourceMaps,
  };
  try {
    const result = await postcss([importsInLayers(path, job), ...plugins]).process(css, { from: path, to: path, map });
    for (const message of result.messages) {
      if (message.type === 'dependency') job.inputs.add(message.file as string);
      if (message.type === 'dir-dependency') job.scannedFolders.add(message.dir as string);
    }
    for (const { node, text, plugin } of result.warnings()) {
      const at = node?.source ? placeOf(node.error(text), path) : path;
      job.report(warning('bundle-message', `${plugin ?? 'PostCSS'}: ${text}`, { at }));
    }
    return { css: result.css, map: result.map.toString() };
  } catch (thrown) {
    if ((thrown as Error | undefined)?.name !== 'CssSyntaxError')
      throw faultFor(thrown, `PostCSS failed on ${job.name}`, configPath);
    const failure = thrown as PostCss.CssSyntaxError;
    throw new Fault('bundle-failed', `${failure.plugin ?? 'PostCSS'}: ${failure.reason}`, {
      at: (hasTailwind && placeOfQuoted(failure.reason, job)) || placeOf(failure, path),
    });
  }
}

function nameOf(plugin: PostCss.AcceptedPlugin): string | undefined {
  const made =
    typeof plugin === 'function' && 'postcss' in plugin && plugin.postcss === true
      ? (plugin as PostCss.PluginCreator<void>)()
      : plugin;
  return (made as Partial<PostCss.Plugin>).postcssPlugin;
}

/** A plugin such as Tailwind reads imported files by itself, and knows nothing of the layers. */
function importsInLayers(path: string, { assets, inputs }: Job): PostCss.Plugin {
  const rewrite = (whole: string, quote: string, specifier: string): string => {
    const found = assets.resolve(specifier, path, (name) => [name, `${name}.css`]);
    if (found === undefined) return whole;
    inputs.add(found);
    return quote + found.replaceAll(sep, '/') + quote;
  };
  return {
    postcssPlugin: 'vsite',
    Once: (root) =>
      void root.walkAtRules(
        'import',
        (rule) => void (rule.params = rule.params.replace(/^(["'])((?:\.|super:).*?)\1/, rewrite)),
      ),
  };
}

function placeOf({ file, line = 1, column = 1 }: PostCss.CssSyntaxError, fallback: string): Place | string {
  return file !== undefined && isFile(file) ? readText(file).atLine(line, column) : fallback;
}

/** Tailwind places every error at the top of the first file, and names the class or the value in backticks. */
function placeOfQuoted(reason: string, { inputs, assets }: Job): Place | undefined {
  const quoted = /`([^`]+)`/.exec(reason)?.[1];
  if (quoted === undefined) return undefined;
  const sources = [...inputs].filter((path) => assets.nameOf(path) && /ss$/i.test(path)).map((path) => readText(path));
  const source = sources.find(({ text }) => text.includes(quoted));
  return source?.at(source.text.indexOf(quoted), quoted.length);
}
