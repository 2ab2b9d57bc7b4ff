import type { AssumptionFinding, Audit } from '../../analysis/audit/findings.js'
import { boundSentence, WITHIN_ASSUMPTION } from '../../analysis/wording.js'
import { counted, someOf } from '../../base/wording.js'
import { knownStarts } from '../../logic/system.js'
import type { Machine } from '../../machine/machine.js'
import type { Cell, Text } from '../document.js'
import type { Material, Model } from '../material.js'
import type { Outline } from '../outline.js'
import { field, prose, sentence, words } from '../text.js'
import { say } from '../wording.js'
import { logAssumptions } from './log-assumptions.js'

export function writeAssumptions(outline: Outline, material: Material): void {
  const { models, findings } = material
  const { max_steps: maxSteps, model_assumptions: built } = findings.reconstruction
  outline.section('assumptions')
  outline.say('assumptions.closed_world')
  outline.paragraph(
    ...models.map(({ machine }) => startSentence(machine)),
    maxSteps === null ? say('assumptions.no_bound') : words(boundSentence(maxSteps)),
  )
  outline.list(say('assumptions.of_logs'), logAssumptions(material), Infinity)
  outline.list(
    say('assumptions.of_model'),
    [
      ...built.map(({ text, limits_verdicts }) => sentence(limits_verdicts ? `${text} ${WITHIN_ASSUMPTION}` : text)),
      ...models.flatMap(({ validation }) => validation?.assumptions.map((text) => prose(text)) ?? []),
    ],
    Infinity,
  )
  writeAssumed(outline, material, findings.audit)
  outline.paragraph(...models.map((model) => validationSentence(model, material)), say('assumptions.see_model'))
}

function startSentence(machine: Machine): Text {
  const known = knownStarts(machine)
  const open = machine.cells.filter((_, cell) => known[cell] === undefined).map(({ name }) => name)
  const values = { machine: machine.name, names: someOf(open) }
  return say(open.length === 0 ? 'assumptions.start_fixed' : 'assumptions.start_open', values)
}

function writeAssumed(outline: Outline, { evidence }: Material, audit: Audit | null): void {
  const audited = new Map<string, AssumptionFinding>(audit?.assumptions.map((finding) => [finding.id, finding]))
  const rows = evidence
    .filter(({ assumption }) => assumption)
    .map(({ id, owner }): Cell[] => [
      [words(id, 'strong')],
      field(owner, 16),
      audited.get(id)?.sentences.map(sentence) ?? [say('assumptions.not_audited')],
    ])
  outline.say(rows.length > 0 ? 'assumptions.assumed' : 'assumptions.none_assumed')
  outline.table('assumptions.assumed_head', [0.2, 0.2, 0.6], rows, Infinity)
  outline.list(say('assumptions.circles'), audit?.circles.map(({ text }) => sentence(text)) ?? [])
  if (audit?.trivial.length) outline.say('assumptions.trivial', { ids: someOf(audit.trivial) })
}

export function validationSentence({ machine, validation }: Model, { examiner }: Material): Text {
  if (!validation || validation.traces.length === 0) {
    return say(examiner.validation?.trim() ? 'assumptions.examiner_validated' : 'assumptions.not_validated')
  }
  const { traces, failed } = validation
  const values = { machine: machine.name, tests: counted(traces.length, 'test'), failed: failed?.length ?? 0 }
  if (failed === null) return say('assumptions.tests_not_run', values)
  return say(failed.length > 0 ? 'assumptions.tests_failed' : 'assumptions.tests_passed', values)
}
