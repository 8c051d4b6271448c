import type { CompletionItemKind } from 'vscode-languageserver/node';
import type { Span } from '../../../../base/spans.js';

/** One thing that may be written at the cursor. */
export interface Choice {
  readonly label: string;
  readonly kind: CompletionItemKind;
  readonly detail?: string;
  readonly documentation?: string;
  /** What is written. Default: the label. */
  readonly text?: string;
  /** The text to insert with places to fill in, for an editor that has snippets. */
  readonly snippet?: string;
  /** What the typed text is matched with. Default: the label. */
  readonly filterText?: string;
  /** Where it replaces more than the others do. */
  readonly start?: number;
}

/** The likeliest come first. Each replaces the span. */
export interface Choices extends Span {
  readonly choices: readonly Choice[];
}
