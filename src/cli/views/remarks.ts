import type { CaseResult } from '../../analysis/findings.js'
import { boundSentence, FAULTS_NOT_EXCLUDED, LIMIT_SENTENCES } from '../../analysis/wording.js'
import { groupBy } from '../../base/collections.js'
import { andMore, counted, firstFew, grouped, listed } from '../../base/wording.js'
import type { Notice } from '../../case/case.js'
import type { Limit } from '../../engine/budget.js'
import { heading, paragraph } from '../layout.js'

const MOST_NOTICES_OF_A_KIND = 5
const MOST_LINES = 3

export function bulletLines(title: string, items: readonly string[]): string[] {
  return items.length === 0 ? [] : [heading(title), ...items.map((item) => paragraph(item, '- '))]
}

/** A flood of one kind must not push out the one notice of another. */
export function noticeLines(notices: readonly Notice[]): string[] {
  const texts = [...groupBy(notices, ({ kind }) => kind).values()].flatMap((alike) => [
    ...alike.slice(0, MOST_NOTICES_OF_A_KIND).map(noticeText),
    ...andMore(alike.length - MOST_NOTICES_OF_A_KIND, ' like that; --json has all'),
  ])
  return bulletLines('Worth knowing', texts)
}

function noticeText({ message, lines = [] }: Notice): string {
  if (lines.length === 0) return message
  return `${message} (${lines.length === 1 ? 'Line' : 'Lines'} ${firstFew(lines, MOST_LINES)})`
}

/** Accounts for every record of a log that was read through a schema. */
export function accountSentence(log: CaseResult['logs'][number], schemas: readonly string[] = []): string {
  const parts = [
    `${grouped(log.mapped)} checked${schemas.length > 0 ? ` under ${listed(schemas)}` : ''}`,
    `${grouped(log.ignored)} of no bearing`,
    `${grouped(log.unmapped)} that no rule maps`,
    `${grouped(log.rejected)} unreadable`,
  ]
  return `${log.file} has ${counted(log.records, 'record')}: ${parts.join('; ')}.`
}

export function faultCaution({ faults_excluded }: Pick<CaseResult, 'faults_excluded'>): string[] {
  return faults_excluded ? [] : [paragraph(FAULTS_NOT_EXCLUDED, 'Caution: ')]
}

/** What an answer is subject to: a bound on length, and a search for faults that did not finish. */
export function caveatLines(answer: Pick<CaseResult, 'max_steps' | 'faults_excluded'>): string[] {
  const lines = [
    ...(answer.max_steps === null ? [] : [paragraph(boundSentence(answer.max_steps))]),
    ...faultCaution(answer),
  ]
  return lines.length > 0 ? ['', ...lines] : []
}

export function limitLines(limit: Limit | null): string[] {
  return limit === null
    ? []
    : ['', paragraph(`${LIMIT_SENTENCES[limit]} What is shown above was settled.`, '', 'yellow')]
}

/** These differ from run to run, so they go to stderr. */
export function runNotes({
  carried_over,
  recomputed,
  changes,
  coverage,
  second_opinion: opinion,
}: CaseResult['run']): string[] {
  const notes: string[] = []
  const amended = changes ? [...changes.files, ...changes.statements] : []
  if (amended.length > 0) notes.push(`changed since run ${changes?.since}: ${listed(amended)}`)
  for (const { id, from, to } of changes?.verdicts ?? []) {
    if (from && to) notes.push(`${id} was ${from} in run ${changes?.since}, and is now ${to}`)
  }
  if (carried_over.length > 0) {
    const others = recomputed.length > 0 ? `, and ${listed(recomputed)} recomputed` : ''
    notes.push(`${counted(carried_over.length, 'verdict')} carried over${others}; --fresh recomputes all`)
  }
  if (coverage) {
    const last = coverage.curve.at(-1)
    const walks = last
      ? ` in ${counted(last.walks, 'walk')}, and ${Math.round(100 * last.new_share)}% of its last visits were new`
      : ''
    notes.push(`the search gave up having seen ${counted(coverage.states, 'state')}${walks}; that rules nothing out`)
  }
  if (opinion) {
    const answers = counted(opinion.confirmed + opinion.unconfirmed, 'answer')
    notes.push(
      opinion.complete
        ? `a second solver confirmed all ${answers}`
        : `no second opinion could be had on ${opinion.unconfirmed} of ${answers}`,
    )
  }
  return notes
}
