// The Velocity of `.md.vm` files, and Doxia's macros.
import { posix } from 'node:path';
import { messageOf } from '../../../base/diagnostics/fault.js';
import { SourceText } from '../../../base/diagnostics/source-text.js';
import { spanOf } from '../../../content/markdown/syntax-tree.js';
import { createTools } from '../../../theme/tools/index.js';
import { Runtime } from '../../../vtl/host.js';
import { blockAt, call, dedent, fence } from '../../markdown/forms.js';
import { Parsed, spanOfMatch } from '../../markdown/parsed.js';
import type { Conversion } from '../../model.js';
import { quote } from '../../notes.js';
import type { SourceFolder } from '../../source/source-folder.js';
import { dig, type Table, textOf } from '../../source/values.js';
import type { Project } from './project.js';

const DIRECTIVE = /#\{?(?:set|if|foreach|macro|define|evaluate|parse|include)\b|#\[\[/;

/** What a Maven site's templates see. Undefined, with the cause, where the template fails. */
export function renderVelocity(template: string, name: string, project: Project): { text?: string; fault?: string } {
  const { model, properties } = project;
  const context = { get: (key: string): unknown => dig(properties, key) };
  const variables: Table = {
    ...properties,
    ...createTools({ timeZone: 'UTC', language: 'en' }, { clock: true }),
    project: model,
    context,
    relativePath: '.',
  };
  try {
    return {
      text: new Runtime({ loader: { read: (other) => project.template(other, name) } })
        .compile(new SourceText(name, template))
        .render(variables),
    };
  } catch (thrown) {
    return { fault: messageOf(thrown).split('\n')[0] };
  }
}

/**
 * A template that only prints properties goes on printing them, as params. One with logic is replaced by its result.
 * `rendered` is that result, without its front matter.
 */
export function convertTemplate(body: string, rendered: string, project: Project, conversion: Conversion): string {
  const parsed = new Parsed(body);
  const references: string[] = [];
  // Velocity must not see the new references, so numbers in private marks stand in for them while it runs.
  const edits = (DIRECTIVE.test(body) ? [] : parsed.matches(/(?<!\\)\$\{([\w.-]+)\}/g)).flatMap((match) => {
    const path = match[1]!.split('.');
    const reference = conversion.param(
      path,
      path[0] === 'project' ? dig(project.model, ...path.slice(1)) : dig(project.properties, match[1]!),
    );
    return reference === undefined
      ? []
      : { ...spanOfMatch(match), text: `\uFDD1${references.push(reference) - 1}\uFDD2` };
  });
  if (DIRECTIVE.test(body))
    conversion.changed('This was a Velocity template. The page holds what it gave at the import.');
  const text =
    edits.length === 0 ? undefined : renderVelocity(parsed.edit(edits).text, conversion.page.file.source, project).text;
  return text?.replace(/\uFDD1(\d+)\uFDD2/g, (_, index: string) => references[Number(index)]!) ?? rendered;
}

/** `<!-- MACRO{toc} -->` and `<!-- MACRO{snippet|id=a|file=b} -->`. */
export function convertMacros(text: string, source: SourceFolder, conversion: Conversion): string {
  if (!text.includes('MACRO{')) return text;
  const parsed = new Parsed(text);
  const edits = parsed.all('html').flatMap((node) => {
    const [written, name, rest = ''] = /^\s*<!--\s*MACRO\{(\w+)([^}]*)\}\s*-->/.exec(node.value) ?? [];
    if (written === undefined) return [];
    const options = Object.fromEntries(rest.split('|').map((option) => option.trim().split('='))) as Table;
    const block = name === 'toc' ? call('toc') : name === 'snippet' ? snippet(options, source) : undefined;
    if (block === undefined)
      conversion.todo(`The Doxia macro ${quote(written)} could not be run. Put in what it printed.`, written);
    else if (name === 'snippet')
      conversion.changed(
        `${quote(String(options.file))} is no longer included: a copy of it stands here.`,
        block.split('\n')[1],
      );
    const { start } = spanOf(node);
    return block === undefined ? [] : blockAt(text, { start, end: start + written.length }, block);
  });
  return parsed.edit(edits).text;
}

function snippet(options: Table, source: SourceFolder): string | undefined {
  const [file = '', id] = [textOf(options.file), textOf(options.id)];
  const lines = source.text(file)?.split('\n');
  const marks = (line: string, word: string): boolean =>
    new RegExp(`${word} SNIPPET`, 'i').test(line) && line.split(/[\s:]+/).includes(id!);
  const start = id === undefined ? 0 : (lines?.findIndex((line) => marks(line, 'START')) ?? -1) + 1;
  if (lines === undefined || (id !== undefined && start === 0)) return undefined;
  const end = id === undefined ? -1 : lines.findIndex((line) => marks(line, 'END'));
  return fence(posix.extname(file).slice(1), dedent(lines.slice(start, end === -1 ? undefined : end).join('\n')));
}
