import type { Conversion, ImportedPage, ImportedSite, PageFile } from '../../model.js';
import { quote, quoteAll } from '../../notes.js';
import { addressOf, hasDotSegment } from '../../source/addresses.js';
import { parsePageFile } from '../../source/page-file.js';
import type { SourceFolder } from '../../source/source-folder.js';
import { textOf } from '../../source/values.js';
import { inertFrontMatter, staticFiles, withMultiMarkdownMeta } from '../common.js';
import { convertMacros, convertTemplate, renderVelocity } from './bodies.js';
import { Project, readDescriptor } from './project.js';

/** By folder. */
const OTHER_FORMATS = {
  apt: 'APT',
  xdoc: 'XDoc',
  fml: 'FML',
  xhtml: 'XHTML',
  asciidoc: 'AsciiDoc',
  confluence: 'Confluence',
};

export function read(source: SourceFolder): ImportedSite {
  const project = new Project(source);
  const { model, siteFolder } = project;
  const descriptorFile = `${siteFolder}/site.xml`;
  const descriptor = readDescriptor(source.text(descriptorFile), project);
  const pages = source
    .list(`${siteFolder}/markdown`)
    .flatMap((name) => (hasDotSegment(name) ? [] : (readPage(name, project, source) ?? [])));

  for (const [folder, format] of Object.entries(OTHER_FORMATS)) {
    for (const name of source
      .list(`${siteFolder}/${folder}`)
      .filter((it) => /\.(?:apt|xml|fml|x?html|a\w*doc|confluence)(?:\.vm)?$/.test(it))) {
      const stem = name.replace(/\.\w+(?:\.vm)?$/, '');
      source.notes.todo(
        `${siteFolder}/${folder}/${name}`,
        `This ${format} page, at ${quote(`/${stem}.html`)}, is not carried over. Write it as ${quote(`content/${stem}.md`)}.`,
      );
    }
  }
  const known = ['markdown', 'resources', 'site.xml', ...Object.keys(OTHER_FORMATS)];
  for (const name of source.entries(siteFolder).filter((it) => !known.includes(it)))
    source.notes.todo(
      `${siteFolder}/${name}`,
      'Not carried over. If it was published, as another language or by a plugin, add it by hand.',
    );
  if (descriptor.generated.length > 0)
    source.notes.todo(
      descriptorFile,
      `Maven made these menus and their pages, which are missing: ${quoteAll(descriptor.generated)}.`,
    );

  const resolved = (value: unknown): string | undefined => (textOf(value)?.includes('${') ? undefined : textOf(value));
  return {
    settings: {
      title: resolved(descriptor.title) ?? resolved(model.name) ?? resolved(model.artifactId),
      description: resolved(model.description),
      url: resolved(model.url),
      language: 'en',
      timeZone: 'UTC',
      taxonomies: ['tags', 'categories'],
      feeds: {},
      isManual: true,
      sidebar: descriptor.menus,
      nav: descriptor.links,
      params: {},
    },
    dialect: { headingId: doxiaId, definitionLists: true, abbreviations: true },
    pages,
    files: staticFiles(source, `${siteFolder}/resources`),
    redirects: [],
    contentFolder: `${siteFolder}/markdown`,
  };
}

function readPage(name: string, project: Project, source: SourceFolder): ImportedPage | undefined {
  const path = `${project.siteFolder}/markdown/${name}`;
  const [, stem, isTemplate] = /^(.*)\.(?:md|markdown)(\.vm)?$/.exec(name) ?? [];
  if (stem === undefined)
    source.notes.changed(path, 'Not carried over: it is not Markdown, so Maven did not publish it.');
  const text = stem === undefined ? undefined : source.text(path);
  if (text === undefined) return undefined;
  const split = (whole: string): PageFile => withMultiMarkdownMeta(parsePageFile(source, path, whole, ['yaml']));
  const { text: rendered = text, fault } = isTemplate ? renderVelocity(text, path, project) : {};
  const file = split(rendered);
  const convert = (conversion: Conversion): string => {
    if (fault !== undefined)
      conversion.todo(`This Velocity template could not be run (${quote(fault)}), so it stands as text.`);
    const body =
      isTemplate && fault === undefined ? convertTemplate(split(text).body, file.body, project, conversion) : file.body;
    return convertMacros(body, source, conversion);
  };
  return {
    file,
    name: `${stem}.md`,
    address: addressOf(`${stem}.html`),
    data: inertFrontMatter(file, source),
    convert,
  };
}

/** A space is `_`, other signs are their UTF-8 bytes, as in `.3F`, and an id starts with a letter. */
function doxiaId(text: string): string {
  const encoded = text
    .replaceAll(' ', '_')
    .replace(/[^\w:.-]/gu, (sign) => Buffer.from(sign).toString('hex').toUpperCase().replace(/../g, '.$&'));
  return /^[A-Za-z]/.test(text) ? encoded : `a${encoded}`;
}
