// Cases drawn afresh from the machines in bench/families. The evidence is the whole last state of a random run, with
// a true account, with that account reversed, or with two entries of an array exchanged. Only the first is known to
// be consistent. Arguments: a seed, and a pattern for the machines' names.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { installedPath } from '../../src/base/installation.js'
import { Random } from '../../src/base/random.js'
import { measureRetrodict, printTable, workFolder } from '../measure.js'
import { asCondition, type End, machineAt, type Run, randomRun, type Weights } from '../random-run.js'

/** Seconds. */
const LIMIT = 10

/** The smaller of two sizes `N`; another constant as a multiple of `N`; the run's length likewise; its weights. */
type Family = readonly [size: number, others: Readonly<Record<string, number>>, length: number, weights?: Weights]

const FAMILIES: Readonly<Record<string, Family>> = {
  browser: [10, { PAGES: 1.5 }, 3, { visit: 4, back: 2 }],
  'clock-cache': [8, { PAGES: 2 }, 5, { load: 2 }],
  commits: [12, { DEVS: 1 / 3 }, 2.2, { commit: 2 }],
  doors: [8, { PEOPLE: 0.5 }, 8, { enter: 2 }],
  'drive-letters': [8, { DEVS: 1.5 }, 4, { plug: 2 }],
  'file-records': [10, { FILES: 2 }, 3, { create: 3, delete: 2 }],
  flash: [16, { SECTORS: 0.3 }, 2, { write: 5, erase: 3 }],
  grants: [10, {}, 5, { promote: 6 }],
  'hash-table': [12, { KEYS: 1.25 }, 1.8, { insert: 2 }],
  inodes: [10, { FILES: 1.5 }, 2.3, { create: 2 }],
  ledger: [8, {}, 4, { pay: 9 }],
  lockers: [9, { PARCELS: 2 }, 2.6, { store: 8, collect: 3 }],
  'mail-queue': [10, { JOBS: 1.5 }, 2.4, { submit: 3 }],
  ports: [10, { HOSTS: 0.6 }, 4, { connect: 12, close: 8, expire: 3 }],
  processes: [8, {}, 3, { fork: 2 }],
  'recent-files': [8, { DOCS: 1.5 }, 4, { open: 4, download: 3 }],
  replicas: [8, { V: 1 }, 14, { pull: 4 }],
  'ring-log': [12, { USERS: 0.5 }, 2],
  rotation: [6, { USERS: 1 }, 5],
  'sorted-queue': [8, { JOBS: 1.5 }, 2.3, { push: 2 }],
  transactions: [10, { T: 0.8 }, 4, { write: 5, begin: 2 }],
}

const KINDS = ['true', 'reversed', 'exchanged'] as const

function exchanged(end: End, random: Random): End {
  const entries = [...end].filter(([cell]) => cell.includes('['))
  const arrayOf = (cell: string): string => cell.split('[')[0]
  const pairs = entries.flatMap((one) =>
    entries
      .filter(([cell, value]) => arrayOf(cell) === arrayOf(one[0]) && value !== one[1])
      .map((other) => [one, other]),
  )
  const [one, other] = random.pick(pairs)
  return new Map([...end, [one[0], other[1]], [other[0], one[1]]])
}

function evidenceOf({ end, events }: Run, random: Random): Record<(typeof KINDS)[number], object[]> {
  const third = Math.floor(events.length / 3)
  const order = [events[third + random.below(third)], events[events.length - 1 - random.below(third)]]
  const found = (state: End): object => ({ id: 'found', finally: asCondition(state) })
  return {
    true: [found(end), { id: 'account', in_order: order }],
    reversed: [found(end), { id: 'account', in_order: order.toReversed() }],
    exchanged: [found(exchanged(end, random))],
  }
}

/** Seconds, or `undefined` if it was not decided. */
function time(written: object, mustBeConsistent: boolean): number | undefined {
  const file = join(workFolder, 'case.yaml')
  writeFileSync(file, JSON.stringify(written))
  const run = measureRetrodict(['reconstruct', file, '--quick', '--json', '--db', ':memory:', '--timeout', `${LIMIT}s`])
  const { consistent } = JSON.parse(run.stdout)
  if (mustBeConsistent && consistent === false) throw new Error(`a true case was refuted: ${JSON.stringify(written)}`)
  return consistent === null ? undefined : run.seconds
}

const [seed = '1', pattern = ''] = process.argv.slice(2)
const results = Object.entries(FAMILIES)
  .filter(([name]) => new RegExp(pattern).test(name))
  .flatMap(([name, [smaller, others, length, weights = {}]]) =>
    [smaller, 2 * smaller].map((size) => {
      const path = `bench/families/${name}.fsm`
      const scaled = Object.entries(others).map(([constant, factor]) => [constant, Math.round(factor * size)])
      const constants = { N: size, ...Object.fromEntries(scaled) }
      const random = new Random(1000 * Number(seed) + size)
      let run: Run = { end: new Map(), events: [] }
      for (run of randomRun(machineAt(path, constants), weights, random)) if (run.events.length >= length * size) break
      const evidence = evidenceOf(run, random)
      const machine = installedPath(path)
      const seconds = KINDS.map((kind) => time({ machine, constants, evidence: evidence[kind] }, kind === 'true'))
      return { name: `${name}-${size}`, seconds }
    }),
  )

printTable(
  `Drawn cases, in seconds, with a limit of ${LIMIT}`,
  ['Machine', ...KINDS],
  results.map(({ name, seconds }) => [name, ...seconds.map((some) => some?.toFixed(1) ?? 'undecided')]),
)
for (const [i, kind] of KINDS.entries()) {
  const times = results.map(({ seconds }) => seconds[i] ?? Infinity).sort((a, b) => a - b)
  const decided = times.filter(Number.isFinite).length
  console.log(`${kind}: ${decided} of ${times.length} decided, median ${times[times.length >> 1].toFixed(1)} s`)
}
