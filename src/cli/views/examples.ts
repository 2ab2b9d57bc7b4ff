import type { HypothesisFinding } from '../../analysis/findings.js'
import { paragraph } from '../layout.js'

interface WithHistories<Shown> {
  readonly histories: readonly Shown[]
  readonly hypotheses: readonly (Pick<HypothesisFinding, 'id' | 'claim' | 'verdict'> &
    Readonly<Record<'example' | 'counterexample', Shown | null>>)[]
}

interface Example<Shown> {
  readonly history: Shown
  /** Lines that say which claims are true in it, and which false. */
  readonly remarks: string[]
}

/** The histories asked for and, if any were, one each way for a claim that is only possible. None comes twice. */
export function examplesOf<Shown>({ histories, hypotheses }: WithHistories<Shown>): Example<Shown>[] {
  const shown = new Map<string, Example<Shown>>()
  const show = (history: Shown | null, ...remarks: string[]): void => {
    if (history === null) return
    const key = JSON.stringify(history)
    shown.set(key, { history, remarks: [...(shown.get(key)?.remarks ?? []), ...remarks] })
  }
  for (const history of histories) show(history)
  for (const { id, claim, verdict, example, counterexample } of hypotheses) {
    if (verdict !== 'possible' || histories.length === 0) continue
    show(example, paragraph(claim ?? id, 'True here:  '))
    show(counterexample, paragraph(claim ?? id, 'False here: '))
  }
  return [...shown.values()]
}
