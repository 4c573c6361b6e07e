/** The values of OPENSDU_STATE_FORMAT. */
export const STATE_FORMAT_NAMES = ['sets', 'csv'] as const;

export type StateFormatName = (typeof STATE_FORMAT_NAMES)[number];
