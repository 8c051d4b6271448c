import { join } from 'node:path';
import type Picomatch from 'picomatch';
import type { Report } from '../base/diagnostics/diagnostic.js';
import { attempt, Fault } from '../base/diagnostics/fault.js';
import { optionalSource } from '../base/file-stats.js';
import { lazyRequire } from '../base/lazy.js';
import type { Config, Mount } from '../config/config.js';
import { contentLabel } from '../config/content-paths.js';
import { configPaths } from '../config/load-config.js';
import { HOST_DOT_NAME } from './file-templates.js';
import type { SourceFile } from './files.js';
import type { UnsavedFiles } from './unsaved-files.js';

export const PUBLISHED_NAMES = { dotfiles: false, keptDotNames: HOST_DOT_NAME };
const NPM_FILES = ['package.json', 'package-lock.json', 'pnpm-lock.yaml', 'yarn.lock'];
const picomatch = lazyRequire<typeof Picomatch>('picomatch');

/** The pages and other files of the content folder, and then those of the mounts. The config and its npm files may lie among them. */
export function listContent(config: Config, unsaved: UnsavedFiles, report: Report): SourceFile[] {
  const { contentDir, file } = config;
  const own = new Set([...configPaths(file.dir), ...NPM_FILES.map((name) => join(file.dir, name))]);
  const isExcluded = exclusionTest(config);
  const list = (dir: string, prefix: string): SourceFile[] => {
    const isSkipped = ({ path, name }: SourceFile): boolean => own.has(path) || isExcluded(prefix + name);
    const files = unsaved.list(dir, { ...PUBLISHED_NAMES, isSkipped }, report);
    return prefix === '' ? files : files.map(({ path, name }) => ({ path, name: prefix + name }));
  };
  const listMount = (mount: Mount): SourceFile[] => {
    const found = optionalSource(mount.path);
    if (found?.isFile()) return own.has(mount.path) ? [] : [mount];
    if (found?.isDirectory()) return list(mount.path, `${mount.name}/`);
    throw new Fault('invalid-config', `There is no file or folder ${mount.path} to mount as "${mount.name}".`, {
      at: file.placeOf('mounts', mount.name),
      hint: `Each key is a name in the content, and its value is a path from ${config.root}.`,
    });
  };
  return [...list(contentDir, ''), ...config.mounts.flatMap((mount) => attempt(report, () => listMount(mount)) ?? [])];
}

/** Tests a name in the content against the config's `exclude`. As in a .gitignore, a pattern with no slash matches at any depth. */
export function exclusionTest(config: Config): (name: string) => boolean {
  if (config.exclude.length === 0) return () => false;
  const content = contentLabel(config);
  const patterns = config.exclude.flatMap((written) => {
    const pattern = written.normalize().replace(/\/$/, '');
    if (!pattern.includes('/')) return `**/${pattern}`;
    const relative = pattern.replace(/^\.?\//, '');
    // People also name a file from the site's folder, and a pattern that missed it would publish it.
    return relative.startsWith(content) ? [relative, relative.slice(content.length)] : relative;
  });
  const matches = picomatch()(
    patterns.flatMap((pattern) => [pattern, `${pattern}/**`]),
    { dot: true, nocase: true, nonegate: true },
  );
  return (name) => matches(name.normalize());
}
