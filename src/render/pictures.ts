import { isImageName, type Picture, type Variant } from '../assets/images/picture.js';
import { pictureHtml } from '../assets/images/picture-html.js';
import type { ImageProcessor } from '../assets/images/processor.js';
import type { Report } from '../base/diagnostics/diagnostic.js';
import { Fault } from '../base/diagnostics/fault.js';
import { urlOf } from '../site/paths.js';
import { type CopiedRoute, type ImageRoute, RESIZED_PATH } from './file-route.js';

/** Responsive markup for the site's pictures. Only the sizes that some page uses become routes. */
export class Pictures {
  /** By site path. It grows as pages are rendered. */
  readonly used = new Map<string, ImageRoute>();
  readonly #inspected = new Map<string, Picture | Fault | undefined>();
  readonly #processor: ImageProcessor;
  readonly #basePath: string;

  private constructor(processor: ImageProcessor, basePath: string) {
    this.#processor = processor;
    this.#basePath = basePath;
  }

  /** Measures every picture ahead, because templates cannot wait. A damaged one is an error only where it is used. */
  static async inspect(processor: ImageProcessor, files: readonly CopiedRoute[], basePath: string): Promise<Pictures> {
    const pictures = new Pictures(processor, basePath);
    const inspections = files
      .filter(({ path }) => isImageName(path))
      .map(async ({ source }) => {
        const result = await processor.inspect(source).catch((thrown: unknown) => {
          if (thrown instanceof Fault) return thrown;
          throw thrown;
        });
        pictures.#inspected.set(source, result);
      });
    await Promise.all(inspections);
    return pictures;
  }

  /** Undefined where the file is not a picture that can be measured. */
  html(
    file: CopiedRoute,
    url: string,
    attributes: Readonly<Record<string, string>>,
    report: Report,
  ): string | undefined {
    const picture = this.#inspected.get(file.source);
    if (picture instanceof Fault) report(picture.diagnostic);
    if (picture === undefined || picture instanceof Fault) return undefined;
    return pictureHtml(picture, { original: url, variant: (variant) => this.#use(variant) }, attributes);
  }

  #use(variant: Variant): string {
    const path = RESIZED_PATH + variant.fileName;
    this.used.set(path, { type: 'image', path, encode: () => this.#processor.encode(variant) });
    return urlOf(this.#basePath, path);
  }
}
