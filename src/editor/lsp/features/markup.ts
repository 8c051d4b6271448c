import { type MarkupContent, MarkupKind } from 'vscode-languageserver/node';

/** Plain sentences, or code. Undefined parts are left out. */
export type Paragraph = string | { readonly code: string } | undefined;

/** In Markdown where the editor takes it. Values of the site and doc comments are text, never markup. */
export function markupOf(paragraphs: readonly Paragraph[], formats: readonly string[] | undefined): MarkupContent {
  const given = paragraphs.filter(
    (paragraph) => paragraph !== undefined && paragraph !== '',
  ) as NonNullable<Paragraph>[];
  if (!formats?.includes(MarkupKind.Markdown)) {
    const value = given.map((paragraph) => (typeof paragraph === 'string' ? paragraph : paragraph.code)).join('\n\n');
    return { kind: MarkupKind.PlainText, value };
  }
  const value = given.map((paragraph) => (typeof paragraph === 'string' ? escaped(paragraph) : fenced(paragraph.code)));
  return { kind: MarkupKind.Markdown, value: value.join('\n\n') };
}

function escaped(text: string): string {
  return text.replace(/[\\`*[<&]|\b_|^[#>]/gm, '\\$&').replace(/(?<=.)\n(?=.)/g, '  \n');
}

function fenced(code: string): string {
  const fence = '`'.repeat(Math.max(2, ...Array.from(code.matchAll(/`+/g), ([run]) => run.length)) + 1);
  return `${fence}velocity\n${code}\n${fence}`;
}
