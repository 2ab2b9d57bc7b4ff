import { groupBy } from '../base/collections.js'
import type { Dynamics } from '../logic/system.js'

/** Groups events by the declaration that they came from or, where that is not known, by the variables that they write. */
export function kindsOf({ terms, cells, events }: Dynamics, some: Iterable<number>): number[][] {
  const keyOf = (event: number): number | string => {
    const { origin, updates } = events[event]
    if (origin) return origin.family
    const written = updates.flatMap(({ cell, value }) => {
      const variable = cells[cell].origin?.variable
      return variable === undefined ? [] : [`${variable}${terms.nodes[value].op}`]
    })
    return String([...new Set(written)])
  }
  return [...groupBy(some, keyOf).values()]
}
