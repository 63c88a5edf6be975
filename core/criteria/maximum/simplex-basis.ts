// A polynomial of degree four on a simplex has one Bernstein coefficient for each choice of four
// vertices, with repeats. They bound the polynomial, and their differences bound its slopes.

/** Where each coefficient is, on a simplex with so many vertices. */
export interface SimplexBasis {
  readonly choices: readonly (readonly number[])[];
  /** The coefficient that is the polynomial's value at each vertex. */
  readonly corners: readonly number[];
  /** For each vertex, the coefficients that choose it, in the order of their other three choices. */
  readonly towards: readonly Int32Array[];
  /** For each vertex, the coefficients of the facet without it. */
  readonly without: readonly Int32Array[];
  /** For each edge [from][to], the lines of coefficients that run along it. */
  readonly lines: readonly (readonly (readonly Int32Array[])[])[];
}

const known: SimplexBasis[] = [];

export function simplexBasis(vertices: number): SimplexBasis {
  return (known[vertices] ??= makeBasis(vertices));
}

function makeBasis(count: number): SimplexBasis {
  const vertices = [...Array(count).keys()];
  const choose = (size: number): number[][] =>
    size === 0
      ? [[]]
      : choose(size - 1).flatMap((own) => vertices.slice(own.at(-1)).map((v) => [...own, v]));
  const choices = choose(4);
  const places = new Map(choices.map((choice, c) => [choice.join(), c]));
  const placeOf = (choice: number[]): number =>
    places.get(choice.sort((a, b) => a - b).join()) ?? -1;
  const linesAlong = (from: number, to: number): Int32Array[] =>
    choices
      .filter((choice) => choice.includes(from) && !choice.includes(to))
      .map((choice) => {
        const first = choice.indexOf(from);
        return Int32Array.from({ length: choice.lastIndexOf(from) - first + 2 }, (_, moved) =>
          placeOf([...choice].fill(to, first, first + moved)),
        );
      });
  return {
    choices,
    corners: vertices.map((v) => placeOf([v, v, v, v])),
    towards: vertices.map((v) => Int32Array.from(choose(3), (three) => placeOf([...three, v]))),
    without: vertices.map((v) =>
      Int32Array.from([...choices.keys()].filter((c) => !choices[c].includes(v))),
    ),
    lines: vertices.map((from) => vertices.map((to) => (from < to ? linesAlong(from, to) : []))),
  };
}

/** The coefficients on the halves at either end of an edge, by de Casteljau's algorithm. */
export function halveAlong(c: readonly number[], lines: readonly Int32Array[]): number[][] {
  const [near, far] = [c.slice(), c.slice()];
  for (const line of lines) {
    for (let round = 1; round < line.length; round++) {
      for (let i = 0; i < line.length - round; i++)
        far[line[i]] = (far[line[i]] + far[line[i + 1]]) / 2;
      near[line[round]] = far[line[0]];
    }
  }
  return [near, far];
}

/** A vertex from which the polynomial never falls along some edge, so that its facet is as high. */
export function dominatedVertex(c: readonly number[], { towards }: SimplexBasis): number {
  return towards.findIndex((from) =>
    towards.some((to) => {
      let i = 0;
      while (i < from.length && c[from[i]] <= c[to[i]]) i++;
      return from !== to && i === from.length;
    }),
  );
}
