import { basename, dirname, join } from 'node:path';
import { type Report, warning } from '../base/diagnostics/diagnostic.js';
import { suggest, Suggestion } from '../base/diagnostics/fix.js';
import { nearestName } from '../base/diagnostics/nearest-name.js';
import type { SourceFile } from '../content/files.js';
import { ELEMENT_KINDS, type ElementKind } from '../content/markdown/document.js';
import { isTypoFor } from '../vtl/host.js';
import type { LayeredFiles } from './layered-files.js';

const HOOK_FILE = new RegExp(`^(?:${ELEMENT_KINDS.join('|')}|code-[^/]+)\\.vm$`);
/** How Hugo names them. */
const OTHER_NAMES: Readonly<Record<string, string>> = { codeblock: 'code', blockquote: 'alert', img: 'image' };

/** The hooks among the files of `hooks/`. Reports a file that is nearly named as one; any other may be a part of one. */
export function hookNames(files: readonly SourceFile[], themeFiles: LayeredFiles, report: Report): Set<string> {
  const names = new Set<string>();
  for (const { name, path } of files) {
    const stem = name.replace(/\.\w+$/, '');
    if (HOOK_FILE.test(name)) {
      names.add(stem);
      continue;
    }
    const ours = stem
      .replace(/^render-/, '')
      .replace(/^[a-z]+/, (word) => (Object.hasOwn(OTHER_NAMES, word) ? OTHER_NAMES[word]! : word));
    const meant = HOOK_FILE.test(`${ours}.vm`) ? ours : nearestName(ours, ELEMENT_KINDS);
    // A theme's folder may be a whole project, whose `hooks/` has scripts for git.
    if (meant === undefined || !/\.(?:vm|vtl|html)$/.test(name)) continue;
    const change = { wrong: basename(path), right: `${meant}.vm` };
    const hint = meant === ours ? new Suggestion(`Name it ${change.right}.`, change) : suggest(change, change.right);
    const isNamedAsHook = [meant, `${meant}s`].includes(ours) || isTypoFor(ours, meant);
    const isBesideHook = files.some((other) => other.path === join(dirname(path), `${meant}.vm`));
    const isPart = themeFiles.templates().some(({ text }) => text.includes(`hooks/${name}`));
    const isSuspicion = !isNamedAsHook || isBesideHook || isPart;
    report(warning('unused-file', 'This file is not used as a hook.', { at: path, hint, isSuspicion }));
  }
  return names;
}

/** `link` for `link.vm`. Undefined for a file of `hooks/` that is no hook. */
export function hookNameOf(file: string): string | undefined {
  return HOOK_FILE.test(file) ? file.slice(0, -'.vm'.length) : undefined;
}

/** `code` for `code-mermaid`. */
export function kindOfHook(name: string): ElementKind {
  return name.split('-', 1)[0] as ElementKind;
}
