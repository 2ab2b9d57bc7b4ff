import { join } from 'node:path'
import { type ExaminationOptions, examine } from '../../src/analysis/examination.js'
import { examineGaps } from '../../src/gaps/examine-gaps.js'
import type { GapReport } from '../../src/gaps/findings.js'
import { scratch } from '../support/environment.js'

export const IN_MEMORY: ExaminationOptions = { db: ':memory:', threads: 1 }

export const gapsAt = (path: string, options: ExaminationOptions = {}) =>
  examine(path, { ...IN_MEMORY, ...options }, examineGaps)

/** The gaps of the first of these files. */
export const gapsIn = (files: Record<string, string>, options: ExaminationOptions = {}) =>
  gapsAt(join(scratch(files), Object.keys(files)[0]), options)

/** Each finding as in `missing accept of 41 at 2,3`. */
export const brief = ({ findings }: GapReport) =>
  findings.map(({ kind, candidates, key, lines }) => `${kind} ${candidates} of ${key} at ${lines}`)

export const noticeKinds = ({ notices }: GapReport) => notices.map(({ kind }) => kind)

const SSHD: Record<string, string> = {
  failed: 'Failed password for ann from 192.0.2.1 port 5000 ssh2',
  accepted: 'Accepted password for ann from 192.0.2.1 port 5000 ssh2',
  opened: 'pam_unix(sshd:session): session opened for user ann(uid=1000) by (uid=0)',
  closed: 'pam_unix(sshd:session): session closed for user ann',
}

/** A syslog that starts at midnight, from lines such as `09:30 41 accepted` or `09:30 41@db Any other message`. */
export function authLog(...lines: string[]) {
  const written = lines.map((line) => {
    const [, time, pid, host = 'web', message] = /^(\d\d:\d\d) (\d+)(?:@(\w+))? (.*)$/.exec(line) ?? []
    return time ? `2024-06-03T${time}:00Z ${host} sshd[${pid}]: ${SSHD[message] ?? message}` : line
  })
  return `${['2024-06-03T00:00:00Z web rsyslogd: started', ...written].join('\n')}\n`
}

/** A Security log from events such as `4624 0x51`, numbered in order unless one ends in its own `#number`. */
export function securityLog(...events: string[]) {
  const written = events.map((event, i) => {
    const [, id, logon, number = i + 1] = /^(\d+)(?: (0x\w+))?(?: #(\d+))?$/.exec(event) ?? []
    const time = new Date(Date.UTC(2024, 5, 3, 8, Number(number))).toISOString()
    const system = `<Provider Name='Auditing'/><EventID>${id}</EventID><TimeCreated SystemTime='${time}'/><EventRecordID>${number}</EventRecordID><Channel>Security</Channel><Computer>WS</Computer>`
    const data = logon ? `<Data Name='TargetLogonId'>${logon}</Data>` : ''
    return `<Event xmlns='http://schemas.microsoft.com/win/2004/08/events/event'><System>${system}</System><EventData>${data}</EventData></Event>`
  })
  return `${written.join('\n')}\n`
}
