// The files around a site that let a fresh clone of it install, build and publish.
import { existsSync, lstatSync, mkdirSync, realpathSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { fileFault } from '../../base/file-errors.js';
import { isFile, readableEntries } from '../../base/file-stats.js';
import { gitignoreFor } from './gitignore.js';
import { lockFor } from './lock.js';
import { DEPENDENCY_KINDS, type Lock, type Manifest, readJsonFile, readOptional, sortedByKey } from './npm-files.js';
import { lockedPackages, type OptionalPackage, ownManifest } from './own-release.js';
import { NPM, packageManagerOf, packageWordsOf } from './package-managers.js';
import { chooseSource } from './vsite-source.js';
import { WORKFLOW_FILE, workflowFor } from './workflow.js';

const SCRIPTS = { dev: 'vsite serve', build: 'vsite build', check: 'vsite check' } as const;
type Script = keyof typeof SCRIPTS;

export interface Project {
  /** By path from the site's folder. One that is there already holds all that it held, and what was added. */
  readonly files: ReadonlyMap<string, string | Buffer>;
  /** What the user should know or do, a sentence or two each. */
  readonly notes: readonly string[];
  /** What to type in the site's folder to run a script, with the install if that is still to do. */
  commandsFor(script: Script): string[];
}

/** What the parts of a project add to. */
interface Draft {
  readonly dir: string;
  readonly files: Map<string, string | Buffer>;
  readonly notes: string[];
}

/** Writes nothing, so a Fault leaves the folder as it was. */
export async function planProject(dir: string, optional: readonly OptionalPackage[]): Promise<Project> {
  const draft: Draft = { dir, files: new Map(), notes: [] };
  const { files, notes } = draft;
  const manifestFile = readJsonFile<Manifest>(join(dir, 'package.json'));
  const old = manifestFile.value ?? newManifest(dir);
  // Hosts may leave out devDependencies, so vsite is one only where the user made it one.
  const kind = DEPENDENCY_KINDS.find((key) => typeof old[key]?.vsite === 'string') ?? 'dependencies';
  const named = typeof old[kind]?.vsite === 'string' ? old[kind].vsite : undefined;
  const { spec, locked, tarball } = await chooseSource(dir, named);
  if (tarball?.bytes) files.set(tarball.name, tarball.bytes);
  if (named !== undefined && named !== spec)
    notes.push(`package.json named vsite as "${named}", which another machine may lack. It now names "${spec}".`);

  const ranges = Object.fromEntries(optional.map((name) => [name, lockedPackages()[name].range]));
  const scripts = { ...old.scripts, ...SCRIPTS, ...old.scripts };
  const manifest = { ...old, scripts, [kind]: sortedByKey({ ...ranges, ...old[kind], vsite: spec }) };
  files.set('package.json', manifestFile.print(manifest));
  for (const [name, command] of Object.entries(SCRIPTS))
    if (scripts[name as Script] !== command)
      notes.push(`Your script "${name}" was kept, so there is none for "${command}".`);

  const manager = packageManagerOf(dir, manifest);
  const lockFile = manager === NPM ? readJsonFile<Lock>(join(dir, 'package-lock.json')) : undefined;
  const lock = lockFile && locked && lockFor(manifest, lockFile.value, locked, optional);
  if (lockFile && lock) files.set('package-lock.json', lockFile.print(lock));
  const isLocked = lock !== undefined || (!locked && manager.lockFiles.some((name) => isFile(join(dir, name))));
  if (!isLocked) notes.push(`Before you commit, run "${manager.name} install": a host needs its lock file.`);

  addGitignore(draft, tarball?.name);
  addWorkflow(draft, (folder) => workflowFor(folder, manager));

  const isInstalled = isLocked && isFile(join(dir, 'node_modules/vsite/package.json'));
  const commandsFor = (script: Script): string[] => [
    ...(isInstalled ? [] : [`${manager.name} install`]),
    scripts[script] === SCRIPTS[script] ? `${manager.name} run ${script}` : `${manager.exec} ${SCRIPTS[script]}`,
  ];
  return { files, notes, commandsFor };
}

/** Each file is renamed into place, so a full disk cannot cut short one that the user had. */
export function writeProject({ files }: Project, dir: string): void {
  for (const [name, contents] of files) {
    const path = existsSync(join(dir, name)) ? realpathSync(join(dir, name)) : join(dir, name);
    const temporary = `${path}.${process.pid}.tmp`;
    try {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(temporary, contents, { flag: 'wx' });
      renameSync(temporary, path);
    } catch (thrown) {
      throw fileFault(thrown, path, 'write this file');
    }
  }
}

function newManifest(dir: string): Manifest {
  const name = packageWordsOf(dir).join('-');
  // npm refuses a package that depends on its own name.
  return {
    name: name === '' || name === 'vsite' ? 'site' : name,
    private: true,
    type: 'module',
    scripts: {},
    dependencies: {},
    engines: ownManifest.engines,
  };
}

function addGitignore({ dir, files, notes }: Draft, tarball: string | undefined): void {
  const path = join(dir, '.gitignore');
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  const old = isLink ? undefined : readOptional(path);
  if (isLink || old?.includes(0)) {
    const lines = gitignoreFor('', tarball)
      .replace(/^#.*\n/m, '')
      .trim()
      .replaceAll('\n', ', ');
    notes.push(`git cannot read .gitignore, which is ${isLink ? 'a link' : 'not UTF-8'}. It should list ${lines}.`);
    return;
  }
  // As Latin-1, each byte of the old file stays as it is.
  const name = tarball && Buffer.from(tarball).toString('latin1');
  files.set('.gitignore', Buffer.from(gitignoreFor(old?.toString('latin1') ?? '', name), 'latin1'));
}

/** Nothing is written outside the site's folder: a workflow in the repository above would publish at its next push. */
function addWorkflow({ dir, files, notes }: Draft, textFor: (folder: string) => string): void {
  const workflows = join(dir, dirname(WORKFLOW_FILE));
  const own = readableEntries(workflows).find(
    (entry) =>
      join(workflows, entry.name) === join(dir, WORKFLOW_FILE) ||
      (entry.isFile() && readOptional(join(workflows, entry.name))?.includes('actions/deploy-pages')),
  );
  if (own !== undefined) {
    notes.push(`Your workflow ${own.name} was kept, and none was added for GitHub Pages.`);
    return;
  }
  const repository = repositoryAround(dir) ?? dir;
  files.set(WORKFLOW_FILE, textFor(relative(repository, dir).replaceAll(sep, '/') || '.'));
  if (repository !== dir)
    notes.push(
      `GitHub runs only the workflows at the top of a repository. To publish the site there, move its ${WORKFLOW_FILE} ` +
        `to ${join(repository, dirname(WORKFLOW_FILE))}.`,
    );
}

function repositoryAround(dir: string): string | undefined {
  if (existsSync(join(dir, '.git'))) return dir;
  return dirname(dir) === dir ? undefined : repositoryAround(dirname(dir));
}
