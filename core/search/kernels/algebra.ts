import type { KernelFactory, Kernels } from './kernels.ts';

const PAGE_BYTES = 2 ** 16;

/** The work of one pass of a plain loop, where a kernel's multiply-add counts as one. */
export const LOOP_WORK = 16;
export const CALL_WORK = 150;

export function padded(count: number): number {
  return (count + 3) & ~3;
}

/** An array that the kernels can reach. Reading `byteOffset` in a hot loop is slow. */
export interface Vector {
  readonly data: Float64Array;
  readonly at: number;
  readonly bytes: number;
}

/** One search's memory, its dense algebra on p by p matrices, and the count of its work. */
export class Algebra<K extends Kernels = Kernels> {
  readonly kernels: K;
  readonly p: number;
  /** The length of a square matrix's rows. */
  readonly side: number;
  work = 0;
  protected readonly spare: Vector;
  private readonly memory: WebAssembly.Memory;
  private used = 64;

  /** The memory never grows past `bytes`, since growing would detach every array. */
  constructor(p: number, bytes: number, makeKernels: KernelFactory<K>) {
    const pages = Math.ceil(bytes / PAGE_BYTES);
    this.memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    this.kernels = makeKernels(this.memory);
    this.p = p;
    this.side = padded(p);
    this.spare = this.square();
  }

  vector(length: number): Vector {
    const data = new Float64Array(this.memory.buffer, this.used, padded(length));
    this.used += data.byteLength;
    return { data, at: data.byteOffset, bytes: data.byteLength };
  }

  square(entries: readonly (readonly number[])[] = []): Vector {
    const square = this.vector(this.side ** 2);
    entries.forEach((row, a) => square.data.set(row, a * this.side));
    return square;
  }

  dot(x: Vector, y: Vector): number {
    this.work += CALL_WORK + x.bytes / 4;
    return this.kernels.dot(x.at, y.at, x.bytes);
  }

  addScaled(y: Vector, scale: number, x: Vector): void {
    this.work += CALL_WORK + x.bytes / 4;
    this.kernels.addScaled(y.at, scale, x.at, x.bytes);
  }

  addOuter(square: Vector, scale: number, x: Vector, y: Vector): void {
    this.work += CALL_WORK + 3 * this.p * this.side;
    this.kernels.addOuter(square.at, this.p, 8 * this.side, scale, x.at, y.at);
  }

  /** out = S x, for a symmetric S. */
  transform(square: Vector, x: Vector, out: Vector): void {
    this.work += CALL_WORK + 2 * this.p * this.side;
    this.kernels.combine(x.at, square.at, this.p, out.bytes, out.bytes, out.at);
  }

  /** In place. Returns the determinant, or 0 if the matrix is singular. */
  invert(square: Vector): number {
    this.work += CALL_WORK + this.p ** 2 * (2 * this.side + 20);
    return this.kernels.invert(square.at, this.p, 8 * this.side, this.spare.at);
  }

  /** out = S W S, for symmetric S and W. */
  sandwich(outer: Vector, inner: Vector, out: Vector): void {
    const { kernels, p, spare } = this;
    const side = 8 * this.side;
    this.work += 2 * (CALL_WORK + p * this.side ** 2);
    kernels.multiply(inner.at, side, outer.at, p, side, side, spare.at);
    kernels.multiply(outer.at, side, spare.at, p, side, side, out.at);
  }
}
