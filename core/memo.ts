/** Remembers each result for as long as the first argument lives. The others are compared as JSON. */
export function memoise<Owner extends object, Rest extends unknown[], Result>(
  make: (owner: Owner, ...rest: Rest) => Result,
): (owner: Owner, ...rest: Rest) => Result {
  const byOwner = new WeakMap<Owner, Map<string, Result>>();
  return (owner, ...rest) => {
    const results = byOwner.get(owner) ?? new Map<string, Result>();
    const key = rest.length > 0 ? JSON.stringify(rest) : '';
    if (!results.has(key)) byOwner.set(owner, results.set(key, make(owner, ...rest)));
    return results.get(key) as Result;
  };
}
