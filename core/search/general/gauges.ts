// What a design gains when M changes by δa' + aδ' + qδδ'. With B the inverse and U = [δ a],
// Woodbury's identity gives the new inverse as B - BU K U'B, for a 2 by 2 matrix K.
import { CALL_WORK, type Vector } from '../kernels/algebra.ts';
import type { Information, Space } from './information.ts';
import type { Probes } from './probes.ts';

/** A change that leaves less of |M| than this would ruin the updates that follow it. */
const LEAST_RATIO = 1e-4;

/** Goes by |M|, and keeps the inverse up to date for the gauges that extend it. */
export class Gauge {
  /** Of the last change weighed: the new |M| over the old. */
  ratio = 1;
  readonly lever: Vector;
  protected readonly space: Space;
  protected readonly inverse: Vector;
  protected readonly delta: Vector;
  /** Where δ is not zero. */
  protected readonly listAt: number;
  protected count = 0;
  /** K times `ratio`. */
  protected kdd = 0;
  protected kda = 0;
  protected kaa = 0;
  /** The two columns of BU K, after `apply`. */
  protected readonly first: Vector;
  protected readonly second: Vector;
  private readonly leverImage: Vector;
  private readonly deltaImage: Vector;
  private readonly saved: Vector;

  constructor({ space, inverse }: Information) {
    const vector = (): Vector => space.vector(space.p);
    this.space = space;
    this.inverse = inverse;
    this.lever = vector();
    this.delta = vector();
    this.listAt = space.vector(space.p + 1).at;
    this.first = vector();
    this.second = vector();
    this.leverImage = vector();
    this.deltaImage = vector();
    this.saved = space.square();
  }

  /** To be called whenever the inverse is made afresh. */
  begin(): void {
    // The determinant needs nothing but the inverse.
  }

  /** Prepares for changes with this q, and with a in `lever`. */
  aim(q: number): void {
    const { space, lever, leverImage } = this;
    space.transform(this.inverse, lever, leverImage);
    this.kdd = q - space.dot(lever, leverImage);
  }

  /** The factor by which the design gains if δ = next - last: above 1 is better. */
  weigh(next: Vector, last: Vector): number {
    const { space, delta } = this;
    this.count = space.kernels.subtract(next.at, last.at, space.p, delta.at, this.listAt);
    space.work += 4 * space.p;
    this.kaa = -this.formOf(this.inverse);
    this.kda = 1 + space.dot(delta, this.leverImage);
    this.ratio = this.kda * this.kda - this.kaa * this.kdd;
    return this.ratio > LEAST_RATIO ? this.ratio : 0;
  }

  /** Makes the change last weighed. */
  apply(): void {
    const { deltaImage, leverImage, first, second, ratio } = this;
    this.multiply(this.inverse, deltaImage);
    this.mix(first, this.kdd / ratio, deltaImage, this.kda / ratio, leverImage);
    this.mix(second, this.kda / ratio, deltaImage, this.kaa / ratio, leverImage);
    this.subtract(this.inverse, first, deltaImage, second, leverImage);
  }

  /** Before some changes that may be taken back. */
  save(): void {
    this.copy(this.inverse, this.saved);
  }

  restore(): void {
    this.copy(this.saved, this.inverse);
  }

  protected copy(from: Vector, to: Vector): void {
    this.space.work += CALL_WORK + from.bytes / 16;
    to.data.set(from.data);
  }

  /** δ' S δ. */
  protected formOf(square: Vector): number {
    const { space, count } = this;
    space.work += CALL_WORK + count * Math.min(3 * count + 10, space.p + 30);
    return space.kernels.changeForm(this.delta.at, this.listAt, count, square.at, 8 * space.side);
  }

  /** out = δ' S. */
  protected multiply(matrix: Vector, out: Vector): void {
    const { space, count } = this;
    space.work += CALL_WORK + (count * out.bytes) / 4;
    space.kernels.changeTimes(this.delta.at, this.listAt, count, matrix.at, out.bytes, out.at);
  }

  /** S -= w x' + y z'. */
  protected subtract(matrix: Vector, w: Vector, x: Vector, y: Vector, z: Vector): void {
    const { space } = this;
    space.work += CALL_WORK + (space.p * x.bytes) / 2.5;
    space.kernels.subtractTwoOuters(matrix.at, space.p, x.bytes, w.at, x.at, y.at, z.at);
  }

  private mix(out: Vector, a: number, x: Vector, b: number, y: Vector): void {
    const { p } = this.space;
    this.space.work += 5 * p;
    for (let i = 0; i < p; i++) out.data[i] = a * x.data[i] + b * y.data[i];
  }
}

/** Goes by trace(W B), as A and I do. */
export class TraceGauge extends Gauge {
  private readonly weights: Vector;
  /** B W B. */
  private readonly sandwich: Vector;
  private readonly savedSandwich: Vector;
  private readonly leverPull: Vector;
  private readonly deltaPull: Vector;
  private trace = 1;
  private savedTrace = 1;
  private fall = 0;
  /** U' BWB U. */
  private hdd = 0;
  private hda = 0;
  private haa = 0;

