import type { Term } from '../../logic/term.js'
import type { Terms } from '../../logic/terms.js'
import { rewriter } from '../../logic/traversal.js'
import type { Option } from './choices.js'

/** A value with more parts than this, besides its reads, is left as it is. */
const MAX_PARTS = 40

/**
 * Remembers reads of arrays at an index that depends on the state. In `n[i] := n[i] + 1`, each cell then gets its own
 * value plus one. Otherwise every cell of the array would seem to depend on every other.
 */
export class IndexedReads {
  readonly #options = new Map<Term, readonly Option[]>()

  constructor(private readonly terms: Terms) {}

  /** `read` has the value of each option where its condition holds. */
  note(read: Term, options: readonly Option[]): void {
    this.#options.set(read, options)
  }

  /** For each of some conditions, a term that equals `value` where that holds. */
  under(conditions: readonly Term[], value: Term): Term[] {
    const { terms } = this
    const alike = new Map<Term, readonly Option[]>()
    const parts = new Set([value])
    for (const part of parts) {
      if (parts.size > MAX_PARTS) return conditions.map(() => value)
      const options = this.#options.get(part)
      if (!options) for (const arg of terms.nodes[part].args) parts.add(arg)
      else if (
        options.length === conditions.length &&
        options.every(({ condition }, i) => condition === conditions[i])
      ) {
        alike.set(part, options)
      }
    }
    return conditions.map((_, i) => {
      if (alike.size === 0) return value
      return rewriter(
        terms,
        (_, term) => alike.get(term)?.[i].value ?? (this.#options.has(term) ? term : undefined),
      )(value)
    })
  }
}
