import { checkStringLength, spend } from '../../vtl/host.js';

const SLICE_LENGTH = 1 << 16;
const ADDED_CHARACTERS_PER_STEP = 4;

/**
 * Applies an escape that works character by character. A very long text is done a slice at a time, so that it meets the
 * render's limits before it can fill the memory.
 */
export function inSlices(text: string, escape: (slice: string) => string): string {
  let escaped = '';
  for (let start = 0, end; start < text.length; start = end) {
    end = start + SLICE_LENGTH;
    if ((text.codePointAt(end - 1) ?? 0) > 0xffff) end++;
    const slice = text.slice(start, end);
    const result = escape(slice);
    spend(Math.floor(Math.abs(result.length - slice.length) / ADDED_CHARACTERS_PER_STEP));
    escaped += result;
    checkStringLength(escaped.length);
  }
  return escaped;
}
