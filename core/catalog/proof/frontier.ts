/** A three-factor family takes about 4 KB. */
const MOST_WAITING = 100_000;

/**
 * The families that wait to be divided, highest ceiling first, since only that lowers the ceiling
 * of the whole. When too many wait, new ones are taken depth first, which needs no more memory.
 */
export class Frontier<T extends { readonly ceiling: number }> {
  private readonly heap: T[] = [];
  private readonly stack: T[] = [];
  private readonly capacity: number;

  constructor(capacity = MOST_WAITING) {
    this.capacity = capacity;
  }

  /** The highest ceiling of any that wait; 0 if none does. */
  ceiling(): number {
    return Math.max(this.heap.at(0)?.ceiling ?? 0, ...this.stack.map(({ ceiling }) => ceiling));
  }

  add(item: T): void {
    const { heap } = this;
    if (heap.length >= this.capacity || this.stack.length > 0) {
      this.stack.push(item);
      return;
    }
    let at = heap.length;
    for (; at > 0 && heap[(at - 1) >> 1].ceiling < item.ceiling; at = (at - 1) >> 1) {
      heap[at] = heap[(at - 1) >> 1];
    }
    heap[at] = item;
  }

  take(): T | undefined {
    const { heap } = this;
    if (this.stack.length > 0) return this.stack.pop();
    const [top] = heap;
    const last = heap.pop();
    if (!last || heap.length === 0) return last;
    let at = 0;
    for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (child + 1 < heap.length && heap[child + 1].ceiling > heap[child].ceiling) child++;
      if (heap[child].ceiling <= last.ceiling) break;
      heap[at] = heap[child];
    }
    heap[at] = last;
    return top;
  }
}
