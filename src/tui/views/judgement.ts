import { historyCount } from '../../analysis/phrases.js'
import { conflictSentence } from '../../analysis/reconstruction/wording.js'
import type { OpenHypothesis } from '../../analysis/suggest/findings.js'
import type { Argument, CitedRecord } from '../../analysis/why/findings.js'
import { boundSentence, COUNTS_ARE_NOT_ODDS, FAULTS_NOT_EXCLUDED, VERDICT_MEANINGS } from '../../analysis/wording.js'
import { counted, grouped, listed } from '../../base/wording.js'
import type { Commands } from '../model/bindings.js'
import type { Explorer } from '../model/explorer.js'
import type { Query } from '../model/queries.js'
import { BLANK, type Block, firstOf, paragraph, section } from '../screen/blocks.js'
import { BOLD, CAUTION, DIM, WRONG } from '../screen/line.js'
import type { Claim, ShownFindings, ShownHypothesis } from '../service/requests.js'
import { absence, limitNote, quoted, verdictLabel } from './common.js'
import { compared, told } from './comparison.js'
import { openHistory } from './histories.js'

const MOST_LISTED = 8

/** A claim, its verdict, the reason, and the histories for and against. `index` is its place in the findings. */
export function judgementBlocks(explorer: Explorer, claim: Claim, query: Query<ShownFindings>, index: number): Block[] {
  const heading = [
    ...(claim.claim ? [paragraph(claim.claim, BOLD)] : []),
    paragraph(claim.statement, claim.claim ? DIM : BOLD),
  ]
  const [findings, found] = [query.value, query.value?.hypotheses.at(index)]
  if (!findings || !found) return [...heading, BLANK, absence(query)]
  if (findings.subjects) return [...heading, BLANK, ...shareBlocks(found), ...cautions(findings, found)]
  const reason = findings.reasons?.hypotheses.find(({ id }) => id === found.id)
  return [
    ...heading,
    paragraph(VERDICT_MEANINGS[found.verdict], {}, [verdictLabel(found.verdict)]),
    ...cautions(findings, found),
    ...section(
      'Why',
      found.verdict === 'vacuous' ? conflictBlocks(explorer, findings) : reason ? reasonBlocks(explorer, reason) : [],
    ),
    ...historyBlocks(explorer, found),
    ...section(
      'It can fail on',
      firstOf(found.failing_clauses ?? [], MOST_LISTED, (text) => paragraph(text, {}, '- ')),
    ),
    ...section(
      'What to look for',
      suggestionBlocks(findings.suggestions?.hypotheses.find(({ id }) => id === found.id)),
    ),
    ...countBlocks(findings, found),
  ]
}

export function judgementCommands(explorer: Explorer, found: ShownHypothesis | undefined): Commands {
  if (!found) return {}
  const { id, example, counterexample } = found
  const openExample = example && (() => openHistory(explorer, `A history in which ${id} is true`, example))
  const openOther = counterexample && (() => openHistory(explorer, `A history in which ${id} is false`, counterexample))
  return { openHistory: openExample ?? openOther, openCounterexample: openExample && openOther }
}

function cautions(findings: ShownFindings, { id, verdict, expect }: ShownHypothesis): Block[] {
  const { stopped_by, max_steps, faults_excluded, notices } = findings
  const isUnexpected = expect !== null && expect !== verdict && verdict !== 'undecided'
  return [
    ...(verdict === 'undecided' && stopped_by ? [limitNote(stopped_by)] : []),
    ...(max_steps === null ? [] : [paragraph(boundSentence(max_steps), CAUTION)]),
    ...(faults_excluded ? [] : [paragraph(FAULTS_NOT_EXCLUDED, CAUTION)]),
    ...notices.filter(({ hypothesis }) => hypothesis === id).map(({ message }) => paragraph(message, CAUTION)),
    ...(isUnexpected ? [paragraph(`The case expected: ${expect}.`, WRONG)] : []),
  ]
}

function shareBlocks({ shares }: ShownHypothesis): Block[] {
  return [
    paragraph('Each subject has a verdict of its own.', DIM),
    ...shares.map(({ verdict, count, keys }) =>
      paragraph(`for ${grouped(count)}: ${keys.join(', ')}${count > keys.length ? ', …' : ''}`, {}, [
        verdictLabel(verdict),
      ]),
    ),
  ]
}

