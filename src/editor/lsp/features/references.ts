import { join } from 'node:path';
import type { Place } from '../../../base/diagnostics/source-text.js';
import { DIRECTIVES } from '../../../vtl/host.js';
import { isArgumentOf, ownerOf, type Token, tokenAt, type Variable } from '../syntax/tokens.js';
import { layoutAt } from './definition.js';
import { isMacroName } from './macros.js';
import type { SiteFile } from './site-file.js';
import { templateNamed, textsOfString } from './strings.js';
import { isDeclaration, placeOfBinding, usesNamed, usesOfVariable } from './variables.js';

/** Away from any name, these are the references to the template itself. */
export function referencesAt(file: SiteFile, offset: number, withDeclarations: boolean): (Place | string)[] {
  const token = offset < file.bodyOffset ? undefined : tokenAt(file.syntax(), offset);
  if (token?.kind === 'variable') return toVariable(token, file, withDeclarations);
  if (token?.kind === 'member') {
    const path = ownerOf(file.source.text, token);
    return find(
      file,
      token.name,
      (other, { source }) =>
        other.kind === 'member' && other.name === token.name && ownerOf(source.text, other) === path,
    );
  }
  if (
    token &&
    (isMacroName(token) ||
      (token.kind === 'tag' && !DIRECTIVES.has(token.name) && !/^(?:end|else|elseif|)$/.test(token.name)))
  ) {
    const { name } = token;
    return find(
      file,
      name,
      (other) => other.name === name && (other.kind === 'tag' || (withDeclarations && isMacroName(other))),
    );
  }
  let paths = [(file.page ? layoutAt(file, offset) : file.format && file.source.path) || []].flat();
  if (token?.kind === 'string' && isArgumentOf(token, 'parse', 'include'))
    paths = textsOfString(token, file).flatMap((name) => templateNamed(name, file)?.path ?? []);
  const names = new Set(paths.flatMap((path) => file.analysis.nameInLayer(path) ?? []));
  return [...names].flatMap((name) => toTemplate(name, file, withDeclarations));
}

/** A name stands for its file in every layer, since one overrides or wraps another. */
function toTemplate(name: string, file: SiteFile, withDeclarations: boolean): (Place | string)[] {
  const { analysis, ctx, buffers } = file;
  const isCall = (token: Token, other: SiteFile): boolean =>
    token.kind === 'string' &&
    isArgumentOf(token, 'parse', 'include') &&
    textsOfString(token, other).some((text) => analysis.nameInLayer(templateNamed(text, other)?.path ?? '') === name);
  const layout = /^layouts\/(.*)\.vm$/.exec(name)?.[1];
  const inFrontMatter = (analysis.templates.values.pagesByLayout.get(layout ?? '') ?? []).flatMap(({ entry }) => {
    const place = entry?.source.fields.layout?.includes(layout!) && entry.source.placeOf('layout');
    return typeof place === 'object' ? [place] : [];
  });
  const files = ctx.theme.layers.map(({ dir }) => join(dir, name)).filter((path) => buffers.read(path));
  return [
    ...(withDeclarations ? files : []),
    ...find(file, /#\{?(?:parse|include)/, isCall),
    ...new Set(inFrontMatter),
  ];
}

function toVariable(token: Variable, file: SiteFile, withDeclarations: boolean): Place[] {
  const { name } = token;
  const found = usesOfVariable(token, file);
  const keyOf = ({ source, offset }: Place): string => `${offset} ${source.path}`;
  // Without a directive that sets it, it is every use of the name that has none either.
  const places = found
    ? [...found.uses.map(({ at }) => at), ...Array.from(found.bindings, (binding) => placeOfBinding(binding, file))]
    : usesNamed(name, file).flatMap(({ at, bindings }) => (bindings.size > 0 ? at : []));
  const listed = new Set(places.map(keyOf));
  return find(file, name, (other, { source }) => {
    if (other.kind !== 'variable' || other.name !== name) return false;
    const isListed = listed.has(keyOf(source.at(other.sign)));
    return found ? isListed && (withDeclarations || !isDeclaration(other)) : !isListed && !isDeclaration(other);
  });
}

/** The matching tokens in every layer's templates and in every page. Only a file whose text has `clue` is scanned. */
function find(file: SiteFile, clue: string | RegExp, matches: (token: Token, file: SiteFile) => boolean): Place[] {
  const { analysis, ctx, buffers } = file;
  const inLayers = ctx.theme.files.names().flatMap((name) => ctx.theme.layers.map(({ dir }) => join(dir, name)));
  const templates = new Set([...inLayers, ...analysis.templates.rootsByPath.keys()]);
  const sources = [
    ...[...templates].flatMap((path) => (analysis.isThemeTemplate(path) && buffers.read(path)) || []),
    ...Array.from(analysis.pagesByFile().values(), ({ entry }) => entry!.source.source),
  ];
  return sources
    .filter(({ text }) => (typeof clue === 'string' ? clue !== '' && text.includes(clue) : clue.test(text)))
    .map((source) => file.other(source))
    .flatMap((other) =>
      other
        .syntax()
        .tokens.filter((token) => matches(token, other))
        .map((token) => other.placeOf({ start: token.kind === 'variable' ? token.sign : token.start, end: token.end })),
    );
}
