// What the config says of Hugo's Markdown.
import { slug } from 'github-slugger';
import type { Dialect } from '../../model.js';
import { dig, isNo, isYes, type Table, textOf } from '../../source/values.js';
import type { ContentPage } from './content.js';
import { valuesOf } from './pages.js';

export function hasMath(page: ContentPage): boolean {
  const { config } = page.language;
  const values = valuesOf(page);
  const isOn = (table: unknown): boolean =>
    ['math', 'katex', 'mathjax'].some((key) => isYes(dig(table, key)) || isYes(dig(table, key, 'enable')));
  return (
    [values, values.params, config.params].some(isOn) ||
    isYes(dig(config, 'markup', 'goldmark', 'extensions', 'passthrough', 'enable'))
  );
}

export function dialectOf(config: Table): Dialect {
  const goldmark = dig(config, 'markup', 'goldmark');
  const style = textOf(dig(goldmark, 'parser', 'autoheadingidtype') ?? dig(goldmark, 'parser', 'autoidtype'));
  const ascii = (text: string): string => slug(text.normalize('NFD').replace(/[^ -~]/g, ''));
  const blackfriday = (text: string): string =>
    text
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join('-') ?? '';
  const idOf = style === 'blackfriday' ? blackfriday : style === 'github-ascii' ? ascii : slug;
  return {
    headingId: (text) => idOf(text) || 'heading',
    emoji: isYes(config.enableemoji),
    definitionLists: !isNo(dig(goldmark, 'extensions', 'definitionlist')),
    attributeLists: isYes(dig(goldmark, 'parser', 'attribute', 'block')) ? 'braces' : 'headings',
  };
}
