import type { Count } from '../../engine/engine.js'

export function plus(a: Count, b: Count): Count {
  return a === 'infinite' || b === 'infinite' ? 'infinite' : a + b
}

export function times(a: Count, b: Count): Count {
  if (a === 0n || b === 0n) return 0n
  return a === 'infinite' || b === 'infinite' ? 'infinite' : a * b
}
