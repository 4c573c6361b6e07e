import type { NextConfig } from 'next';

const config: NextConfig = {
  poweredByHeader: false,
  devIndicators: false,
  // Keeps the development server from writing files into the project.
  agentRules: false,
  // scripts/build.js checks the types, with a faster compiler.
  typescript: { ignoreBuildErrors: true },
  // Nothing reads them, and they would be most of the build's size.
  experimental: { turbopackSourceMaps: false },
  turbopack: { root: import.meta.dirname },

  // One set of pages serves both languages, and reads the language from the address that was asked for.
  rewrites: async () => [
    { source: '/es', destination: '/' },
    { source: '/es/:path((?!api/|sandbox|es(?:/|$)).*)', destination: '/:path' },
  ],

  headers: async () => [
    {
      source: '/:path*',
      headers: [
        // There is no form-action, because browsers apply it to the redirect to the card page.
        { key: 'content-security-policy', value: "frame-ancestors 'none'; base-uri 'none'; object-src 'none'" },
        { key: 'referrer-policy', value: 'same-origin' },
        { key: 'x-content-type-options', value: 'nosniff' },
      ],
    },
  ],
};

export default config;
