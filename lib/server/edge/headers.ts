/** The headers that every answer carries. */
import { randomUUID } from 'node:crypto';
import type { Step, Visit } from '../step';

export const POLICY_HEADER = 'content-security-policy';

const STRIPE_CHECKOUT = 'https://checkout.stripe.com';

/** The build's scripts, styles and fonts, which are the same for everyone and named by their content. */
const BUILT_FILES = '/_next/static/';

const ALWAYS = new Map([
  ['cross-origin-opener-policy', 'same-origin'],
  ['cross-origin-resource-policy', 'same-origin'],
  ['permissions-policy', 'camera=(), geolocation=(), microphone=(), payment=(), usb=()'],
  ['referrer-policy', 'same-origin'],
  ['x-content-type-options', 'nosniff'],
  ['x-frame-options', 'DENY'],
]);

function policyFor({ ctx, dev }: Visit): string {
  const nonce = `'nonce-${randomUUID()}'`;
  return [
    "default-src 'none'",
    // A browser that knows 'strict-dynamic' ignores 'self'. Next's development tools need what is otherwise forbidden.
    `script-src ${nonce} 'strict-dynamic' 'self'${dev ? " 'unsafe-eval'" : ''}`,
    `style-src 'self' ${dev ? "'unsafe-inline'" : nonce}`,
    "img-src 'self' data:",
    "font-src 'self'",
    "connect-src 'self'",
    // This also governs where a form may redirect. A sandbox can be read at an address other than its public one.
    `form-action 'self' ${ctx.settings.url} ${STRIPE_CHECKOUT}`,
    "base-uri 'none'",
    "object-src 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}

export const setHeaders: Step = (visit, next) => {
  const { req, res, ctx } = visit;
  res.setHeaders(ALWAYS);
  if (ctx.settings.url.startsWith('https:')) {
    res.setHeader('strict-transport-security', 'max-age=63072000; includeSubDomains');
  }
  if (!req.url?.startsWith(BUILT_FILES)) res.setHeader('cache-control', 'no-store');
  // Next reads the nonce from the request's copy, and puts it on its scripts.
  req.headers[POLICY_HEADER] = policyFor(visit);
  res.setHeader(POLICY_HEADER, req.headers[POLICY_HEADER]);
  return next();
};
