// Vectors and square matrices.
import { addProduct, total } from './lanes';

export function dot(x: usize, y: usize, width: usize): f64 {
  let left = f64x2.splat(0),
    right = left;
  for (let j: usize = 0; j < width; j += 32) {
    left = addProduct(left, v128.load(x + j), v128.load(y + j));
    right = addProduct(right, v128.load(x + j, 16), v128.load(y + j, 16));
  }
  return total(f64x2.add(left, right));
}

/** y += scale x. */
export function addScaled(y: usize, scale: f64, x: usize, width: usize): void {
  const both = f64x2.splat(scale);
  for (let j: usize = 0; j < width; j += 32) {
    v128.store(y + j, addProduct(v128.load(y + j), both, v128.load(x + j)));
    v128.store(y + j, addProduct(v128.load(y + j, 16), both, v128.load(x + j, 16)), 16);
  }
}

/** M += scale x y'. */
export function addOuter(m: usize, p: usize, side: usize, scale: f64, x: usize, y: usize): void {
  for (let a: usize = 0; a < p; a++) addScaled(m + a * side, scale * load<f64>(x + 8 * a), y, side);
}

/** One step of Gauss-Jordan inversion in place, on a pivot that is not 0. `spare` holds one row. */
export function eliminate(m: usize, p: usize, side: usize, c: usize, spare: usize): void {
  const row = m + c * side;
  const pivot = load<f64>(row + 8 * c);
  const scale = f64x2.splat(1 / pivot);
  for (let j: usize = 0; j < side; j += 16)
    v128.store(spare + j, f64x2.mul(scale, v128.load(row + j)));
  // With this entry the one update below also leaves the inverse's column in place of column c.
  store<f64>(spare + 8 * c, 1 + 1 / pivot);
  for (let other = m; other < m + p * side; other += side) {
    if (other !== row) addScaled(other, -load<f64>(other + 8 * c), spare, side);
  }
  for (let j: usize = 0; j < side; j += 16) v128.store(row + j, v128.load(spare + j));
  store<f64>(row + 8 * c, 1 / pivot);
}

/** Inverts a positive definite matrix in place, and returns its determinant, or 0 if a pivot vanishes. */
export function invert(m: usize, p: usize, side: usize, spare: usize): f64 {
  let determinant: f64 = 1;
  for (let c: usize = 0; c < p; c++) {
    const pivot = load<f64>(m + c * side + 8 * c);
    if (!(pivot > 1e-10)) return 0;
    determinant *= pivot;
    eliminate(m, p, side, c, spare);
  }
  return determinant;
}
