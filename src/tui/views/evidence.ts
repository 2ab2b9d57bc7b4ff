import { timePhrase } from '../../analysis/timeline/wording.js'
import { departs } from '../../analysis/what-if.js'
import { formatDuration, formatInstant } from '../../base/time.js'
import { counted, grouped } from '../../base/wording.js'
import type { Clock } from '../../case/statement.js'
import { exhibitNamed } from '../../workspace/exhibit-named.js'
import { askBound, askClock } from '../model/dialogues.js'
import type { Explorer } from '../model/explorer.js'
import { type Item, listOf, type Scene } from '../model/scene.js'
import { BLANK, type Block, firstOf, oneLine, paragraph, section } from '../screen/blocks.js'
import { BOLD, CAUTION, DIM, span, spread, WRONG } from '../screen/line.js'
import type { EvidenceOutline, Overview } from '../service/requests.js'
import { absence, keyWithin, textScene, verdictLabel } from './common.js'
import { openRecords } from './records.js'
import { verdictWithout } from './verdicts.js'

const MOST_NOTICES = 20
const MOST_KINDS = 10

export function evidenceScene(explorer: Explorer): Scene {
  const outline = explorer.outline(explorer.actualScope)
  if (!outline.value) return textScene('Evidence', absence(outline))
  const items = [
    ...outline.value.evidence.map((statement) => statementItem(explorer, statement)),
    ...(explorer.overview?.exhibits ?? []).map((exhibit) => exhibitItem(explorer, exhibit)),
  ]
  const commands = { bound: !explorer.needsSubject && (() => askBound(explorer)) }
  if (items.length === 0) return { ...textScene('Evidence', paragraph('The case has no evidence.')), commands }
  return { ...listOf(items), key: keyWithin(explorer, 'evidence'), title: 'Statements and exhibits', commands }
}

function statementItem(explorer: Explorer, statement: EvidenceOutline): Item {
  const { id, text, source, assumption, log, clock } = statement
  const { whatIf } = explorer.state.scope
  const isOff = whatIf.without.includes(id)
  const isReset = !isOff && whatIf.clocks.some(({ evidence }) => evidence === id)
  const shownClock = explorer.outline().value?.evidence.find((each) => each.id === id)?.clock ?? clock
  const mark = isOff ? ' switched off' : isReset ? ' clock changed' : assumption ? ' assumed' : ''
  const without = isOff ? whatIf.without.filter((other) => other !== id) : [...whatIf.without, id]
  const canVary = !explorer.needsSubject
  const adjust = (part: keyof Clock): (() => void) | null =>
    canVary && clock && shownClock && !isOff ? () => askClock(explorer, id, part, clock, shownClock) : null
  const file = log?.file
  return {
    row: (width) =>
      spread(
        [span(`${isOff ? '[ ]' : '[x]'} ${id}  `, isOff ? DIM : BOLD), span(oneLine(text), DIM)],
        [span(mark, CAUTION)],
        width,
      ),
    detail: () => ({
      title: id,
      blocks: [
        paragraph(text, isOff ? DIM : BOLD),
        ...(source ? [paragraph(source, {}, 'Source   ')] : []),
        ...(log ? [paragraph(grouped(log.records), {}, 'Records  ')] : []),
        ...(shownClock ? [paragraph(clockPhrase(shownClock), isReset ? CAUTION : {}, 'Clock    ')] : []),
        ...(assumption ? [paragraph('This is assumed, not observed.', CAUTION)] : []),
        ...(canVary ? verdictBlocks(explorer) : [BLANK, paragraph('Open a subject to try a what-if.', DIM)]),
      ],
    }),
    commands: {
      switchOff: canVary && (() => explorer.suppose({ ...whatIf, without })),
      clock: adjust('ahead'),
      tolerance: adjust('tolerance'),
      openRecords: file ? () => openRecords(explorer, file, log.line) : null,
    },
  }
}

