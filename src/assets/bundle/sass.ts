import { realpathSync } from 'node:fs';
import { dirname, extname, join, posix } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type * as Sass from 'sass';
import { warning } from '../../base/diagnostics/diagnostic.js';
import { Fault } from '../../base/diagnostics/fault.js';
import type { Place } from '../../base/diagnostics/source-text.js';
import { isFile } from '../../base/file-stats.js';
import { lazyRequire } from '../../base/lazy.js';
import { percentDecode } from '../../base/percent-decode.js';
import { readText } from '../../base/text-files.js';
import { importOptional } from '../../config/optional-package.js';
import { isInPackage, packageFolders } from './asset-files.js';
import type { Job, Styles } from './job.js';

const enhancedResolve = lazyRequire<typeof import('enhanced-resolve')>('enhanced-resolve');
/** Sass resolves a relative load by itself, before an importer can look in the layers, unless the URL is of no known kind. */
const SCHEME = 'vsite:';

export function isSass(path: string): boolean {
  return /\.s[ac]ss$/i.test(path);
}

/** `files` are the paths of all that it has loaded. */
export async function compileSass(path: string, job: Job): Promise<Styles & { files: string[] }> {
  const options = { at: job.at, themeDir: dirname(path) };
  const sass = await importOptional<typeof Sass>('sass', job.name, job.config.root, options);
  const files: string[] = [];
  const load = (file: string): Sass.ImporterResult => {
    files.push(file);
    job.inputs.add(file);
    const syntax = ({ '.sass': 'indented', '.css': 'css' } as const)[extname(file).toLowerCase()] ?? 'scss';
    return { contents: readText(file).text, syntax, sourceMapUrl: pathToFileURL(file) };
  };
  const importer: Sass.Importer<'sync'> = {
    nonCanonicalScheme: ['super', 'pkg'],
    canonicalize(url, { containingUrl }) {
      // The first try has the URL joined to that of the file, and no `containingUrl`. The second has it as it is written.
      const found = containingUrl && findImport(percentDecode(url), pathOf(containingUrl), job);
      return found ? urlOf(found) : null;
    },
    load: (url) => load(pathOf(url)),
  };
  const placeOf = ({ url, start, end }: Sass.SourceSpan): Place =>
    readText(url ? pathOf(url) : path).atLine(start.line + 1, start.column + 1, end.offset - start.offset);

  try {
    const { contents, syntax } = load(path);
    const { css, sourceMap } = sass.compileString(contents, {
      url: urlOf(path),
      syntax,
      importers: [importer],
      charset: false,
      sourceMap: true,
      sourceMapIncludeSources: job.hasSourceMaps,
      verbose: true,
      logger: {
        warn(message, { span, deprecation }) {
          // A package's use of old features is not the user's to mend.
          if (deprecation && span?.url && isInPackage(pathOf(span.url))) return;
          const [first = '', ...rest] = message.split('\n');
          const hint = rest.join(' ').replace(/\s+/g, ' ').trim() || undefined;
          job.report(warning('bundle-message', `Sass: ${first}`, { at: span ? placeOf(span) : path, hint }));
        },
      },
    });
    const sources = sourceMap!.sources.map((url) =>
      url.startsWith(SCHEME) ? pathToFileURL(pathOf(new URL(url))).href : url,
    );
    return { css, map: JSON.stringify({ ...sourceMap, sources }), files };
  } catch (thrown) {
    if (!(thrown instanceof sass.Exception)) throw thrown;
    throw new Fault('bundle-failed', `Sass: ${thrown.sassMessage}`, { at: placeOf(thrown.span) });
  }
}

function urlOf(path: string): URL {
  return new URL(SCHEME + pathToFileURL(path).href.slice('file:'.length));
}

function pathOf(url: URL): string {
  return fileURLToPath(url.href.replace(SCHEME, 'file:'));
}

/** In the layers, else beside the file, else in a package. */
function findImport(specifier: string, importer: string, { assets, config }: Job): string | undefined {
  const inLayers = assets.resolve(specifier, importer, spellingsOf);
  if (inLayers || specifier.startsWith('super:')) return inLayers;
  const name = specifier.replace(/^(?:pkg:|~)/, '');
  const starts = [dirname(importer), config.root];
  const folders = [
    ...(name === specifier ? [dirname(importer)] : []),
    ...(name.startsWith('.') ? [] : starts.flatMap(packageFolders)),
  ];
  const found = folders.flatMap((folder) => spellingsOf(name).map((spelling) => join(folder, spelling))).find(isFile);
  return found
    ? realpathSync(found)
    : starts.map((dir) => entryOfPackage(name, dir)).find((entry) => entry !== undefined);
}

/** The file that a package's own package.json names for styles. */
function entryOfPackage(name: string, dir: string): string | undefined {
  const fields = ['sass', 'style'];
  try {
    const found = enhancedResolve().create.sync({ conditionNames: fields, mainFields: [...fields, 'main'] })(dir, name);
    return found && /\.(?:s[ac]|c)ss$/i.test(found) ? found : undefined;
  } catch {
    return undefined;
  }
}

/** Sass lets a name leave out its extension, the `_` of a partial, and `index`. */
function spellingsOf(name: string): string[] {
  const withPartial = (file: string): string[] => [file, posix.join(posix.dirname(file), `_${posix.basename(file)}`)];
  if (/\.(?:s[ac]|c)ss$/i.test(name)) return withPartial(name);
  return [name, `${name}/index`].flatMap((stem) =>
    ['scss', 'sass', 'css'].flatMap((extension) => withPartial(`${stem}.${extension}`)),
  );
}
