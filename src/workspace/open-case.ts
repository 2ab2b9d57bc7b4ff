import { supervised } from '../base/checkpoint.js'
import { inputError } from '../base/diagnostic.js'
import { abandonable } from '../base/interruption.js'
import { bindCase } from '../case/bind.js'
import type { Notice } from '../case/case.js'
import { logFilesOf } from '../case/file/written-case.js'
import type { LogContents } from '../case/logs/log-contents.js'
import { tableContents, tableNotices } from '../case/logs/table-log.js'
import { IN_MEMORY } from '../store/location.js'
import { PENDING_RECORDS, readSchemaLog, type SchemaLog, withSchemaLogs } from '../subjects/schema-logs.js'
import { readBareLog } from './bare-log.js'
import { readCaseFiles } from './case-files.js'
import { type InputFile, Inputs } from './inputs.js'
import type { OpenCase, OpenOptions } from './opened-case.js'
import { kindOfPath } from './path-kind.js'
import { placeDatabase } from './placement.js'
import { loadSchemas } from './schema-files.js'
import { importOptionsOf, requestFor, Workspace } from './workspace.js'

type BoundCase = Pick<OpenCase, 'case' | 'splits' | 'logs' | 'schemas' | 'file' | 'examiner'>

/** From the path of a case file or a bare log to a case whose text and records are stored. Close it when done. */
export async function openCase(path: string, options: OpenOptions = {}): Promise<OpenCase> {
  const inputs = new Inputs(options.files)
  const isCase = isCaseFile(inputs, path)
  const placement = placeDatabase(isCase ? path : undefined, options.db)
  const workspace = new Workspace(inputs, placement, options)
  return workspace.orAbandon(async () => {
    const store = placement.path === IN_MEMORY ? undefined : await workspace.openStore()
    const bound = await (isCase ? bindCaseFile : bindBareLog)(workspace, path, options)
    const { exhibits, notes } = workspace
    const basis = workspace.basisOf(bound.case)
    return {
      ...bound,
      case: { ...bound.case, warnings: [...inputs.warnings, ...bound.case.warnings] },
      inputs: inputs.files(),
      texts: inputs.texts(),
      exhibits,
      store,
      notes,
      recordRun: (run) => store?.recordRun(basis, run),
      close: () => workspace.close(),
    }
  })
}

/** The files that a case or a bare log needs, with their hashes. Nothing is imported or written. */
export async function listInputs(
  path: string,
  options: Pick<OpenOptions, 'files' | 'signal' | 'log'> = {},
): Promise<InputFile[]> {
  const inputs = new Inputs(options.files)
  if (isCaseFile(inputs, path)) loadSchemas(inputs, (await readCaseFiles(inputs, path, options)).file)
  else await inputs.exhibit(path, undefined, options.signal)
  return inputs.files()
}

function isCaseFile(inputs: Inputs, path: string): boolean {
  const kind = kindOfPath(inputs, path)
  if (kind !== 'machine') return kind === 'case'
  throw inputError('this is a machine, and a case or a log is needed', {
    at: { file: path },
    fix: 'name it in a case file, as `machine:`; `retrodict new DIR` writes one to start from',
  })
}

async function bindCaseFile(workspace: Workspace, path: string, options: OpenOptions): Promise<BoundCase> {
  const { file, machine: named, examiner } = await readCaseFiles(workspace.inputs, path, options)
  const { machine = named, checkpoint } = options
  const contents = new Map<string, LogContents>()
  const schemas = loadSchemas(workspace.inputs, file)
  const schemaLogs = new Map<string, SchemaLog>()
  const notices: Notice[] = []
  for (const [id, log] of logFilesOf(file)) {
    const exhibit = await workspace.importExhibit(requestFor(file, log, options))
    const schema = schemas.get(id)
    supervised(checkpoint, () => {
      contents.set(id, schema ? PENDING_RECORDS : tableContents(exhibit, log))
      if (schema) schemaLogs.set(id, readSchemaLog(schema, machine, exhibit, log))
      else notices.push(...tableNotices(exhibit, id))
    })
  }
  return abandonable(checkpoint, () => {
    const bound = bindCase(file, machine, contents)
    const noticed = { ...bound, notices: [...notices, ...bound.notices] }
    return { ...withSchemaLogs(noticed, file, schemaLogs), file, examiner }
  })
}

async function bindBareLog(workspace: Workspace, path: string, options: OpenOptions): Promise<BoundCase> {
  if (options.log !== undefined) throw inputError('a template must be a case file', { at: { file: path } })
  const exhibit = await workspace.importExhibit({ path, options: importOptionsOf(options) })
  const read = supervised(options.checkpoint, () => readBareLog(workspace.inputs, exhibit))
  return { ...read, file: null, examiner: undefined }
}
