import type { DateSettings } from '../../content/site-date.js';
import { NO_CLOCK, REAL_CLOCK } from './clock.js';
import { DateTool } from './date-tool.js';
import { DisplayTool } from './display/display-tool.js';
import { EscapeTool } from './escape/escape-tool.js';
import { MathTool } from './math-tool.js';
import { NumberTool } from './number/number-tool.js';
import { QueryTool } from './query-tool.js';
import { SortTool } from './sort-tool.js';
import { JAVA_ORDER, orderIn } from './text-order.js';

/**
 * The tools by their names in templates. With `clock`, they are those of VelocityTools. Without it they are a site's:
 * whatever reads the time or chance is an error, text follows the language, and `$math` works as a spreadsheet does.
 */
export function createTools(settings: DateSettings, options: { clock?: boolean } = {}): Record<string, object> {
  const isSite = !options.clock;
  const clock = isSite ? NO_CLOCK : REAL_CLOCK;
  const textOrder = isSite ? orderIn(settings.language) : JAVA_ORDER;
  return {
    esc: new EscapeTool(),
    date: new DateTool(settings, clock),
    number: new NumberTool(settings.language),
    math: new MathTool(clock, { isSite }),
    sorter: new SortTool(textOrder, { isSite }),
    display: new DisplayTool(settings.language),
    query: new QueryTool(textOrder),
  };
}
