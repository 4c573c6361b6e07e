// The baseline for pages and routes: Next as it comes, with one query.
import { join } from 'node:path';

const config = { turbopack: { root: join(import.meta.dirname, '..', '..') }, typescript: { ignoreBuildErrors: true } };

export default config;
