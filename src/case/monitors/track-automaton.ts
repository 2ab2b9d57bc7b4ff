import { Numbering } from '../../base/numbering.js'
import { TRUE } from '../../logic/term.js'
import type { Automaton } from './automaton.js'
import type { Test } from './decision.js'
import { prerequisites, type Track } from './track.js'

/** A station of each track. */
type Positions = readonly number[]

/** Runs tracks side by side, so that their times agree. */
export function trackAutomaton(tracks: readonly Track[]): Automaton {
  const needs = tracks.map((track) => tracks.map((other) => prerequisites(track, other)))
  const stations = tracks.reduce((sum, track) => sum + track.length, 0)
  const states = new Numbering<Positions>()
  const numberOf = (positions: Positions): number =>
    states.numberOf(positions.length === 1 ? positions[0] : positions.join(), positions)
  const mayLeave = (positions: Positions, track: number): boolean =>
    needs[track].every((need, other) => positions[other] >= need[positions[track]])

  const afterExits = (state: number, holds: Test): Iterable<number> => {
    const reached = new Set([state])
    for (const from of reached) {
      const positions = states.values[from]
      for (const [track, position] of positions.entries()) {
        const { exit } = tracks[track][position]
        if (exit && mayLeave(positions, track) && holds(exit.when))
          reached.add(numberOf(positions.with(track, exit.to)))
      }
    }
    return reached
  }

  const afterMoment = (positions: Positions, holds: Test): Positions[] => {
    let outcomes = [positions]
    for (let track = 0; track < tracks.length && outcomes.length > 0; track++) {
      const position = positions[track]
      const { stay, advance } = tracks[track][position]
      const advances = mayLeave(positions, track) && holds(advance)
      const moved = advances ? outcomes.map((outcome) => outcome.with(track, position + 1)) : []
      const pointless = advances && tracks[track][position + 1].stay === TRUE
      outcomes = !pointless && holds(stay) ? outcomes.concat(moved) : moved
    }
    return outcomes
  }

  const successors = (state: number, holds: Test): number[] => {
    const found: number[] = []
    for (const from of afterExits(state, holds)) {
      for (const positions of afterMoment(states.values[from], holds)) found.push(numberOf(positions))
    }
    return found
  }
  const isFinal = (state: number): boolean =>
    states.values[state].every((position, track) => position === tracks[track].length - 1)

  return {
    start: numberOf(tracks.map(() => 0)),
    conditions: tracks.flat().flatMap(({ stay, advance }) => [stay, advance]),
    size: () => Math.max(stations, states.values.length),
    successors,
    accepts: (state, holds) => successors(state, holds).some((next) => [...afterExits(next, holds)].some(isFinal)),
    compare(a, b) {
      const [first, second] = [states.values[a], states.values[b]]
      const track = first.findIndex((position, index) => position !== second[index])
      return track < 0 ? 0 : second[track] - first[track]
    },
    dominates: (a, b) =>
      states.values[a].every((position, track) => stationDominates(tracks[track], position, states.values[b][track])),
  }
}

/** A track that can wait for ever loses nothing by being further on, and nor does a run that has more moments left. */
function stationDominates(track: Track, position: number, other: number): boolean {
  if (position === other) return true
  const [here, there] = [track[position], track[other]]
  if (position > other) return here.stay === TRUE
  return here.exit !== undefined && here.exit === there.exit && !here.time && there.stay === here.stay
}
