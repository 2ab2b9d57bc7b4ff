import { remembered } from '../../base/collections.js'
import { InputError } from '../../base/diagnostic.js'
import { grouped } from '../../base/wording.js'
import type { Dynamics } from '../../logic/system.js'
import type { Form } from '../statement.js'
import { alphabetOf } from './alphabet.js'
import type { Automaton } from './automaton.js'
import { bitMonitor, MAX_BITS } from './bit-monitor.js'
import { TooLarge } from './decision.js'
import { determinise, type Table } from './determinise.js'
import { formulaAutomaton } from './formula-automaton.js'
import type { Monitor } from './monitor.js'
import { leavesNoChoice, positionMonitor } from './position-monitor.js'
import { Specialiser } from './specialiser.js'
import { tableMonitor } from './table-monitor.js'
import { breachAutomaton } from './template-automaton.js'
import { denialTrack, type Track, type TrackedForm, trackOf } from './track.js'
import { trackAutomaton } from './track-automaton.js'

/** A monitor, once it is told the index of its first cell. */
export type Plan = (firstCell: number) => Monitor

/** No monitor within the limits follows the statements. An analysis may take this for "undecided". */
export class MonitorTooLarge extends InputError {
  constructor() {
    const message = `the statements can be part-way met in more ways than the limit of ${grouped(MAX_BITS)}`
    const fix = 'split a long formula into several statements, or narrow the tolerance of a clock'
    super([{ severity: 'error', message, fix }])
  }
}

/** Forms that one timing must fit together. Those in `denied` are to be false under it. */
export interface Timing {
  readonly held: readonly TrackedForm[]
  readonly denied: readonly Extract<Form, { kind: 'during' }>[]
}

/** How many plans are kept for each form. */
const PLANS_KEPT = 8

const planners = new WeakMap<Dynamics, Planner>()

/** An analysis asks many questions about the same evidence, so each machine keeps its plans. */
export function plannerFor(machine: Dynamics): Planner {
  const planner = planners.get(machine) ?? new Planner(new Specialiser(machine))
  planners.set(machine, planner)
  return planner
}

/** Chooses the plainest monitor that will do for a statement. */
export class Planner {
  readonly #plans = new WeakMap<Form, { readonly key: readonly unknown[]; readonly plan: Plan }[]>()

  constructor(readonly specialiser: Specialiser) {}

  /** For the histories in which the form's truth is `wanted`, whatever the times of other forms. */
  alone(form: Form, wanted: boolean): Plan {
    if (form.kind !== 'template' && form.kind !== 'ltl') return this.together({ held: [form], denied: [] }, wanted)
    return this.#remember(form, [wanted], () =>
      form.kind === 'template'
        ? this.#determinised(breachAutomaton(form), !wanted)
        : this.#determinised(formulaAutomaton(wanted ? form.formula : { op: 'not', operand: form.formula }), true),
    )
  }

  /** For the histories that the timing fits, or if not `wanted`, does not. */
  together(timing: Timing, wanted: boolean): Plan {
    const { held, denied } = timing
    return this.#remember(held[0] ?? denied[0], [...held, wanted, ...denied], () => {
      const tracks = this.tracks(timing)
      const plain = wanted && held.every(({ kind }) => kind === 'log') && tracks.every(leavesNoChoice)
      if (plain) return (firstCell) => positionMonitor(this.specialiser, tracks, firstCell)
      return this.#determinised(trackAutomaton(tracks), wanted)
    })
  }

  tracks({ held, denied }: Timing): Track[] {
    return [
      ...held.map((form) => trackOf(this.specialiser, form)),
      ...denied.map((form) => denialTrack(this.specialiser, form)),
    ]
  }

  #determinised(automaton: Automaton, wanted: boolean): Plan {
    const { specialiser } = this
    const alphabet = alphabetOf(specialiser, automaton.conditions)
    let attempt: { readonly table: Table | undefined } | undefined
    return (firstCell) => {
      attempt ??= { table: unlessTooLarge(() => determinise(specialiser, automaton, alphabet, wanted)) }
      if (attempt.table) return tableMonitor(specialiser.machine.terms, attempt.table, alphabet, firstCell)
      const monitor = unlessTooLarge(() => bitMonitor(specialiser, automaton, alphabet, wanted, firstCell))
      if (!monitor) throw new MonitorTooLarge()
      return monitor
    }
  }

  #remember(form: Form, key: readonly unknown[], make: () => Plan): Plan {
    const kept = this.#plans.get(form) ?? []
    const known = kept.find((other) => other.key.length === key.length && other.key.every((part, i) => part === key[i]))
    const entry = known ?? { key, plan: remembering(make()) }
    this.#plans.set(form, [entry, ...kept.filter((other) => other !== entry)].slice(0, PLANS_KEPT))
    return entry.plan
  }
}

function remembering(plan: Plan): Plan {
  const monitors = new Map<number, Monitor>()
  return (firstCell) => remembered(monitors, firstCell, () => plan(firstCell))
}

function unlessTooLarge<Result>(build: () => Result): Result | undefined {
  try {
    return build()
  } catch (error) {
    if (error instanceof TooLarge) return undefined
    throw error
  }
}
