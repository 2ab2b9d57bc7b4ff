import { timePhrase } from '../../analysis/timeline/wording.js'
import { VERSION } from '../../base/installation.js'
import { resultHash } from '../../export/provenance.js'
import type { Material } from '../material.js'
import type { Outline } from '../outline.js'
import { say } from '../wording.js'
import { commandFor } from './command.js'

export function writeRepeating(outline: Outline, material: Material, date: Date): void {
  const { reconstruction: found } = material.findings
  const produced = timePhrase(date.toISOString().replace('.000', ''))
  outline.section('repeating')
  outline.command(say('repeating.run', { version: VERSION, produced }), commandFor(material, 'report', '-o repeat.pdf'))
  outline.command(say(found.stopped_by ? 'repeating.hash_at_limit' : 'repeating.hash'), resultHash(found))
  outline.command(say('repeating.certify'), commandFor(material, 'certify', '-o certificate.json'))
  const exhibits = material.opened.exhibits.length > 0 ? ' --exhibits .' : ''
  outline.command(say('repeating.verify'), `retrodict verify certificate.json${exhibits}`)
}
