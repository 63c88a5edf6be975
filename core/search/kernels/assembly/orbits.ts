// For the walk among orbits, which only guides, and so uses single floats: four at a time.

function gainsAt(offers: usize, row: usize, sizes: usize, surplus: v128, j: usize): v128 {
  const misfit = f32x4.abs(f32x4.add(v128.load(sizes + j), surplus));
  return f32x4.sub(f32x4.add(v128.load(offers + j), v128.load(row + j)), misfit);
}

/** Where offers + row - |sizes + surplus| is highest, or -1 if it is nowhere above `floor`. */
export function bestEntrant(
  offers: usize,
  row: usize,
  sizes: usize,
  surplus: f32,
  width: usize,
  floor: f32,
): i32 {
  const surpluses = f32x4.splat(surplus);
  let highest = f32x4.splat(floor);
  for (let j: usize = 0; j < width; j += 16)
    highest = f32x4.pmax(highest, gainsAt(offers, row, sizes, surpluses, j));
  highest = f32x4.pmax(highest, f32x4.shuffle(highest, highest, 2, 3, 0, 1));
  highest = f32x4.pmax(highest, f32x4.shuffle(highest, highest, 1, 0, 3, 2));
  if (f32x4.extract_lane(highest, 0) <= floor) return -1;
  for (let j: usize = 0; j < width; j += 16) {
    const lanes = i32x4.bitmask(f32x4.eq(highest, gainsAt(offers, row, sizes, surpluses, j)));
    if (lanes) return i32(j >> 2) + ctz(lanes);
  }
  return -1;
}

export function addScaledSingles(y: usize, scale: f32, x: usize, width: usize): void {
  const scales = f32x4.splat(scale);
  for (let j: usize = 0; j < width; j += 16)
    v128.store(y + j, f32x4.add(v128.load(y + j), f32x4.mul(scales, v128.load(x + j))));
}
