// AssemblyScript. Arrays are addresses of doubles, and `width`, `stride` and `side` are in bytes.
// Widths, and the rows that are allocated, are padded to multiples of four.
export * from './point-sets';
export * from './changes';
export * from './exchange';
export * from './square';
export * from './orbits';
