import type { Point } from './points.ts';
import { centroid, dot, walls } from './half-spaces.ts';
import type { Constraint } from './region.ts';
import { evenSample } from './sequence.ts';
import { lengthOf, takeOut } from './span.ts';
import { bitsOf, verticesOf, type Vertex } from './vertices.ts';

/** A face as cones from one of its vertices over each of its facets that miss that vertex. */
export interface Cones {
  readonly dimension: number;
  readonly apex: Point;
  readonly bases: readonly { readonly base: Cones; readonly volume: number }[];
  readonly volume: number;
}

/** A face: the half-spaces that it lies on, and its vertices. */
interface Face {
  readonly on: bigint;
  readonly vertices: readonly Vertex[];
}

const MOST_FACES = 40_000;

/** A cut cube that has volume. */
export class Polytope {
  readonly constraints: readonly Constraint[];
  readonly dimension: number;
  /** Null if there are too many to list. */
  readonly vertices: readonly Vertex[] | null;
  private readonly planes: ReadonlyMap<Vertex, readonly number[]>;
  private decomposition?: Cones | null;

  constructor(constraints: readonly Constraint[], dimension: number) {
    this.constraints = constraints;
    this.dimension = dimension;
    this.vertices = verticesOf(constraints, dimension);
    this.planes = new Map(this.vertices?.map((vertex) => [vertex, bitsOf(vertex.on)]));
  }

  /** The pulling decomposition, in which cones share their bases. Null if it is too large. */
  cones(): Cones | null {
    if (this.decomposition === undefined) this.decomposition = this.decompose();
    return this.decomposition;
  }

  /** The centroids of the faces above the vertices: of all, or of about `most` of every dimension. */
  faceCentroids(most: number): Point[] {
    const centroids: Point[] = [];
    let faces: readonly Face[] = this.vertices ? [{ on: 0n, vertices: this.vertices }] : [];
    for (let dimension = this.dimension; dimension > 0; dimension--) {
      for (const face of faces) centroids.push(centroid(face.vertices.map(({ point }) => point)));
      if (dimension === 1) break;
      const below = new Map(faces.flatMap((face) => this.facetsOf(face)).map((f) => [f.on, f]));
      const room = most - centroids.length;
      faces = evenSample([...below.values()], Math.floor(room / Math.max(1, dimension - 3)));
    }
    return centroids;
  }

  private facetsOf(face: Face): Face[] {
    const byPlane: Vertex[][] = [];
    for (const vertex of face.vertices) {
      for (const plane of this.planes.get(vertex) ?? []) (byPlane[plane] ??= []).push(vertex);
    }
    const facets: Face[] = [];
    // A plane may meet the face in less than a facet; that lies within a larger one.
    const proper = byPlane.filter(({ length }) => length < face.vertices.length);
    for (const vertices of proper.sort((a, b) => b.length - a.length)) {
      const on = vertices.reduce((common, vertex) => common & vertex.on, -1n);
      if (!facets.some((facet) => (facet.on & on) === facet.on)) facets.push({ on, vertices });
    }
    return facets;
  }

  private decompose(): Cones | null {
    // A decomposition has about as many faces for each vertex as there are dimensions, or more.
    if (!this.vertices || this.vertices.length * this.dimension > MOST_FACES) return null;
    const halfSpaces = [...walls(this.dimension), ...this.constraints];
    const known = new Map<bigint, Cones>();
    /** `normals` are orthonormal, and span the directions that leave the face. */
    const visit = (face: Face, normals: readonly Point[]): Cones => {
      const dimension = this.dimension - normals.length;
      const [apex] = face.vertices;
      const facets = dimension > 0 && known.size <= MOST_FACES ? this.facetsOf(face) : [];
      const bases = facets
        .filter((facet) => (apex.on & facet.on) !== facet.on)
        .map((facet) => {
          const { coefficients, limit } = halfSpaces[bitsOf(facet.on & ~apex.on)[0]];
          const normal = takeOut(normals, [...coefficients]);
          const length = lengthOf(normal);
          const height = (limit - dot(coefficients, apex.point)) / length;
          const base =
            known.get(facet.on) ?? visit(facet, [...normals, normal.map((x) => x / length)]);
          return { base, volume: (height * base.volume) / dimension };
        });
      const volume = dimension === 0 ? 1 : bases.reduce((sum, cone) => sum + cone.volume, 0);
      const cones = { dimension, apex: apex.point, bases, volume };
      known.set(face.on, cones);
      return cones;
    };
    const whole = visit({ on: 0n, vertices: this.vertices }, []);
    return known.size <= MOST_FACES ? whole : null;
  }
}
