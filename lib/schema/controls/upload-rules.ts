import type { Field } from '../declarations.ts';
import type { UploadRules } from '../schema.ts';

const MAX_BYTES = 10 * 1024 * 1024;
const IMAGES = ['jpg', 'jpeg', 'gif', 'png', 'webp', 'avif', 'svg', 'ico'];
const USUAL_EXTENSIONS = { file: null, image: IMAGES, import: ['csv'] };

/** What the backend model fixes wins over the XML, as in Magento. The folder cannot lead out of the uploads. */
export function uploadRules(
  field: Field,
  type: keyof typeof USUAL_EXTENSIONS,
  fixed: Partial<UploadRules> = {},
): UploadRules {
  const named = fixed.folder ?? field.uploadDir?.folder ?? '';
  const segments = (path: string): string[] =>
    path
      .trim()
      .split(/[\\/]/)
      .filter((segment) => !/^\.*$/.test(segment));
  return {
    folder: segments(named).join('/') || segments(field.storagePath).join('/'),
    perScope: fixed.perScope ?? field.uploadDir?.perScope ?? true,
    extensions: fixed.extensions === undefined ? USUAL_EXTENSIONS[type] : fixed.extensions,
    maxBytes: fixed.maxBytes ?? MAX_BYTES,
  };
}
