/** Gives the number of the next task for the thread at this position. */
export type TaskOrder = (position: number) => number;

export function inSequence(): TaskOrder {
  let next = 0;
  return () => next++;
}

/**
 * Each thread works through its own stretch of the tasks. Neighbouring tasks share pages of memory, and fits that a
 * thread has kept. A thread whose stretch is done takes from the far end of the longest one.
 */
export function inStretches(count: number, threads: number): TaskOrder {
  const edge = (k: number): number => Math.ceil((k * count) / threads);
  const stretches = Array.from({ length: threads }, (_, k) => ({ next: edge(k), end: edge(k + 1) }));
  return (position) => {
    const own = stretches[position];
    if (own.next < own.end) return own.next++;
    return --stretches.reduce((a, b) => (b.end - b.next > a.end - a.next ? b : a)).end;
  };
}
