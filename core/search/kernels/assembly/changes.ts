// What the general engine does to a change δ in one row of the model matrix. Moving one coordinate
// changes few of the columns, so δ comes with a list of those that are not zero.
import { addProduct } from './lanes';
import { addScaled, dot } from './square';

/** δ = next - last. Lists the offsets of its columns that are not zero, and returns their number. */
export function subtract(next: usize, last: usize, p: usize, delta: usize, list: usize): i32 {
  let end = list;
  for (let a: usize = 0; a < 8 * p; a += 8) {
    const change = load<f64>(next + a) - load<f64>(last + a);
    store<f64>(delta + a, change);
    store<u32>(end, u32(a));
    end += usize(change !== 0) << 2;
  }
  return i32((end - list) >> 2);
}

/** δ' S δ, for a symmetric S. */
export function changeForm(delta: usize, list: usize, count: usize, s: usize, side: usize): f64 {
  const end = list + 4 * count;
  const isDense = count * 10 > side;
  let sum: f64 = 0;
  for (let i = list; i < end; i += 4) {
    const a = usize(load<u32>(i));
    const row = s + (a >> 3) * side;
    const change = load<f64>(delta + a);
    let below: f64 = 0;
    let from = list;
    if (isDense) {
      below = dot(row, delta, a & ~31);
      for (from = i; from > list && usize(load<u32>(from - 4)) >= (a & ~31); from -= 4);
    }
    for (let j = from; j < i; j += 4) {
      const b = usize(load<u32>(j));
      below += load<f64>(row + b) * load<f64>(delta + b);
    }
    sum += change * (2 * below + change * load<f64>(row + a));
  }
  return sum;
}

/** out = δ' S, for an S of `width` columns. */
export function changeTimes(
  delta: usize,
  list: usize,
  count: usize,
  s: usize,
  width: usize,
  out: usize,
): void {
  for (let j: usize = 0; j < width; j += 16) v128.store(out + j, f64x2.splat(0));
  for (let i = list; i < list + 4 * count; i += 4) {
    const a = usize(load<u32>(i));
    addScaled(out, load<f64>(delta + a), s + (a >> 3) * width, width);
  }
}

/** S -= w x' + y z', for an S of p rows and `width` columns. */
export function subtractTwoOuters(
  s: usize,
  p: usize,
  width: usize,
  w: usize,
  x: usize,
  y: usize,
  z: usize,
): void {
  for (let a: usize = 0; a < 8 * p; a += 8, s += width) {
    const first = f64x2.splat(-load<f64>(w + a));
    const second = f64x2.splat(-load<f64>(y + a));
    for (let j: usize = 0; j < width; j += 32) {
      const left = addProduct(v128.load(s + j), first, v128.load(x + j));
      const right = addProduct(v128.load(s + j, 16), first, v128.load(x + j, 16));
      v128.store(s + j, addProduct(left, second, v128.load(z + j)));
      v128.store(s + j, addProduct(right, second, v128.load(z + j, 16)), 16);
    }
  }
}

/** The sum of (v - yy y² - yz y z - zz z²)^32 over some variances v, which the highest dominate. */
export function powerSum(
  v: usize,
  y: usize,
  z: usize,
  width: usize,
  yy: f64,
  yz: f64,
  zz: f64,
): f64 {
  // Powers of less than this would be subnormal, and slow.
  const least = f64x2.splat(1e-3);
  let sum = f64x2.splat(0);
  for (let j: usize = 0; j < width; j += 16) {
    const one = v128.load(y + j);
    const other = v128.load(z + j);
    const mixed = addProduct(f64x2.mul(f64x2.splat(-yy), one), f64x2.splat(-yz), other);
    let power = addProduct(v128.load(v + j), mixed, one);
    power = f64x2.pmax(least, addProduct(power, f64x2.mul(f64x2.splat(-zz), other), other));
    for (let squarings = 0; squarings < 5; squarings++) power = f64x2.mul(power, power);
    sum = f64x2.add(sum, power);
  }
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
}
