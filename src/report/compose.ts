import { casePath, nameInCase } from '../export/provenance.js'
import { plainText, type ReportDocument } from './document.js'
import type { Material } from './material.js'
import { Outline } from './outline.js'
import { writeAlternatives } from './sections/alternatives.js'
import { writeAssumptions } from './sections/assumptions.js'
import { writeEvidence } from './sections/evidence.js'
import { writeExaminer } from './sections/examiner.js'
import { Examples } from './sections/examples.js'
import { writeExhibits } from './sections/exhibits.js'
import { writeFindings } from './sections/findings.js'
import { writeFirstPage } from './sections/first-page.js'
import { writeGaps } from './sections/gaps.js'
import { writeLimitations } from './sections/limitations.js'
import { writeMethod } from './sections/method.js'
import { writeModel } from './sections/model.js'
import { writeRepeating } from './sections/repeating.js'
import { writeTimeline } from './sections/timeline.js'
import { joined, prose } from './text.js'
import { say, template } from './wording.js'

export function compose(material: Material, { date, paper }: Pick<ReportDocument, 'date' | 'paper'>): ReportDocument {
  const { opened, examined, examiner, findings } = material
  const untitled = say('cover.untitled', { file: nameInCase(opened, casePath(opened)) })
  const title = examined.title?.trim() ? prose(examined.title, undefined, 300) : untitled
  const outline = new Outline()
  const examples = new Examples(findings.reconstruction)
  writeFirstPage(outline, material, title)
  outline.add({ kind: 'contents', title: say('cover.contents') })
  writeExhibits(outline, material)
  writeEvidence(outline, material)
  writeAssumptions(outline, material)
  writeMethod(outline)
  writeFindings(outline, material, examples)
  writeAlternatives(outline, material, examples)
  writeTimeline(outline, material)
  writeGaps(outline, material)
  writeModel(outline, material)
  writeLimitations(outline, material)
  writeRepeating(outline, material, date)
  writeExaminer(outline, material)
  const reference = examiner.case_number ? prose(examiner.case_number, undefined, 40) : []
  return {
    title: plainText(title),
    footer: plainText(joined([say('cover.footer'), reference], ' · ')),
    pageLabel: template('cover.page'),
    date,
    paper,
    blocks: outline.blocks,
  }
}
