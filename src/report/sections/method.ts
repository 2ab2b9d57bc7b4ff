import { VERDICT_MEANINGS } from '../../analysis/wording.js'
import type { Outline } from '../outline.js'
import { words } from '../text.js'
import { say, sayEach } from '../wording.js'

export function writeMethod(outline: Outline): void {
  outline.section('method')
  outline.say('method.plain_words')
  const meanings = Object.entries(VERDICT_MEANINGS).map(([kind, meaning]) => [
    [say(`common.${kind}`)],
    [words(meaning)],
  ])
  outline.table('method.verdicts_head', [0.18, 0.82], meanings)
  outline.say('method.reliability')
  outline.list(say('method.references_opening'), sayEach('method.references'))
}
