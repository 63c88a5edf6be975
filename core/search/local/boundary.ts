/** Keeps a climb inside the region, and away from the coordinates that may not move. */
export interface Boundary {
  /** Finds the faces that the gradient presses the runs against, and restricts it to them. */
  engage(x: Float64Array, gradient: Float64Array): void;
  /** Removes from a direction whatever leaves the engaged faces. */
  restrict(direction: Float64Array): void;
  /** out = x + length direction, brought back inside. */
  advance(x: Float64Array, direction: Float64Array, length: number, out: Float64Array): void;
}

export class CubeBoundary implements Boundary {
  /** For each coordinate, 1 if it may move and 0 if not. */
  private readonly movable: Float64Array;
  private readonly free: Float64Array;

  constructor(movable: Float64Array) {
    this.movable = movable;
    this.free = movable.slice();
  }

  engage(x: Float64Array, gradient: Float64Array): void {
    const { movable, free } = this;
    for (let i = 0; i < free.length; i++) {
      free[i] = x[i] * x[i] >= 1 && x[i] * gradient[i] > 0 ? 0 : movable[i];
      gradient[i] *= free[i];
    }
  }

  restrict(direction: Float64Array): void {
    const { free } = this;
    for (let i = 0; i < free.length; i++) direction[i] *= free[i];
  }

  advance(x: Float64Array, direction: Float64Array, length: number, out: Float64Array): void {
    for (let i = 0; i < out.length; i++) {
      const moved = x[i] + length * direction[i];
      // A kept run may lie outside, and must not be brought in.
      out[i] = moved === x[i] ? moved : moved > 1 ? 1 : moved < -1 ? -1 : moved;
    }
  }
}
