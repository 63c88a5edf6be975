// A set of points holds one term in each row and one point in each column, so that every loop runs along
// points two at a time.
import { addProduct, storeFour, total } from './lanes';

/** Row a of `f` becomes the product of the two rows of `z` that `pairs` names for term a. */
export function expand(
  z: usize,
  pairs: usize,
  p: usize,
  width: usize,
  stride: usize,
  f: usize,
): void {
  for (let a: usize = 0; a < p; a++, f += stride) {
    const first = z + usize(load<u32>(pairs + 8 * a)) * stride;
    const second = z + usize(load<u32>(pairs + 8 * a, 4)) * stride;
    for (let j: usize = 0; j < width; j += 32) {
      v128.store(f + j, f64x2.mul(v128.load(first + j), v128.load(second + j)));
      v128.store(f + j, f64x2.mul(v128.load(first + j, 16), v128.load(second + j, 16)), 16);
    }
  }
}

/** The chain rule through `expand`: adds to `slopes` the derivative of u · f by each row of z. */
export function pullBack(
  z: usize,
  pairs: usize,
  p: usize,
  width: usize,
  stride: usize,
  u: usize,
  slopes: usize,
): void {
  for (let a: usize = 0; a < p; a++, u += stride) {
    const first: usize = usize(load<u32>(pairs + 8 * a)) * stride;
    const second: usize = usize(load<u32>(pairs + 8 * a, 4)) * stride;
    for (let j: usize = 0; j < width; j += 16) {
      const weight = v128.load(u + j);
      const one = slopes + first + j;
      const other = slopes + second + j;
      v128.store(one, addProduct(v128.load(one), weight, v128.load(z + second + j)));
      v128.store(other, addProduct(v128.load(other), weight, v128.load(z + first + j)));
    }
  }
}

function storeMirrored(out: usize, side: usize, a: usize, b: usize, sums: v128): void {
  const sum = total(sums);
  store<f64>(out + a * side + 8 * b, sum);
  store<f64>(out + b * side + 8 * a, sum);
}

/** out = F F', in tiles of two rows by four over the lower triangle. */
export function gram(
  f: usize,
  p: usize,
  width: usize,
  stride: usize,
  out: usize,
  side: usize,
): void {
  for (let a: usize = 0; a < p; a += 2) {
    for (let b: usize = 0; b <= a; b += 4) {
      let s0 = f64x2.splat(0),
        s1 = s0,
        s2 = s0,
        s3 = s0,
        t0 = s0,
        t1 = s0,
        t2 = s0,
        t3 = s0;
      const end = f + a * stride + width;
      for (let i = f + a * stride, j = f + b * stride; i < end; i += 16, j += 16) {
        const upper = v128.load(i);
        const lower = v128.load(i + stride);
        let other = v128.load(j);
        s0 = addProduct(s0, upper, other);
        t0 = addProduct(t0, lower, other);
        other = v128.load(j + stride);
        s1 = addProduct(s1, upper, other);
        t1 = addProduct(t1, lower, other);
        other = v128.load(j + 2 * stride);
        s2 = addProduct(s2, upper, other);
        t2 = addProduct(t2, lower, other);
        other = v128.load(j + 3 * stride);
        s3 = addProduct(s3, upper, other);
        t3 = addProduct(t3, lower, other);
      }
      storeMirrored(out, side, a, b, s0);
      storeMirrored(out, side, a, b + 1, s1);
      storeMirrored(out, side, a, b + 2, s2);
      storeMirrored(out, side, a, b + 3, s3);
      storeMirrored(out, side, a + 1, b, t0);
      storeMirrored(out, side, a + 1, b + 1, t1);
      storeMirrored(out, side, a + 1, b + 2, t2);
      storeMirrored(out, side, a + 1, b + 3, t3);
    }
  }
}

/** out = S' F for a square S, in tiles of four by four. */
export function multiply(
  s: usize,
  side: usize,
  f: usize,
  p: usize,
  width: usize,
  stride: usize,
  out: usize,
): void {
  for (let j: usize = 0; j < width; j += 32) {
    for (let a: usize = 0; a < p; a += 4) {
      let l0 = f64x2.splat(0),
        l1 = l0,
        l2 = l0,
        l3 = l0,
        r0 = l0,
        r1 = l0,
        r2 = l0,
        r3 = l0;
      const end = s + p * side;
      for (let i = s + 8 * a, from = f + j; i < end; i += side, from += stride) {
        const left = v128.load(from);
        const right = v128.load(from, 16);
        let entry = v128.load64_splat(i);
        l0 = addProduct(l0, entry, left);
        r0 = addProduct(r0, entry, right);
        entry = v128.load64_splat(i, 8);
        l1 = addProduct(l1, entry, left);
        r1 = addProduct(r1, entry, right);
        entry = v128.load64_splat(i, 16);
        l2 = addProduct(l2, entry, left);
        r2 = addProduct(r2, entry, right);
        entry = v128.load64_splat(i, 24);
        l3 = addProduct(l3, entry, left);
        r3 = addProduct(r3, entry, right);
      }
      const to = out + a * stride + j;
      storeFour(to, l0, r0);
      storeFour(to + stride, l1, r1);
      storeFour(to + 2 * stride, l2, r2);
      storeFour(to + 3 * stride, l3, r3);
    }
  }
}

/** out = v' F. */
export function combine(
  v: usize,
  f: usize,
  p: usize,
  width: usize,
  stride: usize,
  out: usize,
): void {
  for (let j: usize = 0; j < width; j += 32) {
    let left = f64x2.splat(0),
      right = left;
    for (let i = v, from = f + j; i < v + 8 * p; i += 8, from += stride) {
      const entry = v128.load64_splat(i);
      left = addProduct(left, entry, v128.load(from));
      right = addProduct(right, entry, v128.load(from, 16));
    }
    storeFour(out + j, left, right);
  }
}

/** The dot product of each column of F with the same column of U. */
export function columnDots(
  f: usize,
  u: usize,
  p: usize,
  width: usize,
  stride: usize,
  out: usize,
): void {
  for (let j: usize = 0; j < width; j += 32) {
    let left = f64x2.splat(0),
      right = left;
    for (let i = j; i < p * stride; i += stride) {
      left = addProduct(left, v128.load(f + i), v128.load(u + i));
      right = addProduct(right, v128.load(f + i, 16), v128.load(u + i, 16));
    }
    storeFour(out + j, left, right);
  }
}
