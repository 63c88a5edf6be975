// Nearly all of a long fit goes to passes over the rows of its model matrix, so those are counted.

/** One pass fits a response, and one finds its residuals. Some checks add more. */
const USUAL_PASSES = 2;
const ROWS_PER_REPORT = 200;

/** What to call for each row. The share slows as it nears 1, since the passes are not known beforehand. */
export function rowCounter(results: number, onProgress: (share: number) => void): () => void {
  let rows = 0;
  return () => {
    if (++rows % ROWS_PER_REPORT === 0) onProgress(Math.tanh(rows / (USUAL_PASSES * results)));
  };
}
