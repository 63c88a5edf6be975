// Matching the names that users type.

/** `Temp (°C)` and `Temp [°C]` as `Temp`. */
export function withoutUnit(name: string): string {
  return name.replace(/(?<=\S)\s*(\([^()]*\)|\[[^[\]]*\])$/, '');
}

/** The name that is meant: the only one that differs just in case and unit, or else the same one. */
export function matchingName(wanted: string, names: readonly string[]): string | undefined {
  const loosely = (name: string): string => withoutUnit(name).toLowerCase();
  const alike = names.filter((name) => loosely(name) === loosely(wanted));
  return alike.find((name) => alike.length === 1 || name === wanted);
}

/** The name that a word most likely misspells or shortens, if any is close. */
export function nearestName(word: string, names: readonly string[]): string | undefined {
  const typed = word.toLowerCase();
  const scored = names.map((name) => {
    const own = name.toLowerCase();
    const shortened =
      Math.min(own.length, typed.length) > 2 && (own.includes(typed) || typed.includes(own));
    const edits = editDistance(typed, own) / Math.max(typed.length, own.length);
    return { name, distance: shortened ? edits / 3 : edits };
  });
  return scored
    .filter(({ distance }) => distance <= 0.5 && word.length > 2)
    .sort((a, b) => a.distance - b.distance)
    .at(0)?.name;
}

/** The name that a word is but for case, underscores and a slip of the fingers. */
export function misspeltName(word: string, names: readonly string[]): string | undefined {
  const typed = word.toLowerCase().replace(/[_ -]/g, '');
  return names.find((name) => editDistance(typed, name.toLowerCase()) <= (name.length > 9 ? 2 : 1));
}

/** Letters added, dropped, changed, or swapped with their neighbour. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 0; i < a.length; i++) {
    const [above, row] = [rows[i], [i + 1]];
    for (let j = 0; j < b.length; j++) {
      const swapped = a[i] === b[j - 1] && a[i - 1] === b[j] ? rows[i - 1][j - 1] + 1 : Infinity;
      row.push(Math.min(row[j] + 1, above[j + 1] + 1, above[j] + Number(a[i] !== b[j]), swapped));
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}