  constructor(information: Information, weights: Vector) {
    super(information);
    const { space } = this;
    this.weights = weights;
    this.sandwich = space.square();
    this.savedSandwich = space.square();
    this.leverPull = space.vector(space.p);
    this.deltaPull = space.vector(space.p);
  }

  override begin(): void {
    this.space.sandwich(this.inverse, this.weights, this.sandwich);
    this.trace = this.space.dot(this.inverse, this.weights);
  }

  override aim(q: number): void {
    const { space, lever, leverPull } = this;
    super.aim(q);
    space.transform(this.sandwich, lever, leverPull);
    this.haa = space.dot(lever, leverPull);
  }

  override weigh(next: Vector, last: Vector): number {
    if (super.weigh(next, last) === 0) return 0;
    this.hdd = this.formOf(this.sandwich);
    this.hda = this.space.dot(this.delta, this.leverPull);
    this.fall = (this.kdd * this.hdd + 2 * this.kda * this.hda + this.kaa * this.haa) / this.ratio;
    return this.fall < this.trace ? this.trace / (this.trace - this.fall) : 0;
  }

  override apply(): void {
    const { space, sandwich, first, second, deltaPull, leverPull } = this;
    super.apply();
    this.multiply(sandwich, deltaPull);
    // With T = BU K and R = BWB U - T H / 2, the sandwich falls by T R' + R T'.
    space.addScaled(deltaPull, -this.hdd / 2, first);
    space.addScaled(deltaPull, -this.hda / 2, second);
    space.addScaled(leverPull, -this.hda / 2, first);
    space.addScaled(leverPull, -this.haa / 2, second);
    this.subtract(sandwich, first, deltaPull, second, leverPull);
    this.subtract(sandwich, deltaPull, first, leverPull, second);
    this.trace -= this.fall;
  }

  override save(): void {
    super.save();
    this.copy(this.sandwich, this.savedSandwich);
    this.savedTrace = this.trace;
  }

  override restore(): void {
    super.restore();
    this.copy(this.savedSandwich, this.sandwich);
    this.trace = this.savedTrace;
  }
}

/** Goes by the sum of a high power of the variances at some probes, which stands for G. */
export class PeakGauge extends Gauge {
  private readonly probes: Probes;
  private readonly savedImage: Vector;
  private readonly savedVariances: Vector;
  /** δ' B f and a' B f at each probe. */
  private readonly alongDelta: Vector;
  private readonly alongLever: Vector;
  private sum = 1;
  private savedSum = 1;
  private nextSum = 1;

  constructor(information: Information, probes: Probes) {
    super(information);
    const { space } = this;
    this.probes = probes;
    this.savedImage = space.vector(probes.image.data.length);
    this.savedVariances = space.vector(probes.stride);
    this.alongDelta = space.vector(probes.stride);
    this.alongLever = space.vector(probes.stride);
  }

  override begin(): void {
    const { space, probes } = this;
    // The highest variance is made 1, so that its powers stay in range.
    const highest = probes.measure(this.inverse);
    space.addScaled(probes.variances, 1 / highest - 1, probes.variances);
    space.addScaled(probes.image, 1 / Math.sqrt(highest) - 1, probes.image);
    this.sum = this.sumAfter(0, 0, 0);
  }

  override aim(q: number): void {
    const { space, probes, alongLever } = this;
    const { bytes } = alongLever;
    super.aim(q);
    space.work += (space.p * bytes) / 4;
    space.kernels.combine(this.lever.at, probes.image.at, space.p, bytes, bytes, alongLever.at);
  }

  override weigh(next: Vector, last: Vector): number {
    const ratio = super.weigh(next, last);
    if (ratio === 0) return 0;
    this.multiply(this.probes.image, this.alongDelta);
    this.nextSum = this.sumAfter(this.kdd / ratio, (2 * this.kda) / ratio, this.kaa / ratio);
    return this.sum / this.nextSum;
  }

  override apply(): void {
    const { probes, alongDelta, alongLever, kdd, kda, kaa, ratio } = this;
    super.apply();
    this.subtract(probes.image, this.first, alongDelta, this.second, alongLever);
    for (let j = 0; j < probes.count; j++) {
      const y = alongDelta.data[j];
      const z = alongLever.data[j];
      probes.variances.data[j] -= (kdd * y * y + 2 * kda * y * z + kaa * z * z) / ratio;
    }
    this.space.work += 8 * probes.count;
    this.sum = this.nextSum;
  }

  override save(): void {
    super.save();
    this.copy(this.probes.image, this.savedImage);
    this.copy(this.probes.variances, this.savedVariances);
    this.savedSum = this.sum;
  }

  override restore(): void {
    super.restore();
    this.copy(this.savedImage, this.probes.image);
    this.copy(this.savedVariances, this.probes.variances);
    this.sum = this.savedSum;
  }

  private sumAfter(yy: number, yz: number, zz: number): number {
    const { space, alongDelta, alongLever } = this;
    const { variances } = this.probes;
    space.work += CALL_WORK + variances.bytes;
    return space.kernels.powerSum(
      variances.at,
      alongDelta.at,
      alongLever.at,
      variances.bytes,
      yy,
      yz,
      zz,
    );
  }
}
