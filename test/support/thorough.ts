/** Set by `npm run test:thorough`, which adds the tests that would make `npm test` too long. */
export const THOROUGH = Boolean(process.env.OPENSDU_THOROUGH);
