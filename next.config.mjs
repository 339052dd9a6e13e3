/** @type {import('next').NextConfig} */
export default {
  // From scripts/build-identity.mjs.
  generateBuildId: () => process.env.STORESCOPE_BUILD_ID ?? null,
  env: { STORESCOPE_BUILD_ID: process.env.STORESCOPE_BUILD_ID },
  poweredByHeader: false,
  devIndicators: false,
  images: { unoptimized: true },
  // A browser asks for it in the moment between two pages, when the head names no icon.
  rewrites: async () => [{ source: '/favicon.ico', destination: '/icon.svg' }],
  turbopack: { root: import.meta.dirname },
  typescript: { ignoreBuildErrors: process.env.STORESCOPE_QUICK_BUILD === '1' },
  experimental: {
    serverActions: { bodySizeLimit: '8mb' },
  },
};
