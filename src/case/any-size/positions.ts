import { remembered } from '../../base/collections.js'
import { type Track, type WordSet, WordSets } from './word-sets.js'

/**
 * A position in a word: that of the first 1 on a track, or else the last. So every value of the track means some
 * position. The leading letter is at 0, and counts only if `mayLead`.
 */
export interface Marker {
  readonly track: Track | null
  readonly mayLead: boolean
}

export const LEAD: Marker = { track: null, mayLead: true }
export const LAST: Marker = { track: null, mayLead: false }

/** A marker's position, plus an offset. */
export interface Position {
  readonly base: Marker
  readonly offset: number
}

/** Sets of words that speak of positions: monadic logic on words, compiled to automata. */
export class Positions extends WordSets {
  readonly #atoms = new Map<string, WordSet>()

  /** For a position among the participants. */
  newMarker(): Marker & { readonly track: Track } {
    return { track: this.newTrack(2), mayLead: false }
  }

  exists(body: (marker: Marker) => WordSet): WordSet {
    const marker = this.newMarker()
    return this.hiding([marker.track], body(marker))
  }

  forAll(body: (marker: Marker) => WordSet): WordSet {
    return this.not(this.exists((marker) => this.not(body(marker))))
  }

  atMost({ base: a, offset: left }: Position, { base: b, offset: right }: Position): WordSet {
    const bound = right - left
    if (a === b) return bound >= 0 ? this.all : this.none
    const reach = Math.abs(bound) + 1
    // The gap grows in one direction only, so it need not be followed far beyond the bound.
    return remembered(this.#atoms, JSON.stringify([a, b, bound]), () =>
      this.read(
        [a.track ?? [], b.track ?? []].flat(),
        { leads: true, pastA: false, pastB: false, gap: 0 },
        ({ leads, pastA, pastB, gap }, valueAt) => ({
          leads: false,
          pastA: pastA || isHere(a, leads, valueAt),
          pastB: pastB || isHere(b, leads, valueAt),
          gap: Math.max(-reach, Math.min(reach, gap + Number(pastB) - Number(pastA))),
        }),
        ({ gap }) => gap <= bound,
      ),
    )
  }

  same(a: Position, b: Position): WordSet {
    return this.and(this.atMost(a, b), this.atMost(b, a))
  }

  /** That a track has a value at a position. */
  hasAt(position: Position, track: Track, value: number): WordSet {
    const { base, offset } = position
    return remembered(this.#atoms, JSON.stringify([base, offset, track, value]), () => {
      if (offset !== 0) {
        return this.exists((marker) => {
          const there = { base: marker, offset: 0 }
          return this.and(this.same(there, position), this.hasAt(there, track, value))
        })
      }
      return this.read(
        [base.track ?? track, track],
        { leads: true, past: false, has: false },
        (state, valueAt) =>
          state.past
            ? state
            : { leads: false, past: isHere(base, state.leads, valueAt), has: valueAt(track) === value },
        ({ has }) => has,
      )
    })
  }

  /** That a marker's track has exactly one 1, which gives each position a single spelling. */
  isSingle({ track, mayLead }: Marker & { readonly track: Track }): WordSet {
    return this.read(
      [track],
      { leads: true, ones: 0 },
      ({ leads, ones }, valueAt) => ({
        leads: false,
        ones: Math.min(2, ones + (leads && !mayLead ? 0 : valueAt(track))),
      }),
      ({ ones }) => ones === 1,
    )
  }

  /** A function that gives the words in which at least so many positions of a marker are in `set`. */
  counter(marker: Marker & { readonly track: Track }, set: WordSet): (least: number) => WordSet {
    const chosen = this.newTrack(2)
    const isChosen = this.hasAt({ base: marker, offset: 0 }, chosen, 1)
    const isRight = this.not(
      this.hiding([marker.track], this.or(this.without(isChosen, set), this.without(set, isChosen))),
    )
    const known = new Map<number, WordSet>()
    return (least) =>
      remembered(known, Math.max(0, least), () => {
        const enough = this.read(
          [chosen],
          -1,
          (count, valueAt) => (count < 0 ? 0 : Math.min(Math.max(0, least), count + valueAt(chosen))),
          (count) => count >= least,
        )
        return this.hiding([chosen], this.and(isRight, enough))
      })
  }
}

function isHere({ track, mayLead }: Marker, leads: boolean, valueAt: (track: Track) => number): boolean {
  return (mayLead || !leads) && (track === null ? mayLead : valueAt(track) === 1)
}
