// `vsite import`: read the old site, make the new one in memory, write it, and check what was written.
import { chmodSync, constants, copyFileSync, existsSync, mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { WARNING_CODES } from '../base/diagnostics/codes.js';
import { type Diagnostic, error } from '../base/diagnostics/diagnostic.js';
import { atLevel, type WarningLevels } from '../base/diagnostics/diagnostic-list.js';
import { Fault } from '../base/diagnostics/fault.js';
import { countOf } from '../base/diagnostics/format.js';
import { fileFault } from '../base/file-errors.js';
import { isFolder, readFolder } from '../base/file-stats.js';
import { isWithin, realPathOf } from '../base/paths.js';
import { readText } from '../base/text-files.js';
import { detectGenerator, type Generator, GENERATORS } from '../build/foreign-site.js';
import { readOldSite } from '../check/against/old-site.js';
import { checkSite } from '../check/check.js';
import { quote } from './notes.js';
import { isPublished } from './pages.js';
import { planProject, type Project, writeProject } from './project/project.js';
import type { Reader } from './readers/common.js';
import { linesOfDiagnostics, linesOfNotes, REPORT_FILE, type ReportLine, reportOf } from './report.js';
import { SourceFolder } from './source/source-folder.js';
import { CONFIG_FILE, withLowered } from './writer/config.js';
import type { Contents } from './writer/files.js';
import { makeSite } from './writer/new-site.js';

export interface ImportOptions {
  readonly from?: Generator;
  /** The old site as it was built, or its sitemap. */
  readonly against?: string;
  readonly onProgress?: (progress: { stage: string; done: number; total: number }) => void;
}

export interface ImportResult {
  /** What was kept, in a sentence or two. */
  readonly summary: string;
  readonly lines: readonly ReportLine[];
  /** False where the new site has an error that stops its build. */
  readonly builds: boolean;
  readonly project: Project;
}

/** Each is loaded only for its own sites. */
const READERS: Readonly<Record<Generator, () => Promise<{ read: Reader }>>> = {
  jekyll: () => import('./readers/jekyll/reader.js'),
  hugo: () => import('./readers/hugo/reader.js'),
  zola: () => import('./readers/zola/reader.js'),
  mkdocs: () => import('./readers/mkdocs/reader.js'),
  mdbook: () => import('./readers/mdbook/reader.js'),
  maven: () => import('./readers/maven/reader.js'),
};

const ALL_AS_WARNINGS: WarningLevels = Object.fromEntries(WARNING_CODES.map((code) => [code, 'warning']));

/** Throws a Fault where it cannot start. Then nothing is written. */
export async function importSite(
  sourceDir: string,
  destDir: string,
  options: ImportOptions = {},
): Promise<ImportResult> {
  const { onProgress, against } = options;
  const [from, dest] = [resolve(sourceDir), resolve(destDir)];
  const generator = chooseGenerator(from, options.from);
  refuseDestination(dest, from);
  if (against !== undefined) readOldSite(against);

  let isReading = true;
  const source = new SourceFolder(from, () => isReading && onProgress?.({ stage: 'reading', done: 0, total: 0 }));
  const site = (await READERS[generator]()).read(source);
  isReading = false;
  if (site.pages.length === 0) {
    const hint = 'Name the folder that holds its config. Nothing was written.';
    throw new Fault('import-failed', `This folder holds no pages for ${GENERATORS[generator]}.`, { at: from, hint });
  }
  const own = site.pages.slice();
  const made = await makeSite(site, source, (done, total) => onProgress?.({ stage: 'converting', done, total }));
  // The folder is empty, so there is no file to warn about.
  const project = await planProject(dest, made.packages);
  writeProject(project, dest);
  for (const [index, [name, contents]] of [...made.files].entries()) {
    if (isWithin(dest, join(dest, name))) write(join(dest, name), contents, source);
    onProgress?.({ stage: 'writing', done: index + 1, total: made.files.size });
  }

  const { diagnostics, routes } = await checkSite({ dir: dest, against, onProgress, levels: ALL_AS_WARNINGS });
  lowerFaults(diagnostics, dest, source);
  const addresses = Object.values(made.addresses).flat();
  const lost = addresses.filter((address) => routes?.get(address) === undefined);
  const ofLost = routes
    ? lost.map((address) => error('lost-address', `The old address ${address} no longer answers.`))
    : [];
  const hidden = own.filter((page) => !isPublished(page, site.settings)).length;
  const { pages, redirects, files } = made.addresses;
  const kept = [countOf(pages.length, 'page'), countOf(redirects.length, 'redirect'), countOf(files.length, 'file')];
  const summary =
    `Imported from ${GENERATORS[generator]}: ${kept.join(', ')}${hidden === 0 ? '' : `, and ${countOf(hidden, 'hidden page')}`}. ` +
    `${(addresses.length - lost.length).toLocaleString('en')} of their ${addresses.length.toLocaleString('en')} addresses answer as before.`;
  const lines = [...linesOfNotes(source.notes.all, made), ...linesOfDiagnostics([...ofLost, ...diagnostics], dest)];
  write(join(dest, REPORT_FILE), reportOf(summary, lines), source);
  return {
    summary,
    lines,
    project,
    builds: !diagnostics.some(({ severity, code }) => severity === 'error' && code !== 'lost-address'),
  };
}

/** The new site must build, so faults such as the old site's dead links become warnings in its config. */
function lowerFaults(diagnostics: readonly Diagnostic[], dest: string, { notes }: SourceFolder): void {
  const raised = diagnostics.filter((found) => atLevel(found, {})?.severity !== found.severity);
  if (raised.length === 0) return;
  const codes = [...new Set(raised.map(({ code }) => code))].sort();
  const path = join(dest, CONFIG_FILE);
  writeFileSync(path, withLowered(readText(path).text, codes));
  notes.todo(
    CONFIG_FILE,
    `Mend the faults of the kinds ${codes.map(quote).join(', ')}, and remove \`warnings\`. Until then they are published.`,
  );
}

function chooseGenerator(dir: string, named: Generator | undefined): Generator {
  if (!isFolder(dir)) throw new Fault('import-failed', 'There is no such folder to import.', { at: dir });
  const generator = named ?? detectGenerator(dir);
  if (generator !== undefined) return generator;
  const inner = readFolder(dir).find((entry) => entry.isDirectory() && detectGenerator(join(dir, entry.name)));
  const hint = inner
    ? `Its folder "${inner.name}" holds one. Import that.`
    : `Name the folder that holds the old config, or name the generator: --from ${Object.keys(GENERATORS).join('|')}`;
  throw new Fault('import-failed', 'This folder holds no site of a generator that vsite knows.', { at: dir, hint });
}

function refuseDestination(dest: string, source: string): void {
  const refuse = (message: string): never => {
    throw new Fault('folder-in-use', message, {
      at: dest,
      hint: 'Choose a new or empty folder outside the old site. Nothing was written.',
    });
  };
  if (isWithin(realpathSync(source), realPathOf(dest)))
    refuse('This folder is within the old site, which an import never changes.');
  if (!existsSync(dest)) return;
  if (!isFolder(dest)) refuse('This is a file, not a folder.');
  const inTheWay = readFolder(dest).find(({ name }) => name !== '.git' && name !== '.DS_Store');
  if (inTheWay) refuse(`This folder is not empty: it holds "${inTheWay.name}".`);
}

function write(path: string, contents: Contents, source: SourceFolder): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    if (typeof contents === 'string') return writeFileSync(path, contents, { flag: 'wx' });
    copyFileSync(source.pathOf(contents.copyOf), path, constants.COPYFILE_EXCL);
    // The old file may be read-only, and the new site is there to be edited.
    chmodSync(path, 0o644);
  } catch (thrown) {
    throw fileFault(thrown, path, 'write this file');
  }
}
