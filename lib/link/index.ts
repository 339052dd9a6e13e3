export { adoptInstallation } from './adopt.ts';
export { pullMagento } from './pull.ts';
export { pushMagento } from './push.ts';