function clockPhrase({ ahead, tolerance }: Clock): string {
  const offset =
    ahead === 0n ? 'taken as right' : ahead > 0n ? `${formatDuration(ahead)} ahead` : `${formatDuration(-ahead)} behind`
  return tolerance === 0n ? offset : `${offset}, give or take ${formatDuration(tolerance)}`
}

/** Every verdict, those that a what-if has moved first. */
function verdictBlocks(explorer: Explorer): Block[] {
  const query = explorer.findings()
  const isWhatIf = departs(explorer.state.scope.whatIf)
  if (!query.value) return section(isWhatIf ? 'In this what-if' : 'Verdicts', [absence(query)])
  const { hypotheses, consistent } = query.value
  const all = hypotheses.map((found, index) => ({ ...found, actual: verdictWithout(explorer, index) }))
  const moved = all.filter(({ actual }) => actual)
  const blocks = [...moved, ...all.filter(({ actual }) => !actual)].map(({ id, claim, verdict, actual }) =>
    paragraph(actual ? `${claim ?? id} (was ${actual})` : (claim ?? id), actual ? CAUTION : {}, [
      verdictLabel(verdict),
    ]),
  )
  const isComparable = isWhatIf && explorer.findings(explorer.actualScope).value
  const title = isComparable
    ? `In this what-if, ${counted(moved.length, 'verdict moves', 'verdicts move')}`
    : 'Verdicts'
  return section(title, [
    ...(consistent === false ? [paragraph('No history fits the evidence.', WRONG)] : []),
    ...blocks,
  ])
}

function exhibitItem(explorer: Explorer, exhibit: Overview['exhibits'][number]): Item {
  const { name, sha256, format, size, read, accepted, rejected, earliest, latest, notices } = exhibit
  const tally = [
    span(` ${counted(read, 'record')}`, DIM),
    span(rejected > 0 ? `, ${grouped(rejected)} rejected` : '', WRONG),
  ]
  const stamps = [earliest, latest].flatMap((time) => (time === null ? [] : timePhrase(formatInstant(time))))
  return {
    row: (width) => spread([span(' ≡  ', DIM), span(name)], tally, width),
    detail: () => ({
      title: name,
      blocks: [
        paragraph(sha256, {}, 'SHA-256  '),
        paragraph(`${format}, ${counted(size, 'byte')}`, {}, 'Format   '),
        paragraph(`${grouped(accepted)} accepted, ${grouped(rejected)} rejected`, {}, 'Records  '),
        ...(stamps.length > 0 ? [paragraph(`${stamps.join(' to ')} UTC`, {}, 'Stamps   ')] : []),
        ...coverageBlocks(explorer, name),
        ...section(
          'Worth knowing',
          firstOf(notices, MOST_NOTICES, ({ message }) => paragraph(message, {}, '- ')),
        ),
      ],
    }),
    commands: {
      openRecords: () => openRecords(explorer, name),
      rejected: rejected > 0 && (() => openRecords(explorer, name, undefined, true)),
    },
  }
}

function coverageBlocks(explorer: Explorer, name: string): Block[] {
  const gaps = explorer.findings().value?.gaps
  const log = gaps?.logs.find(({ file }) => exhibitNamed(explorer.overview?.exhibits ?? [], file)?.name === name)
  if (!gaps || !log) return []
  const { mapped, ignored, unmapped, unmapped_kinds: kinds } = log
  return [
    paragraph(
      `${grouped(mapped)}; ${grouped(ignored)} are of no bearing, and no rule maps ${grouped(unmapped)}`,
      {},
      'Checked  ',
    ),
    ...section(
      'Not checked',
      firstOf(kinds, MOST_KINDS, ({ kind, count }) => paragraph(`${kind} (${grouped(count)})`, {}, '- ')),
    ),
    ...section(
      'What the check cannot see',
      gaps.cannot_see.map((text) => paragraph(text, {}, '- ')),
    ),
  ]
}
