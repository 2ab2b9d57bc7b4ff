import { listHistories } from '../../analysis/histories/list.js'
import type { History } from '../../analysis/history.js'
import { type Inquiry, Stops } from '../../analysis/inquiry.js'
import { FAULTS_NOT_EXCLUDED, LIMIT_SENTENCES } from '../../analysis/wording.js'
import { ExitCode } from '../../base/exit-code.js'
import { jsonText, printable } from '../../base/printable.js'
import type { Machine } from '../../machine/machine.js'
import { type CaseFlags, caseCommand, withCase } from '../case-command.js'
import { addExamples, wholeNumber } from '../options.js'
import { exitWith, note, stream } from '../terminal.js'
import { openCells } from '../views/history.js'

interface ListFlags extends CaseFlags {
  readonly limit?: number
}

/** Characters gathered for one write. */
const BATCH = 2 ** 14

export const command = addExamples(caseCommand('list'), 'list acme/case.yaml --limit 20')
  .description('list every history that fits, shortest first')
  .option('--limit <count>', 'stop after so many; some cases have no end of histories', wholeNumber(1))
  .option('--json', 'print one JSON object a line')
  .action((path: string, flags: ListFlags) =>
    // Every line of its JSON is a history, so a limit adds none.
    withCase(path, { ...flags, json: false }, (examination) => list(examination.inquiry, flags)),
  )

async function list(inquiry: Inquiry, { json, limit = Number.POSITIVE_INFINITY }: ListFlags): Promise<void> {
  const stops = new Stops()
  const show = json ? jsonText : lineWriter(inquiry.case.machine)
  let pending = ''
  let listed = 0
  await stops.attempt(async () => {
    for await (const history of listHistories(inquiry, () => note(FAULTS_NOT_EXCLUDED))) {
      pending += `${show(history)}\n`
      if (++listed === limit) break
      if (pending.length < BATCH) continue
      await stream(pending)
      pending = ''
    }
  }, undefined)
  await stream(pending)
  if (stops.first) {
    note(`The list is incomplete. ${LIMIT_SENTENCES[stops.first]}`)
    exitWith(ExitCode.undecided)
  } else if (listed === 0) note('No history fits the evidence.')
}

/** Histories may differ only in their starts, so a line names whatever the machine leaves open. */
function lineWriter(machine: Machine): (history: History) => string {
  const open = openCells(machine)
  return ({ initial, events }) => {
    const start = open.map(({ name }) => `${name} = ${initial[name]}`).join(', ')
    return printable(`${start && `from ${start}: `}${events.join(', ') || '(no events)'}`)
  }
}
