import { inputError } from '../../base/diagnostic.js'
import type { VerdictKind } from '../../case/statement.js'
import type { RunSummary, StoredRun } from '../../store/runs.js'
import type { Store } from '../../store/store.js'
import type { CaseResult, Changes } from '../findings.js'

function reconstructions(store: Store | undefined): RunSummary[] {
  return (store?.runs() ?? []).filter(({ command }) => command === 'reconstruct')
}

/** Call this before long work, so that the refusal does not come after it. */
export function refuseUnknownRun(store: Store | undefined, id: number): void {
  const ids = reconstructions(store).map((run) => run.id)
  if (ids.includes(id)) return
  const fix = ids.length > 0 ? `its latest are ${ids.slice(-10).join(', ')}` : undefined
  throw inputError(`the case database holds no reconstruction numbered ${id}`, { fix })
}

/** How a stored reconstruction differs from an earlier one: by default the last of the same case and subject. */
export function changesIn(store: Store, id: number, since = previousRun(store, id)): Changes | undefined {
  const before = since === undefined ? undefined : store.run(since)
  const after = before && store.run(id)
  return before && after && changesBetween(store, before, after)
}

function previousRun(store: Store, id: number): number | undefined {
  const runs = reconstructions(store)
  const own = runs.find((run) => run.id === id)
  return runs.findLast(
    (run) => run.id < id && run.caseName === own?.caseName && run.options.subject === own.options.subject,
  )?.id
}

function changesBetween(store: Store, before: StoredRun, after: StoredRun): Changes {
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
