import { ExitCode } from '../../base/exit-code.js'
import { verifyDatabase } from '../../store/verify-database.js'
import { exitWith, print, printJson } from '../terminal.js'
import { custodyLines } from '../views/custody.js'

export interface CustodyFlags {
  readonly head?: string
  readonly json?: boolean
}

export async function verifyCustody(path: string, { head, json }: CustodyFlags): Promise<void> {
  const verification = await verifyDatabase(path, { head })
  const { discrepancies, entries, exhibits } = verification
  if (discrepancies.length > 0) exitWith(ExitCode.failed)
  if (!json) return print(...custodyLines(verification, head))
  printJson({
    kind: 'database',
    verified: discrepancies.length === 0,
    head: verification.head,
    discrepancies,
    entries: entries.map(({ toolVersion, ...entry }) => ({ ...entry, tool_version: toolVersion })),
    exhibits: exhibits.map(({ name, sha256, onDisk }) => ({ file: name, sha256, on_disk: onDisk })),
  })
}
