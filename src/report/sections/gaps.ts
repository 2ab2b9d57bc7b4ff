import { timePhrase } from '../../analysis/timeline/wording.js'
import { counted, grouped, someOf } from '../../base/wording.js'
import type { Explanation, GapFinding, Gaps, LogCoverage } from '../../gaps/findings.js'
import { outcomeOf, whoseGap } from '../../gaps/outcome.js'
import { exhibitNamed } from '../../workspace/exhibit-named.js'
import type { OpenCase } from '../../workspace/opened-case.js'
import type { Cell, Text } from '../document.js'
import type { Material } from '../material.js'
import type { Outline } from '../outline.js'
import { prose, sentence, words } from '../text.js'
import { say, template } from '../wording.js'
import { commandFor } from './command.js'

const MOST_GAPS = 20
const MOST_ALTERNATIVES = 4
const MOST_QUOTED = 3
const LONGEST_QUOTE = 300

export function gapsOutcome(gaps: Gaps): string {
  return template(`gaps.label_${outcomeOf(gaps)}`)
}

export function gapsSentence(gaps: Gaps): Text {
  return say(`gaps.outcome_${outcomeOf(gaps)}`, { records: counted(gaps.findings.length, 'record') })
}

export function writeGaps(outline: Outline, material: Material): void {
  const { gaps } = material.findings
  outline.section('gaps')
  if (!gaps) {
    outline.say('gaps.no_log')
    return
  }
  const { findings, logs, cannot_see: unseen } = gaps
  outline.paragraph(gapsSentence(gaps), findings.length > 0 ? say('gaps.innocent_causes') : [])
  for (const [i, finding] of findings.slice(0, MOST_GAPS).entries()) writeGap(outline, finding, i + 1, material.opened)
  if (findings.length > MOST_GAPS) {
    const lead = say('gaps.left_to_export', { gaps: counted(findings.length - MOST_GAPS, 'more gap') })
    outline.command(lead, commandFor(material, 'export', '--format csv -o records.csv'))
  }
  if (logs.length > 0) outline.say('gaps.coverage')
  outline.table('gaps.coverage_head', [0.28, 0.14, 0.14, 0.15, 0.15, 0.14], logs.map(coverageRow))
  for (const { file, unmapped_kinds: kinds } of logs.filter((log) => log.unmapped_kinds.length > 0)) {
    outline.say('gaps.unchecked', {
      file,
      kinds: someOf(kinds.map(({ kind, count }) => `${kind} (${grouped(count)})`)),
    })
  }
  outline.list(
    say('gaps.cannot_see'),
    unseen.map((text) => prose(text)),
  )
}

function writeGap(outline: Outline, finding: GapFinding, number: number, opened: OpenCase): void {
  const { evidence, alternatives } = finding
  const rival = (other: Explanation): Text =>
    say(other.evidence === evidence ? 'gaps.or_else' : 'gaps.or_else_in', {
      file: other.file ?? other.evidence,
      message: sentence(other.message),
    })
  const unsaid = alternatives.length - MOST_ALTERNATIVES
  outline.paragraph(
    say('gaps.gap', { number, whose: whoseGap(finding) }),
    sentence(finding.message),
    boundsSentence(finding),
    ...alternatives.slice(0, MOST_ALTERNATIVES).map(rival),
    unsaid > 0 ? say('gaps.more_alternatives', { count: unsaid }) : [],
  )
  const records = exhibitNamed(opened.exhibits, finding.file)?.records
  const quoted = finding.lines
    .slice(0, MOST_QUOTED)
    .flatMap((line) => records?.page(records.positionOfLine(line), 1) ?? [])
  const rows = quoted.map(({ line, raw }) => [[words(grouped(line))], [words(raw, 'code', LONGEST_QUOTE)]])
  outline.table('gaps.quoted_head', [0.1, 0.9], rows)
}

function boundsSentence({ kind, earliest, latest }: Explanation): Text {
  if (kind !== 'missing' || (earliest === null && latest === null)) return []
  const values = { earliest: timePhrase(earliest ?? ''), latest: timePhrase(latest ?? '') }
  return say(latest === null ? 'gaps.after' : earliest === null ? 'gaps.before' : 'gaps.between', values)
}

function coverageRow({ file, records, mapped, ignored, unmapped, rejected }: LogCoverage): Cell[] {
  return [file, ...[records, mapped, ignored, unmapped, rejected].map(grouped)].map((text) => [words(text)])
}
