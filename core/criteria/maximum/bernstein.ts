// A polynomial of degree four in each variable, held as its 5^m Bernstein coefficients on a box.
// They bound the polynomial there, and their differences bound its derivatives.
// An axis is named by its stride: the distance between neighbouring coefficients along it.

/** Turns coefficients of powers into Bernstein coefficients on the cube, in place. */
export function toBernstein(c: Float64Array): void {
  for (let s = 1; s < c.length; s *= 5) {
    for (let block = 0; block < c.length; block += 5 * s) {
      for (let i = block; i < block + s; i++) {
        const a0 = c[i];
        const a1 = c[i + s];
        const a2 = c[i + 2 * s];
        const a3 = c[i + 3 * s];
        const a4 = c[i + 4 * s];
        c[i] = a0 - a1 + a2 - a3 + a4;
        c[i + s] = a0 - a1 / 2 + a3 / 2 - a4;
        c[i + 2 * s] = a0 - a2 / 3 + a4;
        c[i + 3 * s] = a0 + a1 / 2 - a3 / 2 - a4;
        c[i + 4 * s] = a0 + a1 + a2 + a3 + a4;
      }
    }
  }
}

export function highestCoefficient(c: Float64Array): number {
  let at = 0;
  let highest = c[0];
  // Once V8 has inlined this loop, reading the length on each turn doubles the time of a proof.
  for (let i = 1, { length } = c; i < length; i++) {
    if (c[i] > highest) {
      highest = c[i];
      at = i;
    }
  }
  return at;
}

/** How sharply the line of coefficients through `at` bends down: what halving its axis can gain. */
export function bend(c: Float64Array, s: number, at: number): number {
  const i = at - (Math.floor(at / s) % 5) * s;
  let most = 0;
  for (let j = i + s; j < i + 4 * s; j += s) most = Math.max(most, 2 * c[j] - c[j - s] - c[j + s]);
  return most;
}

/**
 * Whether the polynomial along an axis is everywhere at most its value on the low face, the high
 * face, or the chord between the two. The search then needs only those faces.
 */
export function dominatingFaces(c: Float64Array, s: number): 'low' | 'high' | 'both' | null {
  let low = true;
  let high = true;
  let chord = true;
  for (let block = 0; block < c.length; block += 5 * s) {
    for (let i = block; i < block + s; i++) {
      const b0 = c[i];
      const b1 = c[i + s];
      const b2 = c[i + 2 * s];
      const b3 = c[i + 3 * s];
      const b4 = c[i + 4 * s];
      low &&= b1 <= b0 && b2 <= b0 && b3 <= b0 && b4 <= b0;
      high &&= b0 <= b4 && b1 <= b4 && b2 <= b4 && b3 <= b4;
      chord &&= 4 * b1 <= 3 * b0 + b4 && 2 * b2 <= b0 + b4 && 4 * b3 <= b0 + 3 * b4;
      if (!low && !high && !chord) return null;
    }
  }
  return low ? 'low' : high ? 'high' : 'both';
}

/** The coefficients on one face of the box, which has one axis fewer. */
export function copyFace(c: Float64Array, s: number, high: boolean, face: Float64Array): void {
  let to = 0;
  for (let block = high ? 4 * s : 0; block < c.length; block += 5 * s) {
    for (let i = block; i < block + s; i++) face[to++] = c[i];
  }
}

/** Halves the box by de Casteljau's rule: the low half stays in `c`, the high half goes to `high`. */
export function halve(c: Float64Array, s: number, high: Float64Array): void {
  for (let block = 0; block < c.length; block += 5 * s) {
    for (let i = block; i < block + s; i++) {
      const b01 = (c[i] + c[i + s]) / 2;
      const b12 = (c[i + s] + c[i + 2 * s]) / 2;
      const b23 = (c[i + 2 * s] + c[i + 3 * s]) / 2;
      const b34 = (c[i + 3 * s] + c[i + 4 * s]) / 2;
      const b02 = (b01 + b12) / 2;
      const b13 = (b12 + b23) / 2;
      const b24 = (b23 + b34) / 2;
      const b03 = (b02 + b13) / 2;
      const b14 = (b13 + b24) / 2;
      high[i + 4 * s] = c[i + 4 * s];
      high[i + 3 * s] = b34;
      high[i + 2 * s] = b24;
      high[i + s] = b14;
      high[i] = c[i + 4 * s] = (b03 + b14) / 2;
      c[i + 3 * s] = b03;
      c[i + 2 * s] = b02;
      c[i + s] = b01;
    }
  }
}
