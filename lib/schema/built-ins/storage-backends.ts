import type { Backend, Plugin } from '../plugins/plugin.ts';
import { BACKEND, byNames, OLD_BACKEND } from './names.ts';

export const IMAGES = ['jpg', 'jpeg', 'gif', 'png'];
const OLD_IMAGES = [...IMAGES, 'webp', 'bmp', 'avif'];

function images(extensions: readonly string[], name: (kind: string) => string): [string[], Backend][] {
  return [
    [[name('Image')], { upload: { extensions } }],
    [[name('Image\\Logo')], { upload: { extensions, folder: 'logo', perScope: true } }],
    [
      [name('Email\\Logo')],
      { upload: { extensions, folder: 'email/logo', perScope: true, maxBytes: 2 * 1024 * 1024 } },
    ],
    [
      [name('Image\\Favicon')],
      { upload: { extensions: [...extensions, 'ico', 'apng'], folder: 'favicon', perScope: true } },
    ],
    [[name('Image\\Pdf')], { upload: { extensions: ['tif', 'tiff', 'png', 'jpg', 'jpe', 'jpeg', 'pdf'] } }],
  ];
}

/** The models that say how a value is kept: encrypted, as a table, as a file. */
export const storageBackends: Plugin = {
  backends: byNames<Backend>([
    [[`${BACKEND}Encrypted`, `${OLD_BACKEND}encrypted`], { encrypted: true }],
    // This one takes any structure, so a table is only the likeliest shape.
    [[`${BACKEND}Serialized`, `${OLD_BACKEND}serialized`], {}],
    [
      [
        `${BACKEND}Serialized\\ArraySerialized`,
        `${BACKEND}Design\\Exception`,
        `${OLD_BACKEND}serialized_array`,
        `${OLD_BACKEND}design_exception`,
      ],
      { rows: true },
    ],
    [[`${BACKEND}File`, `${OLD_BACKEND}file`], { upload: { extensions: null } }],
    [[`${BACKEND}File\\Pdf`], { upload: { extensions: ['pdf'] } }],
    ...images(IMAGES, (kind) => BACKEND + kind),
    ...images(OLD_IMAGES, (kind) => OLD_BACKEND + kind.replace('\\', '_')),
    [[`${BACKEND}Filename`, `${OLD_BACKEND}filename`], { save: (value) => value.slice(value.lastIndexOf('/') + 1) }],
  ]),
};
