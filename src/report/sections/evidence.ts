import { timePhrase } from '../../analysis/timeline/wording.js'
import { formatInstant } from '../../base/time.js'
import { counted, grouped } from '../../base/wording.js'
import { usedRecords } from '../../export/timelines/entries.js'
import type { Cell, Text } from '../document.js'
import type { Material } from '../material.js'
import type { Outline } from '../outline.js'
import { code, field, joined, narrator, prose, words } from '../text.js'
import { say } from '../wording.js'
import { commandFor } from './command.js'

const MOST_STATEMENTS = 200
const MOST_STAGES = 12
const MOST_RECORDS = 40
const LONGEST_STATEMENT = 500

export function writeEvidence(outline: Outline, material: Material): void {
  const { evidence, examiner } = material
  outline.section('evidence')
  outline.say(evidence.length > 0 ? 'evidence.opening' : 'evidence.none')
  outline.table('evidence.head', [0.17, 0.44, 0.26, 0.13], evidence.map(statementRow), MOST_STATEMENTS)
  writeRecords(outline, material)
  outline.form(['evidence.relied_on', examiner.relied_on])
}

function statementRow({ id, form, text, source, assumption, firstHand }: Material['evidence'][number]): Cell[] {
  return [
    [words(id, 'strong'), ...(assumption ? [say('evidence.assumed')] : [])],
    [say(`evidence.form_${form.kind}`), ...(stagesOf(form) ?? [code(text, LONGEST_STATEMENT)])],
    field(source, 24),
    firstHand === undefined ? field(undefined, 9) : [say(firstHand ? 'common.agreed' : 'common.denied')],
  ]
}

/** A `sequence` as written is hard to read, so a short one is spelt out. */
function stagesOf(form: Material['evidence'][number]['form']): Text[] | undefined {
  if (form.kind !== 'sequence' || form.observations.length > MOST_STAGES) return undefined
  return form.observations.map(({ holds, min, max, name, at }, i) => {
    const condition = holds.text.trim() === 'true' ? say('evidence.anything') : code(holds.text, LONGEST_STATEMENT)
    const key = max === Infinity ? (min === 0 ? 'any' : 'least') : min === max ? 'exact' : 'between'
    const stage = say(`evidence.stage_${key}`, {
      condition,
      min,
      max,
      steps: counted(key === 'between' ? max : min, 'step'),
    })
    const parts = [
      max === 0 ? say('evidence.point') : stage,
      name === undefined ? [] : say('evidence.stage_name', { name }),
      at ? say('evidence.stage_time', { time: timePhrase(formatInstant(at.start)) }) : [],
    ]
    return joined([words(`${i + 1}.`), joined(parts, ', ')])
  })
}

/** A short log is given in full. A long one is left to an export. */
function writeRecords(outline: Outline, material: Material): void {
  const { opened, examined, findings } = material
  const logs = examined.evidence.flatMap(({ form }) => (form.kind === 'log' ? [form] : []))
  const used = logs.reduce((sum, { entries }) => sum + entries.length, 0)
  const listedInCase = logs.reduce((sum, { entries, file }) => sum + (file === null ? entries.length : 0), 0)
  const total = opened.exhibits.reduce((sum, { read }) => sum + read, listedInCase)
  const isShown = used > 0 && used <= MOST_RECORDS && findings.reconstruction.subjects === undefined
  if (isShown) {
    const narrate = narrator(examined.machine)
    const rows = [...usedRecords(examined.evidence)].map(({ evidence, line, stamp, message }) =>
      [evidence ?? '', grouped(line ?? ''), stamp ? timePhrase(stamp) : '–', narrate(message)].map((text) => [
        prose(text),
      ]),
    )
    outline.say('evidence.records')
    outline.table('evidence.records_head', [0.17, 0.08, 0.3, 0.45], rows)
  }
  const left = total - (isShown ? used : 0)
  if (left <= 0) return
  const lead = say('evidence.left_to_export', { records: counted(left, 'record') })
  outline.command(lead, commandFor(material, 'export', '--format csv -o records.csv'))
}