function historyBlocks(explorer: Explorer, { example, counterexample }: ShownHypothesis): Block[] {
  if (example && counterexample) return compared(explorer, example, counterexample)
  if (example) return told(explorer, 'A history that fits, in which it is true', example)
  return counterexample ? told(explorer, 'A history that fits, in which it is false', counterexample) : []
}

/** The records that are enough follow the argument, unless its links have cited theirs. */
function reasonBlocks(explorer: Explorer, reason: Argument): Block[] {
  const isCited = reason.chain.some(({ records }) => records.length > 0)
  return [...argumentBlocks(explorer, reason), ...(isCited ? [] : citations(explorer, reason.records))]
}

function argumentBlocks(explorer: Explorer, { chain, conclusion, rests_on, glossary }: Argument): Block[] {
  return [
    ...chain.flatMap(({ text, records }, i) => [
      paragraph(text, {}, `${String(i + 1).padStart(2)}  `),
      ...citations(explorer, records),
    ]),
    paragraph(conclusion),
    ...(rests_on?.length ? [paragraph(`It rests on ${listed(rests_on)}.`, DIM)] : []),
    ...glossary.map(({ name, meaning }) => paragraph(`${name}: ${meaning}`, DIM)),
  ]
}

function citations(explorer: Explorer, records: readonly CitedRecord[]): Block[] {
  return [...new Set(records.map(({ evidence }) => evidence))].flatMap((evidence) => {
    const own = records.filter((record) => record.evidence === evidence)
    const [{ file }] = own
    const cited = own.slice(0, MOST_LISTED)
    const lines = cited.map(({ line }) => line)
    const more = own.length > cited.length ? `, the first ${cited.length} of ${counted(own.length, 'record')}` : ''
    return [
      paragraph(`In ${file ?? evidence}${more}:`, DIM, '    '),
      ...(file === null
        ? cited.map(({ line, event }) => paragraph(event, {}, `  ${line} │ `))
        : quoted(explorer, file, lines)),
    ]
  })
}

/** Why no history fits. */
export function conflictBlocks(explorer: Explorer, findings: ShownFindings): Block[] {
  const { conflict, conflict_cause: cause, reasons } = findings
  if (cause === 'machine' || cause === 'max_steps') return [paragraph(conflictSentence(findings))]
  const statements = explorer.outline().value?.evidence.filter(({ id }) => conflict.includes(id)) ?? []
  if (statements.length === 0) return []
  const clash = reasons?.clash
  return [
    paragraph(`${conflictSentence(findings)}:`),
    ...statements.map(({ id, text }) => paragraph(`${id} (${text})`, {}, '- ')),
    ...(clash
      ? [BLANK, ...argumentBlocks(explorer, { ...clash, rests_on: null }), ...citations(explorer, clash.records)]
      : []),
    ...(clash?.offsets ?? []).map(({ text }) => paragraph(text, CAUTION)),
  ]
}

function suggestionBlocks(open: OpenHypothesis | undefined): Block[] {
  return firstOf(open?.suggestions ?? [], MOST_LISTED, ({ kind, name, settles, outcomes }) => [
    paragraph(
      `${kind === 'log' ? 'A complete log of' : 'The final value of'} ${name} ${settles === 'always' ? 'would' : 'might'} settle it.`,
      {},
      '- ',
    ),
    ...firstOf(outcomes, 3, ({ statement, verdict }) => paragraph(`${verdict}, given ${statement}`, DIM, '    ')),
  ])
}

function countBlocks({ counts }: ShownFindings, { id, verdict }: ShownHypothesis): Block[] {
  const count = counts?.hypotheses.find((each) => each.id === id)?.count
  if (verdict !== 'possible' || !counts?.count || !count || count === 'infinite') return []
  const text = `Of ${historyCount(counts.count)}, it is true in ${grouped(count)}.`
  return [BLANK, paragraph(`${text} ${COUNTS_ARE_NOT_ODDS}`, DIM)]
}
