import { grouped, listed } from '../../base/wording.js'
import type { Case, Notice } from '../../case/case.js'
import type { Anchor, Timeline, TimelineRow } from './findings.js'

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

/** Why an event that a log records can have no lower bound, which would otherwise look like a mistake. */
export function unloggedPast({ evidence }: Case, { events, stopped_by }: Timeline): Notice[] {
  const late = evidence.filter(({ form }) => form.kind === 'log' && form.from !== null).map(({ id }) => id)
  const isUnbounded = events.some(({ logged, earliest }) => logged && earliest === null)
  if (late.length === 0 || !isUnbounded || stopped_by) return []
  const message = `Anything may have happened before ${listed(late, 'or')} began, so a logged event may first have happened earlier than its record.`
  return [{ kind: 'before-the-log', message }]
}
