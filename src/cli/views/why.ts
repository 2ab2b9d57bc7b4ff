import type { Reconstruction } from '../../analysis/findings.js'
import type { Argument, CitedRecord, Clash, Reasons } from '../../analysis/why/findings.js'
import { andMore, listed } from '../../base/wording.js'
import { heading, moreInJson, paragraph, table } from '../layout.js'

const UNDER_NUMBER = '    '
const MOST_RECORDS = 12

export function reasonLines(given: Reasons | null, found: Reconstruction): string[] {
  if (!given)
    return ['', paragraph('There are no reasons to give: no claim is necessary or refuted, and no conflict is named.')]
  const { hypotheses, clash } = given
  const reasons = hypotheses.flatMap((reason) => {
    const claim = found.hypotheses.find(({ id }) => id === reason.id)?.claim
    const title = `Why ${claim ? `“${claim}”` : reason.id} is ${reason.verdict}`
    return [heading(title), ...argumentLines(reason), ...basisLines(reason), ...glossaryLines(reason)]
  })
  return clash
    ? [
        heading('Why the evidence cannot all be true'),
        ...argumentLines(clash),
        ...glossaryLines(clash),
        ...clashLines(clash),
      ]
    : reasons
}

function argumentLines({ chain, conclusion }: Argument): string[] {
  return [
    ...chain.flatMap(({ text, records }, i) => [
      paragraph(text, `${i + 1}. `.padStart(UNDER_NUMBER.length)),
      ...records.slice(0, MOST_RECORDS).map((record) => paragraph(recordText(record), `${UNDER_NUMBER}- `, 'dim')),
      ...andMore(records.length - MOST_RECORDS).map((line) => `${UNDER_NUMBER}- ${line}`),
    ]),
    paragraph(conclusion),
  ]
}

function glossaryLines({ glossary }: Argument): string[] {
  return glossary.map(({ name, meaning }) => paragraph(`\`${name}\`: ${meaning}`, '', 'dim'))
}

function basisLines({ rests_on: basis, records, chain }: Argument): string[] {
  if (basis === null) return []
  const named = paragraph(basis.length > 0 ? listed(basis) : 'the machine alone', 'Rests on: ')
  return records.length === 0 || chain.some((link) => link.records.length > 0)
    ? [named]
    : [named, 'These records are enough:', ...recordLines(records)]
}

function clashLines({ records, offsets }: Clash): string[] {
  const clash = records.length > 0 ? [heading('The records that clash'), ...recordLines(records)] : []
  if (offsets === null) return clash
  if (offsets.length === 0) return [...clash, paragraph('No offset of any one clock would make the evidence fit.')]
  return [
    ...clash,
    heading('The least clock offsets that would reconcile them'),
    ...offsets.map(({ text }) => paragraph(text, '- ')),
  ]
}

function recordLines(records: readonly CitedRecord[]): string[] {
  const instant = ({ true_time: time }: CitedRecord): number => Date.parse(time ?? '')
  const inTime = records.every(({ time }) => time !== null)
    ? records.toSorted((a, b) => instant(a) - instant(b))
    : records
  const rows = inTime
    .slice(0, MOST_RECORDS)
    .map(({ evidence, line, true_time: time, event }) => [evidence, line, time ?? '', event])
  const more = records.length - rows.length
  // A tolerance may still lie around it, so it is not called the true time.
  const when = records.some(({ time, true_time }) => time !== true_time) ? 'Corrected time' : 'Time'
  return [table(['Log', 'Line', when, 'Record'], rows), ...moreInJson(more)]
}

function recordText({ evidence, file, line, true_time: time, event }: CitedRecord): string {
  return `${file === null ? `${evidence}, record` : `${file}, line`} ${line}: ${time === null ? '' : `${time} `}${event}`
}
