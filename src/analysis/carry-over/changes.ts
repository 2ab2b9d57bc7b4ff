import { inputError } from '../../base/diagnostic.js'
import type { VerdictKind } from '../../case/statement.js'
import type { StoredRun } from '../../store/runs.js'
import type { Store } from '../../store/store.js'
import type { CaseResult, Changes } from '../findings.js'

/** The run with this id, or by default the last reconstruction. */
export function earlierRun(store: Store | undefined, id?: number): StoredRun | undefined {
  const ids = (store?.runs() ?? []).flatMap((run) => (run.command === 'reconstruct' ? run.id : []))
  if (id !== undefined && !ids.includes(id)) {
    const fix = ids.length > 0 ? `its latest are ${ids.slice(-10).join(', ')}` : undefined
    throw inputError(`the case database holds no reconstruction numbered ${id}`, { fix })
  }
  const chosen = id ?? ids.at(-1)
  return chosen === undefined ? undefined : store?.run(chosen)
}

/** What differs between two stored runs of a case. */
export function changesBetween(store: Store, before: StoredRun, after: StoredRun): Changes {
  const [old, now] = [before, after].map(({ caseText, result }) => {
    const { sources, statements } = store.caseText(caseText)
    const { hypotheses, exhibits } = result as CaseResult
    return {
      statements: new Map(statements.map(({ id, text }) => [id, text])),
      files: new Map([
        ...sources.map(({ name, sha256 }) => [name, sha256] as const),
        ...exhibits.map(({ file, sha256 }) => [file, sha256] as const),
      ]),
      verdicts: new Map<string, VerdictKind>(hypotheses.map(({ id, verdict }) => [id, verdict])),
    }
  })
  return {
    since: before.id,
    files: differing(old.files, now.files),
    statements: differing(old.statements, now.statements),
    verdicts: differing(old.verdicts, now.verdicts).map((id) => ({
      id,
      from: old.verdicts.get(id) ?? null,
      to: now.verdicts.get(id) ?? null,
    })),
  }
}

function differing<Value>(old: ReadonlyMap<string, Value>, now: ReadonlyMap<string, Value>): string[] {
  return [...new Set([...now.keys(), ...old.keys()])].filter((name) => old.get(name) !== now.get(name))
}
