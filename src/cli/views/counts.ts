import type { Counts, Tally } from '../../analysis/histories/findings.js'
import { COUNTS_ARE_NOT_ODDS } from '../../analysis/wording.js'
import { grouped } from '../../base/wording.js'
import { paragraph, table } from '../layout.js'
import { caveatLines, limitLines } from './remarks.js'

export function countLines(counts: Counts): string[] {
  return [
    counts.subjects ? subjectsTable(counts.subjects.counts) : tallyTable(counts),
    paragraph(COUNTS_ARE_NOT_ODDS),
    ...caveatLines(counts),
    ...limitLines(counts.stopped_by),
  ]
}

function shown(count: string | null): string {
  return count === null ? 'undecided' : count === 'infinite' ? count : grouped(count)
}

function tallyTable({ count, hypotheses }: Tally): string {
  const rows = hypotheses.map((hypothesis) => [`… and satisfy ${hypothesis.id}`, shown(hypothesis.count)])
  return table(['Histories that', 'Count'], [['fit the evidence', shown(count)], ...rows])
}

/** Subjects with the same counts share a row. */
function subjectsTable(subjects: readonly (Tally & { readonly key: string })[]): string {
  const rows = new Map<string, { first: string; total: number; cells: string[] }>()
  for (const { key, count, hypotheses } of subjects) {
    const cells = [
      shown(count),
      ...hypotheses.map((hypothesis) => `${shown(hypothesis.count)} satisfy ${hypothesis.id}`),
    ]
    const row = rows.get(cells.join()) ?? { first: key, total: 0, cells }
    rows.set(cells.join(), { ...row, total: row.total + 1 })
  }
  return table(
    ['Subjects', 'Such as', 'Histories of each'],
    [...rows.values()].map((row) => [row.total, row.first, row.cells]),
  )
}
