declare module 'jstat' {
  const jStat: {
    /** The regularised incomplete beta function. */
    ibeta(x: number, a: number, b: number): number;
    ibetainv(p: number, a: number, b: number): number;
    erfc(x: number): number;
    erfcinv(p: number): number;
    /** The studentised range. */
    tukey: { cdf(q: number, means: number, df: number): number };
    gammaln(x: number): number;
  };
  export default jStat;
}
