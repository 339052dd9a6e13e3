import type { Installation } from '../lib/config/index.ts';
import { runtime } from './runtime.ts';

export function installation(): Installation | undefined {
  const { shop, config } = runtime();
  return config.installationOf(shop.deployment.environment);
}

export const siteName = (): string => installation()?.name || 'storescope';

export const titleSuffix = (): string => ` · ${siteName()}`;
