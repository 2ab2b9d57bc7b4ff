import { grouped } from '../../base/wording.js'
import type { Anchor, TimelineRow } from './findings.js'

/** As in `workstation, line 2`. */
export function anchorPhrase({ evidence, kind, text, file, line }: Anchor): string {
  switch (kind) {
    case 'record':
      return `${evidence}, ${file === null ? 'record' : 'line'} ${line}`
    case 'observation':
      return `${evidence}, ${text}`
    case 'opening':
    case 'closing':
      return `${kind} of ${evidence}`
    case 'period':
      return evidence
  }
}

/** How it is known, and how often it happens: `inferred, at least 2 times`. */
export function standingPhrase(row: TimelineRow): string {
  if ('name' in row) return `observed in ${row.evidence}`
  const source = row.logged ? 'logged' : 'inferred'
  return row.at_least > 1 ? `${source}, at least ${grouped(row.at_least)} times` : source
}

/** An instant in ISO 8601, as in `2024-03-01 09:15:00`. The text around it says that it is in UTC. */
export function timePhrase(time: string): string {
  return time.replace('T', ' ').replace('Z', '')
}
