/**
 * Gives as many matchers as can be a line of their own, from each one's candidates. A matcher that finds its
 * lines taken moves their owners on to others (an augmenting path). Gives each line's matcher, or -1.
 */
export function pairUp(candidates: readonly (readonly number[])[], lineCount: number): number[] {
  const owners = Array.from({ length: lineCount }, () => -1);
  const owned = candidates.map(() => -1);
  for (const [start, own] of candidates.entries()) {
    const reachedFrom = new Map<number, number>();
    let free = own.find((line) => owners[line] === -1);
    if (free !== undefined) reachedFrom.set(free, start);
    const queue = [start];
    const searched = new Set<readonly number[]>();
    for (const matcher of queue) {
      const lines = candidates[matcher] ?? [];
      if (free !== undefined) break;
      if (searched.has(lines)) continue;
      searched.add(lines);
      for (const line of lines) {
        if (reachedFrom.has(line)) continue;
        reachedFrom.set(line, matcher);
        const owner = owners[line] ?? -1;
        if (owner === -1) free = line;
        else queue.push(owner);
      }
    }
    for (let line = free ?? -1; line !== -1;) {
      const matcher = reachedFrom.get(line) ?? start;
      const released = owned[matcher] ?? -1;
      owners[line] = matcher;
      owned[matcher] = line;
      line = released;
    }
  }
  return owners;
}
