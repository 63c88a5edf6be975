import { KERNELS_BASE64 } from './binary.ts';

/** What assembly/kernels.ts exports, and documents. */
export interface Kernels {
  expand(z: number, pairs: number, p: number, width: number, stride: number, f: number): void;
  pullBack(
    z: number,
    pairs: number,
    p: number,
    width: number,
    stride: number,
    u: number,
    slopes: number,
  ): void;
  gram(f: number, p: number, width: number, stride: number, out: number, side: number): void;
  multiply(
    s: number,
    side: number,
    f: number,
    p: number,
    width: number,
    stride: number,
    out: number,
  ): void;
  combine(v: number, f: number, p: number, width: number, stride: number, out: number): void;
  combineOnLattice(
    v: number,
    pairs: number,
    p: number,
    k: number,
    out: number,
    spare: number,
  ): void;
  columnDots(f: number, u: number, p: number, width: number, stride: number, out: number): void;
  exchangeGains(
    forms: number,
    width: number,
    dRun: number,
    aRun: number,
    trace: number,
    out: number,
  ): void;
  highest(x: number, count: number, floor: number): number;
  bestEntrant(
    offers: number,
    row: number,
    sizes: number,
    surplus: number,
    width: number,
    floor: number,
  ): number;
  addScaledSingles(y: number, scale: number, x: number, width: number): void;
  dot(x: number, y: number, width: number): number;
  addScaled(y: number, scale: number, x: number, width: number): void;
  addOuter(m: number, p: number, side: number, scale: number, x: number, y: number): void;
  invert(m: number, p: number, side: number, spare: number): number;
}

/** With those that only the general engine calls. */
export interface AllKernels extends Kernels {
  eliminate(m: number, p: number, side: number, c: number, spare: number): void;
  subtract(next: number, last: number, p: number, delta: number, list: number): number;
  changeForm(delta: number, list: number, count: number, s: number, side: number): number;
  changeTimes(
    delta: number,
    list: number,
    count: number,
    s: number,
    width: number,
    out: number,
  ): void;
  subtractTwoOuters(
    s: number,
    p: number,
    width: number,
    w: number,
    x: number,
    y: number,
    z: number,
  ): void;
  powerSum(
    v: number,
    y: number,
    z: number,
    width: number,
    yy: number,
    yz: number,
    zz: number,
  ): number;
}

export type KernelFactory<K extends Kernels = Kernels> = (memory: WebAssembly.Memory) => K;

let compiled: WebAssembly.Module | undefined;

export const simdKernels: KernelFactory<AllKernels> = (memory) => {
  compiled ??= new WebAssembly.Module(
    Uint8Array.from(atob(KERNELS_BASE64), (byte) => byte.charCodeAt(0)),
  );
  return new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as AllKernels;
};
