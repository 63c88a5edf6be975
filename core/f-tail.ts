// The reader needs this one distribution, and stands below the reports that hold the others.
import jStat from 'jstat';

/** The chance that F exceeds `f`. For a two-sided t test, give t² and one degree of freedom. */
export function fTail(f: number, df: number, errorDf: number): number {
  if (!(f > 0)) return 1;
  return jStat.ibeta(errorDf / (errorDf + df * f), errorDf / 2, df / 2);
}
