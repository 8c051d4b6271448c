import type { Metadata } from 'sharp';
import type { Size } from './picture.js';

const PNG_SIGNATURE_LENGTH = 8;
/** Length, type and checksum. */
const PNG_CHUNK_OVERHEAD = 12;

export function isAnimated(bytes: Buffer, { format, pages = 1 }: Metadata): boolean {
  if (format === 'png') return isAnimatedPng(bytes);
  return pages > 1 && (format === 'gif' || format === 'webp');
}

/** Known by its brand, because sharp cannot open every such file. */
export function isAnimatedAvif(bytes: Buffer): boolean {
  return bytes.toString('latin1', 4, 12) === 'ftypavis';
}

/** sharp sees only the first frame of these. The animation's chunk comes before the first pixels. */
function isAnimatedPng(bytes: Buffer): boolean {
  let offset = PNG_SIGNATURE_LENGTH;
  while (offset + PNG_CHUNK_OVERHEAD <= bytes.length) {
    const type = bytes.toString('latin1', offset + 4, offset + 8);
    if (type === 'acTL' || type === 'IDAT') return type === 'acTL';
    offset += bytes.readUInt32BE(offset) + PNG_CHUNK_OVERHEAD;
  }
  return false;
}

/** The size that an SVG states in pixels. One that states none fills its container, and must go on doing so. */
export function svgSize(bytes: Buffer): Size | undefined {
  const head = bytes.toString('utf8', 0, 16_384).replace(/<!--.*?-->/gs, '');
  const tag = /<svg\s[^>]*>/.exec(head)?.[0] ?? '';
  const [width, height] = ['width', 'height'].map((name) =>
    Math.round(Number(new RegExp(`\\s${name}\\s*=\\s*["']([\\d.]+)(?:px)?["']`).exec(tag)?.[1])),
  );
  return width && height ? { width, height } : undefined;
}
