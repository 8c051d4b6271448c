import { closeSync, openSync, readSync } from 'node:fs';

const buffer = Buffer.allocUnsafe(256 * 1024);

/** Whether `file` holds exactly these chunks. One that cannot be read does not. */
export function holds(file: string, chunks: Iterable<Uint8Array>): boolean {
  let fd: number | undefined;
  try {
    fd = openSync(file, 'r');
    for (const chunk of chunks) if (!comesNext(fd, chunk)) return false;
    return readSync(fd, buffer, 0, 1, null) === 0;
  } catch {
    return false;
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}

function comesNext(fd: number, expected: Uint8Array): boolean {
  for (let offset = 0; offset < expected.length;) {
    const count = readSync(fd, buffer, 0, Math.min(buffer.length, expected.length - offset), null);
    if (count === 0 || buffer.compare(expected, offset, offset + count, 0, count) !== 0) return false;
    offset += count;
  }
  return true;
}
