import { countOf } from '../base/diagnostics/format.js';
import { diagnosticOf } from '../serve/uncaught-errors.js';
import { EXIT, printDiagnostics, showPath } from './terminal.js';

interface Closable {
  close(): Promise<void>;
}

/** Starts something that runs until Ctrl-C, and reports, without exiting, the errors that a config or plugin does not catch. */
export async function keepRunning<Running extends Closable>(start: () => Promise<Running>): Promise<Running> {
  let running: Running | undefined;
  let lastMessage: string | undefined;
  const reportUncaught = (thrown: unknown): void => {
    const diagnostic = diagnosticOf(thrown);
    // A timer may throw the same error again and again.
    if (diagnostic.message !== lastMessage) printDiagnostics([diagnostic]);
    lastMessage = diagnostic.message;
  };
  const stop = async (): Promise<void> => {
    await running?.close();
    // The user's own code may have left a timer or a connection open.
    process.exit(EXIT.done);
  };
  process.on('uncaughtException', reportUncaught).on('unhandledRejection', reportUncaught);
  // Once only, so that a second Ctrl-C ends the process at once.
  process.once('SIGINT', stop).once('SIGTERM', stop);
  try {
    running = await start();
    return running;
  } catch (thrown) {
    process.off('uncaughtException', reportUncaught).off('unhandledRejection', reportUncaught);
    throw thrown;
  }
}

/** Words for a change, such as "content/a.md and 2 other files changed". */
export function describeChange([first = '', ...others]: readonly string[]): string {
  return `${showPath(first)}${others.length > 0 ? ` and ${countOf(others.length, 'other file')}` : ''} changed`;
}
