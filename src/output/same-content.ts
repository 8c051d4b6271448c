import { closeSync, fstatSync, openSync, readSync } from 'node:fs';

const CHUNK_SIZE = 256 * 1024;
const left = Buffer.allocUnsafe(CHUNK_SIZE);
const right = Buffer.allocUnsafe(CHUNK_SIZE);

/** Whether `file` holds exactly `bytes`. One that cannot be read does not. */
export function holdsBytes(file: string, bytes: Uint8Array): boolean {
  return withFile(file, (fd) => matches(fd, (offset) => bytes.subarray(offset, offset + CHUNK_SIZE)));
}

/** Whether two files are equal, read a chunk at a time. */
export function holdsCopy(file: string, original: string): boolean {
  return withFile(file, (fd) =>
    withFile(
      original,
      (originalFd) =>
        fstatSync(fd).size === fstatSync(originalFd).size &&
        matches(fd, (offset) => readChunk(originalFd, right, offset)),
    ),
  );
}

function matches(fd: number, expectedAt: (offset: number) => Uint8Array): boolean {
  for (let offset = 0; ; offset += CHUNK_SIZE) {
    const chunk = readChunk(fd, left, offset);
    if (!chunk.equals(expectedAt(offset))) return false;
    if (chunk.length < CHUNK_SIZE) return true;
  }
}

/** A whole chunk, unless the file ends first. */
function readChunk(fd: number, buffer: Buffer, offset: number): Buffer {
  let length = 0;
  for (let read = -1; read !== 0 && length < CHUNK_SIZE; length += read) {
    read = readSync(fd, buffer, length, CHUNK_SIZE - length, offset + length);
  }
  return buffer.subarray(0, length);
}

function withFile(file: string, test: (fd: number) => boolean): boolean {
  let fd: number | undefined;
  try {
    fd = openSync(file, 'r');
    return test(fd);
  } catch {
    return false;
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}
