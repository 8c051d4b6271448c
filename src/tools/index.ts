import type { DateSettings } from '../dates/site-date.js';
import { NO_CLOCK, REAL_CLOCK } from './clock.js';
import { DateTool } from './date-tool.js';
import { DisplayTool } from './display/display-tool.js';
import { EscapeTool } from './escape/escape-tool.js';
import { MathTool } from './math-tool.js';
import { NumberTool } from './number/number-tool.js';
import { QueryTool } from './query-tool.js';
import { SortTool } from './sort-tool.js';

/** The tools by their names in templates. Without `clock`, whatever reads the time or chance is an error. */
export function createTools(settings: DateSettings, options: { clock?: boolean } = {}): Record<string, object> {
  const clock = options.clock ? REAL_CLOCK : NO_CLOCK;
  return {
    esc: new EscapeTool(),
    date: new DateTool(settings, clock),
    number: new NumberTool(settings.language),
    math: new MathTool(clock),
    sorter: new SortTool(),
    display: new DisplayTool(settings.language),
    query: new QueryTool(),
  };
}
