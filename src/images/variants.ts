import { parse } from 'node:path';
import type { Metadata } from 'sharp';
import type { Original, Size, Variant, VariantType } from './picture.js';

const MAX_WIDTH = 1920;
const SMALLER_WIDTHS = [480, 960, 1440];
/** A copy nearly as wide as the widest would save too little. */
const USEFUL_SHARE = 0.85;
const MAX_WEBP_HEIGHT = 16_383;
const MAX_JPEG_HEIGHT = 65_500;
const EXTENSIONS: Readonly<Record<VariantType, string>> = {
  'image/webp': 'webp',
  'image/jpeg': 'jpg',
  'image/png': 'png',
};

/** The copies to offer of a still picture: WebP, and a format that every program reads. None is enlarged. */
export function planVariants(path: string, hash: string, metadata: Metadata): Variant[] {
  const original: Original = { path, hash, isDrawing: metadata.format === 'png' || metadata.format === 'gif' };
  const widest = scaled(metadata.autoOrient, Math.min(metadata.autoOrient.width, MAX_WIDTH));
  const smaller = SMALLER_WIDTHS.filter((width) => width <= widest.width * USEFUL_SHARE);
  const sizes = [...smaller.map((width) => scaled(metadata.autoOrient, width)), widest];

  const needsPng = original.isDrawing || metadata.hasAlpha || widest.height > MAX_JPEG_HEIGHT;
  const fallback = needsPng ? 'image/png' : 'image/jpeg';
  const types: VariantType[] = widest.height > MAX_WEBP_HEIGHT ? [fallback] : ['image/webp', fallback];

  const stem = urlSafeStem(path);
  return types.flatMap((type) =>
    sizes.map((size) => {
      const fileName = `${stem}-${hash.slice(0, 10)}-${size.width}.${EXTENSIONS[type]}`;
      return { ...size, fileName, type, original };
    }),
  );
}

/** It lacks the original's name, so that a renamed or repeated picture is not encoded again. */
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
