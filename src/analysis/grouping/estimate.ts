import type { Random } from '../../base/random.js'

interface Sampling {
  /** Satisfying assignments to start from. */
  readonly seeds: readonly (readonly number[])[]
  /** The sets of bits to flip, for a distance. */
  flips(distance: number): Iterable<readonly number[]>
  /** A distance with fewer hits is too uncertain to count. */
  readonly leastHits: number
}

/**
 * For each distance from a satisfying assignment, about how many satisfying assignments lie there. Their sum
 * estimates how many there are in all. It only ever measures progress.
 */
function satisfyingByDistance(satisfies: (bits: readonly number[]) => boolean, sampling: Sampling): number[] {
  const width = sampling.seeds[0].length
  const estimates: number[] = []
  for (let distance = 0, neighbours = 1; distance <= width; distance++) {
    let [hits, trials] = [0, 0]
    for (const seed of sampling.seeds) {
      for (const flipped of sampling.flips(distance)) {
        trials++
        if (satisfies(seed.map((bit, i) => (flipped.includes(i) ? 1 - bit : bit)))) hits++
      }
    }
    estimates.push(hits < sampling.leastHits ? 0 : (neighbours * hits) / trials)
    neighbours *= (width - distance) / (distance + 1)
  }
  return estimates
}

const DRAWS = 64

/** About what share of all assignments of so many bits satisfy a test; 0 where no draw does. */
export function estimatedShare(width: number, satisfies: (bits: readonly number[]) => boolean, random: Random): number {
  const seeds = Array.from({ length: DRAWS }, () => Array.from({ length: width }, () => random.below(2))).filter(
    satisfies,
  )
  if (seeds.length === 0) return 0
  const positions = [...seeds[0].keys()]
  const flips = (distance: number): number[][] => {
    random.shuffle(positions)
    return [positions.slice(0, distance)]
  }
  return satisfyingByDistance(satisfies, { seeds, flips, leastHits: 5 }).reduce((sum, part) => sum + part) / 2 ** width
}
