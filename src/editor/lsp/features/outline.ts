import {
  type ClientCapabilities,
  type DocumentSymbol,
  type SymbolInformation,
  SymbolKind,
} from 'vscode-languageserver/node';
import { usageOf } from '../../../theme/macro-usage.js';
import { describeMacro, walk } from '../../../vtl/host.js';
import { placeOfName } from './definition.js';
import type { SiteFile } from './site-file.js';

/** The macros that a template defines. */
export function outlineOf(file: SiteFile, capabilities: ClientCapabilities): DocumentSymbol[] | SymbolInformation[] {
  const { source, buffers, settings } = file;
  const symbols: DocumentSymbol[] = [];
  walk(file.template()?.statements ?? [], (node) => {
    if (node.type !== 'macro') return;
    const macro = describeMacro(node, source.at(node.start), settings.bodyName);
    symbols.push({
      name: macro.name,
      detail: usageOf(macro).call,
      kind: SymbolKind.Function,
      range: buffers.rangeOf(source.at(node.start, file.textOf(node).trimEnd().length)),
      selectionRange: buffers.rangeOf(placeOfName(macro)),
    });
  });
  if (capabilities.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport) return symbols;
  return symbols.map(({ name, kind, range }) => ({ name, kind, location: { uri: buffers.uriOf(source.path), range } }));
}
