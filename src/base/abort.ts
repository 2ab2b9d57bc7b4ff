/** Node's timers fire at once when given more milliseconds than this. */
const LONGEST_TIMER = 2 ** 31 - 1

export function timeoutSignal(milliseconds: number): AbortSignal {
  return AbortSignal.timeout(Math.max(0, Math.min(Math.ceil(milliseconds), LONGEST_TIMER)))
}
