// Apart from the rest of an evaluation, as its distributions are heavy to load.
export { powerOfTerms } from '../../report/power.ts';
