import type { History } from '../../analysis/history.js'
import { counted, grouped, listed } from '../../base/wording.js'
import type { Machine } from '../../machine/machine.js'
import type {
  EventGroup,
  Health,
  Liveness,
  MutantResult,
  NetResult,
  Part,
  WaitResult,
} from '../../modelling/health/findings.js'
import { firstOfAll, heading, paragraph, type TableCell, table, withinLines } from '../layout.js'
import { inBrief, MOST_EVENTS } from './history.js'
import { stopSentence } from './stop-sentence.js'

const MOST_LINES = 8

const LIVENESS: Readonly<Record<Liveness, string>> = {
  dead: 'dead: can never fire',
  L1: 'L1: can fire, but not without end',
  L3: 'L3: can fire without end, but can be lost for good',
  L4: 'L4: can always fire again',
}

export function healthLines(machine: Machine, health: Health): string[] {
  const size = [counted(health.cells, 'cell'), counted(health.events, 'event')]
  if (health.states !== null) size.push(counted(health.states, 'reachable state'))
  const title = paragraph(`${health.machine}: ${size.join(', ')}`, '', 'bold')
  if (health.has_start === false) {
    return [title, paragraph('It has no start: no state satisfies all its starting values and `init` conditions.')]
  }
  const told = (history: History): string => inBrief(machine, history)
  return [
    title,
    ...(health.has_start ? [table(['Check', 'Result'], summaryRows(health))] : []),
    ...section('Faults', health.faults, ({ message, at, history, event }) =>
      entry(`${message} (${at})`, told({ ...history, events: [...history.events, ...(event ? [event] : [])] })),
    ),
    ...section('Failed validation', health.validation?.failures ?? [], ({ why, message, at, history }) =>
      entry(why, `${message} (${at})`, ...(history ? [told(history)] : [])),
    ),
    ...section('Waits', health.waits, (wait) => entry(wait.why, ...waitLines(wait, told))),
    ...health.nets.flatMap((net) => netLines(net, told)),
    ...section('Surviving mutants', health.mutants ?? [], (mutant) => survivorLines(mutant, told)),
    ...(health.cut_short.length > 0 ? ['', paragraph(cutShort(health))] : []),
  ]
}

function summaryRows(health: Health): TableCell[][] {
  const { faults, validation, mutants } = health
  const isCut = (part: Part): boolean => health.cut_short.some((cut) => cut.part === part)
  const found = (part: Part, lines: readonly string[]): readonly string[] => {
    const shown = withinLines(lines, MOST_LINES)
    if (isCut(part)) return [...shown, lines.length > 0 ? 'cut short; there may be more' : 'undecided']
    return lines.length > 0 ? shown : ['none']
  }
  const branches = health.untaken_branches.map(({ event, branch }) => `${event}: ${branch}`)
  const values = health.unheld_values.map(
    ({ cell, values }) => `${cell}: ${firstOfAll(values.map(String), MOST_LINES)}`,
  )
  const rows: TableCell[][] = [
    ['Faults', found('faults', faults.length > 0 ? [`${faults.length}, shown below`] : [])],
    ['Events never allowed', found('unused', health.dead_events.map(groupLine))],
    ['Events that change nothing', found('unused', health.idle_events.map(groupLine))],
    ['Branches never taken', found('unused', branches)],
    ['Values never held', found('unused', values)],
    ['Validation', validation ? `${validation.passed} of ${validation.statements} passed` : 'none is written'],
  ]
  if (validation)
    rows.push(['Cells that it does not test', firstOfAll(validation.unchecked_cells, MOST_LINES) || 'none'])
  if (mutants) rows.push(['Mutants', tally(mutants)])
  return rows
}

function groupLine({ event, of, instances }: EventGroup): string {
  if (instances.length === of) return of === 1 ? instances[0] : `${event}: all ${grouped(of)}`
  return instances.length === 1
    ? instances[0]
    : `${grouped(instances.length)} of ${grouped(of)}, such as ${instances[0]}`
}

function tally(mutants: readonly MutantResult[]): string {
  const counts = ['killed', 'survived', 'equivalent', 'faulting', 'undecided'].flatMap((wanted) => {
    const count = mutants.filter(({ outcome }) => outcome === wanted).length
    return count > 0 ? `${grouped(count)} ${wanted}` : []
  })
  return counts.join(', ') || 'none'
}

function section<Item>(title: string, items: readonly Item[], linesOf: (item: Item) => string[]): string[] {
  const lines = items.flatMap(linesOf)
  return lines.length > 0 ? [heading(title), ...lines] : []
}

function entry(title: string, ...details: readonly string[]): string[] {
  return [paragraph(title, '- '), ...details.map((detail) => paragraph(detail, '    '))]
}

type Teller = (history: History) => string

function waitLines({ longest, starvation, hang }: WaitResult, told: Teller): string[] {
  const length = longest === 'unbounded' ? 'has no bound' : `is ${counted(longest ?? 0, 'event')}`
  return [
    longest === null ? 'It never begins.' : `The longest wait ${length}.`,
    ...(starvation
      ? [`It can starve: ${told(starvation.history)}; then for ever ${firstOfAll(starvation.loop, MOST_EVENTS)}`]
      : []),
    ...(hang ? [`It can end in a hang: ${told(hang)}`] : []),
  ]
}

function netLines({ name, rules, deadlock }: NetResult, told: Teller): string[] {
  const rows = Object.entries(LIVENESS).flatMap(([level, meaning]) => {
    const names = rules.filter(({ liveness }) => liveness === level).map((rule) => rule.name.slice(name.length + 1))
    return names.length > 0 ? [[meaning, names.join(', ')]] : []
  })
  return [
    heading(`The net ${name}`),
    table(['Liveness', 'Rules'], rows),
    paragraph(deadlock ? `No rule can fire again after: ${told(deadlock)}` : 'It has no deadlock.'),
  ]
}

function survivorLines(mutant: MutantResult, told: Teller): string[] {
  if (mutant.outcome !== 'survived') return []
  const { name, at, only_in, history, reason, explanation } = mutant
  const other = only_in === 'mutant' ? 'original' : 'mutant'
  const detail =
    explanation === null
      ? [`Only the ${only_in} has: ${told(history)}`, `The ${other} ${reason}.`]
      : [`Explained: ${explanation}`]
  return entry(name, at, ...detail)
}

function cutShort({ cut_short }: Health): string {
  const causes = [...new Set(cut_short.map(({ by }) => stopSentence(by)))].join(' ')
  const advice = cut_short.some(({ by }) => by === 'timeout') ? ' A long --timeout gives each part more time.' : ''
  return `Cut short: ${listed(cut_short.map(({ part }) => part))}. ${causes}${advice}`
}
