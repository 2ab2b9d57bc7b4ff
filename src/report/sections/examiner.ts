import { VERSION } from '../../base/installation.js'
import type { Material } from '../material.js'
import type { Outline } from '../outline.js'
import { say } from '../wording.js'

export function writeExaminer(outline: Outline, { examiner }: Material): void {
  const signature = [
    ['examiner.signature', undefined],
    ['examiner.signed_on', undefined],
  ] as const
  outline.section('examiner', { startsPage: true })
  outline.say('examiner.opening')
  outline.form(
    ['examiner.name', examiner.name],
    ['examiner.qualifications', examiner.qualifications],
    ['examiner.experience', examiner.experience],
    ['examiner.accreditation', examiner.accreditation],
    ['examiner.publications', examiner.publications],
    ['examiner.testimony', examiner.testimony],
    ['examiner.compensation', examiner.compensation],
  )
  outline.subheading(say('examiner.declaration_heading'))
  outline.say('examiner.declaration')
  outline.form(...signature)
  outline.subheading(say('examiner.certificate_heading'))
  outline.say('examiner.certificate', { version: VERSION })
  outline.form(['examiner.certifier', undefined], ...signature)
}
