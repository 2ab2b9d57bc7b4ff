import type { QuestionAnswer } from '../../analysis/questions/findings.js'
import { departs } from '../../analysis/what-if.js'
import type { VerdictKind } from '../../case/statement.js'
import type { Explorer } from '../model/explorer.js'
import type { Query } from '../model/queries.js'
import { type Item, listOf, type Scene } from '../model/scene.js'
import { BLANK, oneLine, paragraph } from '../screen/blocks.js'
import { BOLD, CAUTION, DIM, plain, span, spread } from '../screen/line.js'
import type { Claim, ShownFindings } from '../service/requests.js'
import { absence, keyWithin, label, limitNote, textScene, verdictLabel } from './common.js'
import { judgementBlocks, judgementCommands } from './judgement.js'
import { standingItem } from './standing.js'

const FILTERED_WIDTH = 1000

export function verdictsScene(explorer: Explorer): Scene {
  const [outline, query] = [explorer.outline(), explorer.findings()]
  if (!outline.value) return textScene('Verdicts', absence(outline))
  const claims = outline.value.hypotheses.map((claim, index) => claimItem(explorer, claim, query, index))
  const answers = query.value?.answers?.map(answerItem) ?? []
  const standing = standingItem(explorer, outline.value, query)
  const all = explorer.needsSubject ? [standing, ...claims] : [...claims, ...answers, standing]
  const wanted = explorer.state.search.toLowerCase()
  const items = all.filter((item) => !wanted || plain(item.row(FILTERED_WIDTH)).toLowerCase().includes(wanted))
  return { ...listOf(items), key: keyWithin(explorer, 'verdicts'), title: 'Claims', searching: 'filters' }
}

/** Under a what-if, the verdict that a claim has in the case as it is, if that is another. */
export function verdictWithout(explorer: Explorer, index: number): VerdictKind | undefined {
  if (!departs(explorer.state.scope.whatIf)) return undefined
  const [supposed, actual] = [explorer.findings(), explorer.findings(explorer.actualScope)].map(
    ({ value }) => value?.hypotheses.at(index)?.verdict,
  )
  return supposed && supposed !== actual ? actual : undefined
}

function claimItem(explorer: Explorer, claim: Claim, query: Query<ShownFindings>, index: number): Item {
  const found = query.value?.hypotheses.at(index)
  const actual = verdictWithout(explorer, index)
  const verdict = (found?.shares.length ?? 0) > 1 ? label('by subject', BOLD) : verdictLabel(found?.verdict, query)
  const text = span(oneLine(claim.claim ?? `${claim.id} (${claim.statement})`))
  return {
    row: (width) => spread([verdict, text], actual ? [span(` was ${actual}`, CAUTION)] : [], width),
    roomy: [
      paragraph(claim.claim ?? claim.id, {}, [verdict]),
      ...(actual ? [paragraph(`was ${actual}`, CAUTION, [label('', {})])] : []),
    ],
    detail: () => ({ title: claim.id, blocks: judgementBlocks(explorer, claim, query, index) }),
    commands: judgementCommands(explorer, found),
  }
}

function answerItem({ id, question, sentences, stopped_by }: QuestionAnswer): Item {
  const blocks = [paragraph(question, BOLD), BLANK, ...sentences.map((text) => paragraph(text))]
  return {
    row: () => [label('question', DIM), span(oneLine(question))],
    roomy: [paragraph(question, {}, [label('question', DIM)])],
    detail: () => ({ title: id, blocks: stopped_by ? [...blocks, limitNote(stopped_by)] : blocks }),
  }
}
