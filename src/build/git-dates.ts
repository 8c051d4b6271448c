import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { fixedZone, parseOffset } from '../base/dates/zone.js';
import { type Report, warning } from '../base/diagnostics/diagnostic.js';
import { Fault } from '../base/diagnostics/fault.js';
import { errorCode } from '../base/file-errors.js';
import { isFolder } from '../base/file-stats.js';
import type { Config } from '../config/config.js';
import { contentLabel } from '../config/content-paths.js';
import { SiteDate } from '../content/site-date.js';
import { type Entry, withFields } from '../site/model.js';

/** No file's name starts with a slash, so that marks a commit. `--ignore-missing` allows a repository with none. */
const LOG = [
  ...['-c', 'log.showRoot=true', 'log', '--format=/%at %ai %D', '--decorate=full', '--name-only', '-z', '--relative'],
  ...['--no-renames', '--no-follow', '--no-show-signature', '--no-color', '--ignore-missing', 'HEAD', '--', '.'],
];

interface Commit {
  /** In milliseconds. */
  readonly time: number;
  /** The offset of its author's clock. */
  readonly zone: string;
}

interface History {
  /** The last commit of each file, by its name in `content/`. */
  readonly commits: ReadonlyMap<string, Commit>;
  readonly isShallow: boolean;
}

/** Dates pages by their files' last commits. */
export class GitDates {
  readonly #isIncremental: boolean;
  #kept: { readonly state: string; readonly history: History } | undefined;

  constructor({ incremental }: { incremental: boolean }) {
    this.#isIncremental = incremental;
  }

  async apply(entries: readonly Entry[], config: Config, report: Report): Promise<readonly Entry[]> {
    if (!isFolder(config.contentDir)) return entries;
    const { commits, isShallow } = await this.#history(config);
    if (isShallow) {
      const message =
        'This is a shallow clone, so git cannot date the pages that were last changed before its history.';
      const hint = 'Run "git fetch --unshallow". In GitHub Actions, give actions/checkout "fetch-depth: 0".';
      report(warning('shallow-clone', message, { at: config.file.placeOf('gitDates'), hint }));
    }
    return entries.map((entry) => {
      const commit = commits.get(entry.name);
      if (commit === undefined || entry.source.fields.updated) return entry;
      const updated = new SiteDate(commit.time, { timeZone: config.timeZone ?? commit.zone, language: entry.language });
      return withFields(entry, { updated: Object.freeze(updated) as SiteDate });
    });
  }

  /** Reading a long history takes seconds, so the dev server does it again only after a commit or a checkout. */
  async #history(config: Config): Promise<History> {
    if (!this.#isIncremental) return parseLog(await git(LOG, config));
    const head = await git(['rev-parse', '--is-shallow-repository', '--revs-only', 'HEAD'], config);
    const state = `${config.contentDir} ${head}`;
    if (this.#kept?.state !== state) this.#kept = { state, history: parseLog(await git(LOG, config)) };
    return this.#kept.history;
  }
}

/** The log runs from the newest commit back. */
function parseLog(log: string): History {
  const commits = new Map<string, Commit>();
  let isShallow = false;
  let commit: Commit | undefined;
  for (const field of log.split('\0')) {
    if (field.startsWith('/')) {
      // The commit where a shallow clone's history ends seems to add every file, so it dates none.
      const isEnd = / grafted(?:,|$)/.test(field);
      isShallow ||= isEnd;
      const [seconds, , , offset = ''] = field.slice(1).split(' ');
      commit = isEnd ? undefined : { time: Number(seconds) * 1000, zone: fixedZone(parseOffset(offset) ?? 0) };
      continue;
    }
    const name = field.replace(/^\n/, '').normalize('NFC');
    if (commit !== undefined && !commits.has(name)) commits.set(name, commit);
  }
  return { commits, isShallow };
}

async function git(args: readonly string[], config: Config): Promise<string> {
  const { contentDir, file } = config;
  try {
    const options = { cwd: contentDir, maxBuffer: Infinity, env: { ...process.env, LC_ALL: 'C' } };
    return (await promisify(execFile)('git', args, options)).stdout;
  } catch (thrown) {
    const said = String((thrown as { stderr?: string }).stderr ?? '').trim();
    const [cause, remedy] =
      errorCode(thrown) === 'ENOENT'
        ? ['git is not installed', 'Install git']
        : /not a git repository/i.test(said)
          ? [`${contentLabel(config)} is in no git repository`, 'Build from a clone, not from a copy of the files']
          : [
              `git failed: ${said.split('\n')[0]!.replace(/^fatal: /, '')}`,
              `Make "git log" work in ${contentLabel(config)}`,
            ];
    throw new Fault('git-failed', `"gitDates" needs the history of the files, but ${cause}.`, {
      at: file.placeOf('gitDates'),
      hint: `${remedy}, or remove "gitDates" from the config.`,
      cause: thrown,
    });
  }
}
