import { timePhrase } from '../../analysis/timeline/wording.js'
import { formatInstant } from '../../base/time.js'
import { counted, grouped } from '../../base/wording.js'
import { casePath, custodyOf, exhibitName, nameInCase } from '../../export/provenance.js'
import type { StoredExhibit } from '../../store/exhibits.js'
import type { InputFile } from '../../workspace/inputs.js'
import type { Cell } from '../document.js'
import type { Material } from '../material.js'
import type { Outline } from '../outline.js'
import { field, joined, words } from '../text.js'
import { say } from '../wording.js'

/** With no more than so many, the summary and the contents have the first page to themselves. */
const FEW_ANSWERS = 3

export function writeExhibits(outline: Outline, material: Material): void {
  const { opened, examiner, models } = material
  const inputRow = ({ path, builtIn, size, sha256 }: InputFile, role: string): Cell[] => {
    const about = [say(`exhibits.role_${role}`), builtIn ? say('exhibits.built_in') : [], words(counted(size, 'byte'))]
    const note = joined(about, ', ').map((span) => ({ ...span, style: 'quiet' as const }))
    return [[words(builtIn ? path : nameInCase(opened, path)), note], [words(sha256, 'code')]]
  }
  outline.section('exhibits', {
    startsPage: outline.blocks.filter(({ kind }) => kind === 'answer').length <= FEW_ANSWERS,
  })
  outline.say('exhibits.inputs')
  const files = [
    ...opened.inputs
      .toSorted((a, b) => Number(a.builtIn) - Number(b.builtIn))
      .map((input) => inputRow(input, input.role)),
    ...models.flatMap(({ validation }) => (validation ? [inputRow(validation.file, 'validation')] : [])),
  ]
  outline.table('exhibits.inputs_head', [0.35, 0.65], files, Infinity)

  const names = opened.exhibits.map((exhibit) => exhibitName(opened, exhibit))
  if (names.length > 0) outline.say('exhibits.reading')
  const readings = opened.exhibits.map((exhibit, i) => readingRow(names[i], exhibit))
  outline.table('exhibits.reading_head', [0.28, 0.16, 0.12, 0.14, 0.3], readings, Infinity)

  const others = examiner.exhibits?.filter((item) => !names.some((name) => custodyOf(examiner, name) === item)) ?? []
  const items = [...new Set([...names, ...others.map(({ file }) => file)])]
  const custody = (items.length > 0 ? items : [nameInCase(opened, casePath(opened))]).map((name) => {
    const { identifier, receipt, disposition } = custodyOf(examiner, name) ?? {}
    return [[words(name)], field(identifier, 14), field(receipt, 28), field(disposition, 24)]
  })
  outline.say('exhibits.custody')
  outline.table('exhibits.custody_head', [0.24, 0.17, 0.32, 0.27], custody, Infinity)
  outline.form(['exhibits.set_aside', examiner.set_aside])
}

function readingRow(name: string, { format, read, rejected, earliest, latest }: StoredExhibit): Cell[] {
  const span = [earliest, latest].flatMap((stamp) => (stamp === null ? [] : [words(timePhrase(formatInstant(stamp)))]))
  const counts = [read, rejected].map((count) => [words(grouped(count))])
  return [[words(name)], [words(format)], ...counts, span.length > 0 ? span : [say('common.none')]]
}
