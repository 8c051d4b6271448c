import { countOf } from '../../base/diagnostics/format.js';
import { LimitError } from '../errors.js';
import { DEFINITIONS } from '../settings/definitions.js';
import { DEFAULT_SETTINGS, type Settings } from '../settings/settings.js';

/**
 * What one render may use. A step is one iteration of a loop, one call, or about that much other work; whatever a
 * template stores also counts, at about a step for 16 bytes, so the steps bound memory as well as time.
 *
 * Rendering is synchronous, so the budget in force is kept here. That lets it reach printing and comparing,
 * wherever they are called from, tools included.
 */
let limits = DEFAULT_SETTINGS;
let stepsLeft = Infinity;

const CHARACTERS_STORED_PER_STEP = 8;
const CHARACTERS_READ_PER_STEP = 32;
const STEPS_PER_CONTAINER = 12;

export function withBudget<Result>(settings: Settings, work: () => Result): Result {
  const outerLimits = limits;
  const outerSteps = stepsLeft;
  limits = settings;
  stepsLeft = settings.maxSteps;
  try {
    return work();
  } finally {
    limits = outerLimits;
    stepsLeft = outerSteps;
  }
}

export function spend(steps: number): void {
  if ((stepsLeft -= steps) < 0) exceeded('maxSteps', 'The render takes more than', 'step');
}

/** For work that reads or makes a whole string. */
export function spendOnText(length: number): void {
  spend(Math.floor(length / CHARACTERS_READ_PER_STEP));
}

/** For keeping a string in a list or a map. */
export function spendOnStoredText(length: number): void {
  spend(Math.floor(length / CHARACTERS_STORED_PER_STEP));
}

/** For a new list or map. */
export function spendOnContainer(size: number): void {
  checkCollectionSize(size);
  spend(STEPS_PER_CONTAINER + size);
}

export function checkStringLength(length: number): void {
  if (length > limits.maxStringLength) exceeded('maxStringLength', 'A string would have more than', 'character');
}

export function checkOutputLength(length: number): void {
  if (length > limits.maxOutputLength) exceeded('maxOutputLength', 'The output has more than', 'character');
}

export function maxCollectionSize(): number {
  return limits.maxCollectionSize;
}

export function checkCollectionSize(size: number): void {
  if (size > limits.maxCollectionSize)
    exceeded('maxCollectionSize', 'A list, map or range would have more than', 'item');
}

export function checkIntegerDigits(digits: number): void {
  if (digits > limits.maxIntegerDigits) exceeded('maxIntegerDigits', 'An integer would have more than', 'digit');
}

function exceeded(name: Extract<keyof Settings, `max${string}`>, what: string, unit: string): never {
  throw new LimitError(
    `${what} ${countOf(limits[name], unit)}, which is the limit.`,
    `Look for a loop or a recursion that never ends. If this much is meant, raise the property ${DEFINITIONS[name].key}.`,
  );
}
