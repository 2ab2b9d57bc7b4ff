import type { Reconstruction } from '../findings.js'

export function consistencySentence({ consistent, machine }: Pick<Reconstruction, 'consistent' | 'machine'>): string {
  if (consistent === null) return `It is undecided whether the evidence fits the machine ${machine}.`
  return consistent
    ? `The evidence is consistent with the machine ${machine}.`
    : `No history of the machine ${machine} fits the evidence.`
}

/** What is to blame where no history fits. A conflict in the evidence is then listed, so that one has no full stop. */
export function conflictSentence({
  conflict,
  conflict_cause: cause,
  max_steps,
}: Pick<Reconstruction, 'conflict' | 'conflict_cause' | 'max_steps'>): string {
  if (cause === 'machine') return 'The machine has no possible start: its `init` conditions exclude every state.'
  if (cause === 'max_steps')
    return `The bound is to blame, not the evidence: a history longer than max_steps (${max_steps}) fits.`
  return conflict.length > 1 ? 'These cannot all be true; without any one, the others can' : 'This cannot be true'
}
