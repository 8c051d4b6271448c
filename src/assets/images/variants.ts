import { parse } from 'node:path';
import type { Metadata } from 'sharp';
import type { Original, Size, Variant, VariantType } from './picture.js';

const MAX_WIDTH = 1920;
const SMALLER_WIDTHS = [480, 960, 1440];
/** A copy nearly as wide as the widest would save too little. */
const USEFUL_SHARE = 0.85;
const MAX_SIDES: Readonly<Record<VariantType, number>> = {
  'image/avif': 16_384,
  'image/webp': 16_383,
  'image/jpeg': 65_500,
  'image/png': Infinity,
};
const RIFF_HEADER_LENGTH = 12;
/** Name and length. */
const RIFF_CHUNK_OVERHEAD = 8;
const EXTENSIONS: Readonly<Record<VariantType, string>> = {
  'image/avif': 'avif',
  'image/webp': 'webp',
  'image/jpeg': 'jpg',
  'image/png': 'png',
};

/** The copies to offer of a still picture. None is enlarged. */
export function planVariants(original: Original, metadata: Metadata): Variant[] {
  const { path, hash } = original;
  const widest = scaled(metadata.autoOrient, Math.min(metadata.autoOrient.width, MAX_WIDTH));
  const smaller = SMALLER_WIDTHS.filter((width) => width <= widest.width * USEFUL_SHARE);
  const sizes = [...smaller.map((width) => scaled(metadata.autoOrient, width)), widest];

  const stem = urlSafeStem(path);
  return typesToOffer(original, metadata, widest).flatMap((type) =>
    sizes.map((size) => {
      const fileName = `${stem}-${hash.slice(0, 10)}-${size.width}.${EXTENSIONS[type]}`;
      return { ...size, fileName, type, original };
    }),
  );
}

/** WebP, and a format that every program reads. A WebP or AVIF keeps its format: no older one is as good at its weight. */
function typesToOffer({ isDrawing }: Original, metadata: Metadata, widest: Size): VariantType[] {
  const own = typeOf(metadata);
  if ((own === 'image/webp' || own === 'image/avif') && fitsFormat(widest, own)) return [own];
  const needsPng = isDrawing || metadata.hasAlpha || !fitsFormat(widest, 'image/jpeg');
  const fallback = needsPng ? 'image/png' : 'image/jpeg';
  return fitsFormat(widest, 'image/webp') ? ['image/webp', fallback] : [fallback];
}

/** Undefined for a format that no copy has. */
export function typeOf({ format, compression }: Metadata): VariantType | undefined {
  if (format === 'heif') return compression === 'av1' ? 'image/avif' : undefined;
  return format === 'webp' || format === 'jpeg' || format === 'png' ? `image/${format}` : undefined;
}

export function fitsFormat({ width, height }: Size, type: VariantType): boolean {
  return Math.max(width, height) <= MAX_SIDES[type];
}

/** Pictures that were saved without loss are taken to be drawings. */
export function isDrawing(bytes: Buffer, { format }: Metadata): boolean {
  return format === 'png' || format === 'gif' || (format === 'webp' && isLosslessWebp(bytes));
}

/** sharp does not tell. The pixels are then in a chunk named VP8L. */
function isLosslessWebp(bytes: Buffer): boolean {
  let offset = RIFF_HEADER_LENGTH;
  while (offset + RIFF_CHUNK_OVERHEAD <= bytes.length) {
    if (bytes.toString('latin1', offset, offset + 4) === 'VP8L') return true;
    const length = bytes.readUInt32LE(offset + 4);
    offset += RIFF_CHUNK_OVERHEAD + length + (length % 2);
  }
  return false;
}

/** A copy's name in the cache lacks the original's name, so that a renamed or repeated picture is not encoded again. */
export function cacheName({ original, width, type }: Variant): string {
  return `${original.hash}-${width}.${EXTENSIONS[type]}`;
}

function scaled(size: Size, width: number): Size {
  return { width, height: Math.max(1, Math.round((size.height * width) / size.width)) };
}

function urlSafeStem(path: string): string {
  const letters = parse(path).name.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  return (
    letters
      .slice(0, 48)
      .match(/[a-z\d]+/g)
      ?.join('-') ?? 'image'
  );
}
