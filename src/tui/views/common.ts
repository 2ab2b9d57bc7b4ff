import { LIMIT_SENTENCES, VERDICT_COLOURS } from '../../analysis/wording.js'
import type { VerdictKind } from '../../case/statement.js'
import type { Limit } from '../../engine/budget.js'
import type { Explorer } from '../model/explorer.js'
import type { Query } from '../model/queries.js'
import type { TextScene } from '../model/scene.js'
import { type Block, paragraph, verbatim } from '../screen/blocks.js'
import { CAUTION, DIM, type Span, type Style, span, WRONG } from '../screen/line.js'

const LABEL_WIDTH = 11

/** A word, and not only a colour. With no verdict yet, it says so. */
export function verdictLabel(verdict: VerdictKind | undefined, query?: Query<unknown>): Span {
  if (verdict) return span(verdict.toUpperCase().padEnd(LABEL_WIDTH), { colour: VERDICT_COLOURS[verdict], bold: true })
  return label(query?.outcome ? 'no verdict' : 'searching', DIM)
}

/** A word in the place of a verdict. */
export function label(word: string, style: Style): Span {
  return span(word.padEnd(LABEL_WIDTH), style)
}

/** Whether any history fits, in the place of a verdict. */
export function standingLabel(consistent: boolean | null): Span {
  if (consistent === null) return label('undecided', CAUTION)
  return consistent ? label('consistent', DIM) : label('CONFLICT', { ...WRONG, bold: true })
}

export const NO_HISTORY = 'No history fits the evidence. Verdicts says why.'

export function limitNote(limit: Limit): Block {
  const text = limit === 'interrupt' ? 'The search was cancelled. Press X to begin it again.' : LIMIT_SENTENCES[limit]
  return paragraph(text, CAUTION)
}

/** Why a query has no value. */
export function absence({ outcome }: Query<unknown>): Block {
  if (outcome?.kind === 'refused') return verbatim(outcome.message, WRONG)
  return outcome?.kind === 'stopped' ? limitNote(outcome.by) : paragraph('Working…', DIM)
}

export function textScene(title: string, ...blocks: readonly Block[]): TextScene {
  return { kind: 'text', title, blocks }
}

/** Lines of an exhibit, as they were found. */
export function quoted({ queries }: Explorer, file: string | null, lines: readonly number[]): Block[] {
  if (file === null || lines.length === 0) return []
  const query = queries.get('recordsAt', { file, lines })
  const digits = String(Math.max(...lines)).length
  return (
    query.value?.map(({ line, raw }) => paragraph(span(raw).text, {}, `${String(line).padStart(digits + 2)} │ `)) ?? [
      absence(query),
    ]
  )
}

/** Keeps the chosen row of a list apart for each subject. */
export function keyWithin({ state }: Explorer, name: string): string {
  return `${name} ${state.scope.subject?.number}`
}
