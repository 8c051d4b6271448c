// A file that may be private is published only if something published names it. The search is in the sources, not in
// rendered pages: a hidden page is never rendered, and the dev server renders only what is asked for.

import { error, ignore, type Report } from '../base/diagnostics/diagnostic.js';
import { attempt } from '../base/diagnostics/fault.js';
import { isWithin } from '../base/paths.js';
import { readText } from '../base/text-files.js';
import { listFiles } from '../content/files.js';
import { indexOf } from '../site/page-index.js';
import { folderOf } from '../site/paths.js';
import { BUNDLED_THEMES } from '../theme/layers.js';
import { FileNames, textsIn } from './file-names.js';
import type { CopiedRoute } from './file-route.js';
import type { SiteInputs } from './render-context.js';

/** Pages that other generators read, and copies of a page's source. */
export const UNREADABLE_PAGE =
  /\.(?:mdx|mdown|mdwn|mkdn?|[rq]md|a(?:scii)?doc|rst|org|textile|njk|liquid|hbs|pug|ejs|erb|haml|jinja|(?:md|markdown)\.(?:old|new|txt|copy|backup|\d+))$/i;
/** Browsers, hosts and scripts ask for these by themselves, so a draft that names one does not make it private. */
const PART_OF_THE_SITE =
  /\.(?:html?|css|m?js|map|ico|xml|webmanifest|woff2?)$|^\/(?:robots\.txt|favicon|apple-touch-icon|\.well-known\/)/i;
const MAY_NAME_FILES = /\.(?:x?html?|css|m?js|json|webmanifest|svg|xml)$/i;

/** `routes` start with those of the model's attachments, in order. Reports the pages that vsite cannot read. */
export function findWithheld(routes: readonly CopiedRoute[], sources: FileSources, report: Report): Set<CopiedRoute> {
  const { model, config } = sources;
  const own = routes.filter(({ fromTheme }) => !fromTheme);
  const modules = new Set(sources.configFiles);
  const withheld = new Set(
    own.filter(({ source }, index) => model.attachments[index]?.isPrivate || modules.has(source)),
  );
  const unreadable = own.filter((_, index) => UNREADABLE_PAGE.test(model.attachments[index]?.name ?? ''));
  if (own.length === 0 || withheld.size + unreadable.length + model.hidden.size === 0) return withheld;

  const names = new FileNames(own, model.attachments, config);
  const ofPages = new Set(own.filter((_, index) => model.attachments[index]?.isOfPage));
  for (const entry of model.hidden.values()) {
    for (const file of names.inEntry(entry))
      if (!ofPages.has(file) && !PART_OF_THE_SITE.test(file.path)) withheld.add(file);
  }
  const unused = new Set([...withheld, ...unreadable]);
  for (const file of usedFiles(routes, unused, names, sources)) withheld.delete(file);
  for (const { source } of unreadable.filter((file) => unused.has(file) && !withheld.has(file))) {
    report(
      error(
        'unreadable-format',
        'This is a page in a format that vsite cannot read, and a copy would publish its source.',
        {
          at: source,
          hint: 'Convert it to Markdown, or add it to "exclude" in the config. To offer it as a download, link to it from a page.',
        },
      ),
    );
  }
  return withheld;
}

/** Takes each file that is used out of `unused`, and gives it. A page or a style sheet that is copied may use more. */
function usedFiles(
  routes: readonly CopiedRoute[],
  unused: Set<CopiedRoute>,
  names: FileNames,
  sources: FileSources,
): CopiedRoute[] {
  const used: CopiedRoute[] = [];
  const toRead = routes.filter((route) => !unused.has(route));
  const use = (files: readonly CopiedRoute[]): void => {
    const found = files.filter((file) => unused.delete(file));
    used.push(...found);
    toRead.push(...found);
  };
  for (const { entry, path } of indexOf(sources.model).all)
    if (entry && unused.size > 0) use(names.inEntry(entry, path));
  if (unused.size === 0) return used;
  const bundled = (sources.bundles?.files ?? []).filter(({ name }) => MAY_NAME_FILES.test(name));
  const texts = [
    ...ownCodeOf(sources),
    ...textsIn(sources.data),
    ...textsIn(sources.theme.params),
    ...bundled.map(({ content }) => Buffer.from(content).toString()),
  ];
  // A config names its own modules too, by the same paths.
  use(names.inText(texts.join('\n'), '', '/').filter(({ source }) => !sources.configFiles.includes(source)));
  for (const { path, source } of toRead) {
    if (unused.size > 0 && MAY_NAME_FILES.test(path)) use(names.inText(textOf(source), undefined, folderOf(path)));
  }
  return used;
}

/** The text of the configs, and of the templates that do not come with vsite. */
export function ownCodeOf({ configFiles, theme }: Pick<FileSources, 'configFiles' | 'theme'>): string[] {
  const templates = theme.layers
    .filter(({ dir }) => !isWithin(BUNDLED_THEMES, dir))
    .flatMap(({ dir }) =>
      listFiles(
        dir,
        { dotfiles: false, isSkipped: ({ name }) => /^(?:content|static|assets|_site)$/.test(name) },
        ignore,
      ),
    )
    .filter(({ name }) => /\.(?:vm|vtl)$/i.test(name));
  return [...configFiles, ...templates.map(({ path }) => path)].map(textOf);
}

/** A file that cannot be read is reported where it is needed. */
function textOf(path: string): string {
  return attempt(ignore, () => readText(path).text) ?? '';
}

export type FileSources = Pick<SiteInputs, 'config' | 'configFiles' | 'model' | 'theme' | 'bundles' | 'data'>;
