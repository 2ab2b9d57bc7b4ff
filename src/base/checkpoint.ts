/** Called now and then during long work, which it may end by throwing. */
export type Checkpoint = () => void

/** Steps between two calls of the checkpoint. Work that is shorter than this is never stopped. */
const STRIDE = 20_000

let current: Checkpoint | undefined
let stepsLeft = STRIDE

/**
 * Does synchronous `work`, and calls `checkpoint` as that `tick`s. What the work makes, such as a machine, may outlive
 * the limits that it was made under, so it is handed no checkpoint to keep.
 */
export function supervised<Result>(checkpoint: Checkpoint | undefined, work: () => Result): Result {
  if (!checkpoint) return work()
  const outer = current
  current = checkpoint
  stepsLeft = STRIDE
  try {
    return work()
  } finally {
    current = outer
  }
}

/** Counts work in a loop that can be long. A step is about as much as evaluating one expression. */
export function tick(steps = 1): void {
  stepsLeft -= steps
  if (stepsLeft > 0) return
  stepsLeft = STRIDE
  current?.()
}
