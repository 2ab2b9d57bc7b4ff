import type { Source } from '../base/diagnostic.js'
import { type CheckOptions, checkCondition, checkMachine } from '../language/checking/checker.js'
import { wholeSource } from '../language/snippet.js'
import { Grounder } from './grounding/grounder.js'
import { instancesOf } from './grounding/layout.js'
import type { Machine } from './machine.js'

/** Reads, checks and grounds a machine, or throws `InputError` with every error that it can find. */
export function compileMachine(source: Source, options: CheckOptions = {}): Machine {
  const checked = checkMachine(source, options)
  const { syntax, program, problems, scope } = checked
  const grounder = new Grounder(program)
  const { terms, cells, start, events, faults, interpreter, channels } = grounder
  return {
    name: syntax.name.text,
    doc: syntax.doc,
    sources: program.sources,
    declarations: program.declarations,
    names: scope.allNames(),
    constants: program.constants,
    warnings: problems.warnings,
    terms,
    cells,
    start,
    events,
    faults,
    interpreter,
    instances: instancesOf(program, events),
    channels,
    assumptions: grounder.assumptions(),
    finished: grounder.predicate(program.finished, 'a normal end'),
    predicate(text) {
      const snippet = typeof text === 'string' ? wholeSource({ file: 'condition', text }) : text
      return grounder.statement(checkCondition(checked, snippet), snippet.text)
    },
    branches: () => grounder.branches(),
  }
}
