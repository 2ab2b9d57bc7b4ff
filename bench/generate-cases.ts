// Writes the mailbox, fat and lease cases: npx tsx bench/generate-cases.ts
// Each `-true` case is the end of a seeded run of its machine, with a true account of it. Each `-false` case has
// the same end, and an account that the comment on its family shows to be impossible.
import { writeFileSync } from 'node:fs'
import { stringify } from 'yaml'
import { installedPath } from '../src/base/installation.js'
import { Random } from '../src/base/random.js'
import { asCondition, type End, machineAt, randomRun, type Weights } from './random-run.js'

interface Family {
  readonly sizes: readonly number[]
  constants(size: number): Record<string, number>
  readonly weights: Weights
  finished(end: End, size: number): boolean
  /** The variables that an examiner finds. */
  readonly found: RegExp
  /** `undefined` where this run offers no such pair. */
  accounts(end: End, size: number): { true: object; false: object } | undefined
}

const FAMILIES: Record<string, Family> = {
  // Expunging keeps the order of arrival, so the first message in the file came before the one in its middle.
  mailbox: {
    sizes: [6, 10, 16],
    constants: (size) => ({ ROOM: size, MESSAGES: size * 1.5 }),
    weights: { deliver: 3, read: 2, expunge: 3 },
    finished: (end, size) => ![...end.values()].includes('Unsent') && Number(end.get('length')) <= size - 2,
    found: /./,
    accounts: (end) => {
      const length = Number(end.get('length'))
      const [early, late] = [1, Math.ceil(length / 2) + 1].map(
        (position) => `deliver(${end.get(`stored[${position}]`)})`,
      )
      return length < 3 ? undefined : { true: { in_order: [early, late] }, false: { in_order: [late, early] } }
    },
  },
  // The last cluster was never written, so the search never wrapped and clusters were given out in rising order.
  // A file with clusters on both sides of another's was therefore open when the other grew.
  fat: {
    sizes: [16, 32, 64],
    constants: (size) => ({ CLUSTERS: size, FILES: size / 4 + 1 }),
    weights: { append: 12, create: 4, close: 3 },
    finished: (end, size) => end.get('rover') === size,
    found: /^(entry|chain|written)/,
    accounts: (end, size) => {
      const chain = Array.from({ length: size }, (_, cluster) => Number(end.get(`chain[${cluster + 1}]`)))
      const encloses = (outer: number, inner: number): boolean =>
        outer * inner > 0 &&
        chain.indexOf(outer) < chain.indexOf(inner) &&
        chain.indexOf(inner) < chain.lastIndexOf(outer)
      const outer = chain.findLast(
        (file) => end.get(`entry[${file}]`) === 'Closed' && chain.some((other) => encloses(file, other)),
      )
      if (outer === undefined) return undefined
      const order = [`create(${chain.find((other) => encloses(outer, other))})`, `close(${outer})`]
      return { true: { in_order: order }, false: { in_order: order.toReversed() } }
    },
  },
  // The highest address was given out, which happens only while all below it are leased: the pool was once full.
  lease: {
    sizes: [8, 16, 32],
    constants: (size) => ({ ADDRESSES: size, CLIENTS: size * 1.5 }),
    weights: { join: 6, renew: 12 },
    finished: (end, size) => end.get(`holder[${size}]`) !== 0 && end.get('standing[1]') === 'Lapsed',
    found: /./,
    accounts: (end, size) => {
      const holders = new Set(Array.from({ length: size }, (_, address) => end.get(`holder[${address + 1}]`)))
      const ousted = [...end].some(([name, value]) => value === true && !holders.has(Number(name.slice(6, -1))))
      const leased = (limit: number): object => ({ always: `(count a in Address: standing[a] != Lapsed) <= ${limit}` })
      return ousted ? { true: leased(size), false: leased(size - 1) } : undefined
    },
  },
}

const LONGEST_RUN = 2000

function endOfRun(name: string, family: Family, size: number, seed: number): End | undefined {
  const machine = machineAt(`bench/cases/${name}.fsm`, family.constants(size))
  for (const { end, events } of randomRun(machine, family.weights, new Random(seed))) {
    if (family.finished(end, size)) return end
    if (events.length === LONGEST_RUN) break
  }
  return undefined
}

function writeCases(name: string, family: Family, size: number, seed = 1): void {
  const end = endOfRun(name, family, size, seed)
  const accounts = end && family.accounts(end, size)
  if (!accounts) {
    writeCases(name, family, size, seed + 1)
    return
  }
  const facts = [...end].filter(([cell]) => family.found.test(cell))
  for (const [truth, account] of Object.entries(accounts)) {
    const evidence = [
      { id: 'found', finally: asCondition(facts) },
      { id: 'account', ...account },
    ]
    const written = {
      title: `${name}, size ${size}`,
      machine: `${name}.fsm`,
      constants: family.constants(size),
      evidence,
    }
    writeFileSync(installedPath(`bench/cases/${name}-${size}-${truth}.yaml`), stringify(written, { lineWidth: 116 }))
  }
}

for (const [name, family] of Object.entries(FAMILIES)) for (const size of family.sizes) writeCases(name, family, size)
