import { dirname, isAbsolute, relative } from 'node:path'
import { inputError, type Source } from '../base/diagnostic.js'
import { abandonable } from '../base/interruption.js'
import { readCaseFile } from '../case/file/case-file.js'
import { type Examiner, examinerSchema } from '../case/file/examiner.js'
import { type CaseFile, logFilesOf, type WrittenForm } from '../case/file/written-case.js'
import { readYaml } from '../case/yaml/reader.js'
import type { Machine } from '../machine/machine.js'
import { Errors } from './errors.js'
import { type Inputs, pathFrom } from './inputs.js'
import { loadMachine } from './machine-files.js'
import type { OpenOptions } from './opened-case.js'
import { isSchemaText } from './path-kind.js'

/** All of a case that can be had without a database. */
interface CaseFiles {
  readonly file: CaseFile
  readonly machine: Machine
  readonly examiner: Examiner | undefined
}

/** Reads a case and the files that it names, and hashes its logs. Throws all that is wrong with any of them. */
export async function readCaseFiles(
  inputs: Inputs,
  path: string,
  { signal, log, checkpoint, onCaseFile }: OpenOptions,
): Promise<CaseFiles> {
  const errors = new Errors()
  const attempt = <Result>(step: () => Result): Promise<Result | undefined> =>
    errors.of(() => abandonable(checkpoint, step))
  const source = inputs.read('case', path)
  const file = await attempt(() => withLog(readCaseFile(source), log))
  if (!file && isSchemaText(source.text)) {
    throw inputError('this is an evidence schema, and a case or a log is needed', {
      at: { file: path },
      fix: 'name it in a case file, as the `schema:` of a log',
    })
  }
  if (!file) {
    await attempt(() => checkMachineAlone(inputs, source))
    throw errors.all()
  }
  onCaseFile?.(file)
  const machine = await attempt(() => loadMachine(inputs, { ...file.machine, from: source }, file.constants))
  const examiner = await errors.of(() => readExaminer(inputs, file))
  for (const { name, at } of logFilesOf(file).values()) {
    await errors.of(() => inputs.exhibit(pathFrom(path, name), at, signal))
  }
  if (!machine || errors.any) throw errors.all()
  return { file, machine, examiner }
}

function withLog(file: CaseFile, log: string | undefined): CaseFile {
  if (log === undefined) return file
  const named = new Set([...logFilesOf(file).values()].map(({ name }) => name))
  if (named.size !== 1) {
    const message = `a template must name one log file, and this case names ${named.size}`
    throw inputError(message, { at: { file: file.source.file } })
  }
  const name = isAbsolute(log) ? log : relative(dirname(file.source.file), log)
  const renamed = <Statement extends { readonly form: WrittenForm }>(statement: Statement): Statement => {
    const { form } = statement
    if (form.kind !== 'log' || form.records.kind !== 'file') return statement
    return { ...statement, form: { ...form, records: { ...form.records, name } } }
  }
  return { ...file, evidence: file.evidence.map(renamed), hypotheses: file.hypotheses.map(renamed) }
}

/** A case that cannot be read may still plainly name its machine. Constants could change its errors, so none may be set. */
function checkMachineAlone(inputs: Inputs, source: Source): void {
  const name = /^machine:[ \t]+([\w./-]+\.fsm)[ \t]*(#.*)?$/m.exec(source.text)?.[1]
  if (name === undefined || /^constants\b/m.test(source.text) || !inputs.exists(pathFrom(source.file, name))) return
  loadMachine(inputs, { name, from: source })
}

function readExaminer(inputs: Inputs, { examiner, source }: CaseFile): Examiner | undefined {
  if (examiner?.kind !== 'file') return examiner?.fields
  return readYaml(inputs.read('examiner', pathFrom(source.file, examiner.name), examiner.at), examinerSchema).value
}
