/** @type {import('next').NextConfig} */
export default {
  poweredByHeader: false,
  devIndicators: false,
  images: { unoptimized: true },
  turbopack: { root: import.meta.dirname },
  typescript: { ignoreBuildErrors: process.env.STORESCOPE_QUICK_BUILD === '1' },
  experimental: { serverActions: { bodySizeLimit: '8mb' } },
};
