/** The scales on which a response can be fitted, beside its own. Each is an option and a flag too. */
export const RESPONSE_SCALES = ['log', 'sqrt', 'logit'] as const;

export const SCALE_NOUNS = { log: 'logarithm', sqrt: 'square root', logit: 'logit' };

export type ScaleName = 'plain' | (typeof RESPONSE_SCALES)[number];
