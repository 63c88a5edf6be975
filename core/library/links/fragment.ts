/** The part of an address from `#` on, which a browser never sends to the server. */
export function fragmentOf(query: URLSearchParams): string {
  // Both are legal in a fragment, and escaping them would double its length.
  return `#${query.toString().replaceAll('%2C', ',').replaceAll('%3B', ';')}`;
}

/** Each occurrence of `leader`, with the keys that follow it. */
export function groupsOf(query: URLSearchParams, leader: string): URLSearchParams[] {
  const groups: URLSearchParams[] = [];
  query.forEach((value, key) => {
    if (key === leader) groups.push(new URLSearchParams());
    groups.at(-1)?.append(key, value);
  });
  return groups;
}
