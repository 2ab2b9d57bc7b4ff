import type { Examination } from '../../analysis/examination.js'
import type { CaseResult } from '../../analysis/findings.js'
import { type CaseOptions, exitCodeOf, reconstructCase } from '../../analysis/reconstruction/case-result.js'
import { blankReconstruction } from '../../analysis/reconstruction/reconstruct.js'
import { VERSION } from '../../base/installation.js'
import { abandonable } from '../../base/interruption.js'
import type { OpenSize } from '../../case/any-size/case-family.js'
import { type AnySizeFlags, anySizeOption } from '../any-size.js'
import { type CaseFlags, caseCommand, withCase } from '../case-command.js'
import { paragraph } from '../layout.js'
import { addExamples, quickOption, wholeNumber } from '../options.js'
import { showProgress } from '../progress.js'
import { exitWith, note, print, printJson } from '../terminal.js'
import { unansweredResult } from '../unanswered.js'
import { answerLines } from '../views/answers.js'
import { auditLines } from '../views/audit.js'
import { explanationLines, hintLines } from '../views/reconstruction.js'
import { accountSentence, limitLines, noticeLines, runNotes } from '../views/remarks.js'
import { subjectLines } from '../views/subjects.js'
import { verdictLines } from '../views/verdicts.js'
import { reasonLines } from '../views/why.js'

interface ReconstructFlags extends CaseFlags, AnySizeFlags, CaseOptions {}

export const command = addExamples(
  caseCommand('reconstruct'),
  'reconstruct acme/case.yaml',
  'reconstruct auth.log --year 2024 --zone UTC',
)
  .description('judge each claim against every history that fits the evidence')
  .option('--histories <count>', 'how many histories to show, shortest first', wholeNumber(0), 1)
  .addOption(quickOption())
  .option('--why', 'give the reasons for each necessary or refuted claim, or for a conflict')
  .option('--audit', 'show what each assumption rules out, and what rests on it')
  .option('--second-opinion', 'confirm each answer with a solver of another kind')
  .option('--since <run>', 'say what changed since this run (default: the last)', wholeNumber(1))
  .addOption(anySizeOption().conflicts(['histories', 'quick', 'why', 'audit', 'secondOpinion', 'since', 'subject']))
  .option('--json', 'print one JSON object')
  .action((path: string, flags: ReconstructFlags) =>
    withCase(path, flags, (examination) => run(examination, flags), unansweredResult),
  )

async function runAnySize({ opened, engine }: Examination, size: OpenSize, json = false): Promise<void> {
  const { familyOf, proveAnySize, resultOf } = await import('../../analysis/any-size/any-size.js')
  const started = performance.now()
  const family = await abandonable(engine.budget.checkpoint, () => familyOf(opened, size))
  const result = { ...blankReconstruction(family.least), ...resultOf(await proveAnySize(family, engine)) }
  exitWith(exitCodeOf(result))
  const seconds = Math.round(performance.now() - started) / 1000
  const run = {
    version: VERSION,
    seconds,
    methods: [],
    carried_over: [],
    recomputed: result.hypotheses.map(({ id }) => id),
  }
  if (json) printJson({ ...result, exhibits: [], logs: [], run } satisfies CaseResult)
  else print(...(await import('../views/any-size.js')).anySizeLines(family, result))
}

async function run(examination: Examination, flags: ReconstructFlags): Promise<void> {
  if (flags.anySize) return runAnySize(examination, flags.anySize, flags.json)
  const onVerdicts: CaseOptions['onVerdicts'] = (settled) => print(...verdictLines(examination.inquiry.case, settled))
  const onShare = (share: number): void => showProgress(`About ${Math.floor(100 * share)}% of a long claim is settled`)
  const result = await reconstructCase(examination, { ...flags, onShare, ...(!flags.json && { onVerdicts }) })
  exitWith(exitCodeOf(result))
  if (flags.json) return printJson(result)
  const lines = [
    ...(result.reasons === undefined ? [] : reasonLines(result.reasons, result)),
    ...(result.subjects ? subjectLines(examination, result) : explanationLines(examination.inquiry.case, result)),
    ...answerLines(result.answers ?? []),
    ...(result.audit ? auditLines(result.audit) : []),
    ...result.logs.flatMap((log) => ['', paragraph(accountSentence(log))]),
    ...noticeLines(result.notices.filter(({ hypothesis }) => hypothesis === undefined)),
    ...limitLines(result.stopped_by),
    ...(result.subjects ? [] : hintLines(examination.inquiry.case, result, flags)),
  ]
  if (lines.length > 0) print(...lines)
  runNotes(result.run).forEach(note)
}
