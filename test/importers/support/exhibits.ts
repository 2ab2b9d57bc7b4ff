import { evtxChunk, evtxFile, ippMessage, number, usnRecord } from './binary-files.js'
import { lines } from './read.js'

export const OPTIONS = { year: 2024, zone: 'UTC' }

interface Exhibit {
  format: string
  content: string | Buffer
  /** Of every record. */
  stamps: (string | null)[]
  /** Of the first record, in part. */
  fields: Record<string, string>
}

const TEN = '2024-03-01T10:00:00Z'
const LATER = '2024-03-01T10:00:05Z'
const SSHD = { host: 'elm', program: 'sshd', pid: '412', message: 'Accepted password for zoë' }
const LOGON = {
  event_id: '4624',
  record_id: '1',
  channel: 'Security',
  computer: 'WS-ELM',
  TargetUserName: 'zoë',
  TargetLogonId: '0x5a1f0',
  LogonType: '2',
}
const CREATED = {
  usn: '0',
  name: 'zoë.txt',
  entry: '70',
  sequence: '2',
  parent_entry: '5',
  parent_sequence: '5',
  reasons: 'DataExtend|FileCreate|Close',
  attributes: 'Archive',
}
const FILE = { path: 'C:/zoë.txt', name: 'zoë.txt', entry: '70', attribute: 'file_name', in_use: 'false', size: '12' }

export const eventXml = (id: number, time = '2024-03-01T10:00:00.000000100Z', user = 'zoë') =>
  `<Event xmlns='http://schemas.microsoft.com/win/2004/08/events/event'><System><EventID>4624</EventID><TimeCreated SystemTime='${time}'/><EventRecordID>${id}</EventRecordID><Channel>Security</Channel><Computer>WS-ELM</Computer></System><EventData><Data Name='TargetUserName'>${user}</Data><Data Name='TargetLogonId'>0x000000000005A1F0</Data><Data Name='LogonType'>2</Data></EventData></Event>`

const json = (...objects: object[]) => lines(...objects.map((object) => JSON.stringify(object)))
const csvCell = (text: string) => `"${text.replaceAll('"', '""')}"`
const journalEntry = {
  __REALTIME_TIMESTAMP: '1709287200000001',
  _HOSTNAME: 'elm',
  SYSLOG_IDENTIFIER: 'sshd',
  _PID: '412',
}
const journalLines = lines(...Object.entries(journalEntry).map((pair) => pair.join('=')))
const trailEvent = {
  eventTime: TEN,
  eventSource: 's3.amazonaws.com',
  eventName: 'GetObject',
  userIdentity: { userName: 'zoë' },
}
const trailFields = { eventName: 'GetObject', 'userIdentity.userName': 'zoë' }
const payload = {
  EventData: {
    Data: [
      ['TargetUserName', 'zoë'],
      ['TargetLogonId', '0x5A1F0'],
      ['LogonType', '2'],
    ].map(([name, text]) => ({ '@Name': name, '#text': text })),
  },
}

/** One small exhibit of every kind that is read. */
export const EXHIBITS: Record<string, Exhibit> = {
  'an event table': {
    format: 'event-table',
    content: lines('time,event', `${TEN},greet(zoë, 2)`, ',lock', `${LATER},"move(1, 2)"`),
    stamps: [TEN, null, LATER],
    fields: { event: 'greet(zoë, 2)' },
  },
  'traditional syslog': {
    format: 'syslog',
    content: lines(
      'Mar  1 10:00:00 elm sshd[412]: Accepted password for zoë',
      'Mar  1 10:00:05 elm last message repeated 2 times',
    ),
    stamps: [TEN, LATER],
    fields: SSHD,
  },
  'syslog with ISO stamps': {
    format: 'syslog',
    content: lines('2024-03-01T11:00:00.25+01:00 elm sshd[412]: Accepted password for zoë'),
    stamps: ['2024-03-01T10:00:00.25Z'],
    fields: SSHD,
  },
  'journalctl -o short-full': {
    format: 'syslog',
    content: lines(
      'Fri 2024-03-01 11:00:00 CET elm sshd[412]: Accepted password for zoë',
      '-- Boot 0123456789abcdef0123456789abcdef --',
      'Fri 2024-03-01 13:00:05 +03 elm kernel: Linux version 6.1',
    ),
    stamps: [TEN, LATER],
    fields: SSHD,
  },
  'journalctl -o short-unix': {
    format: 'syslog',
    content: lines('1709287200.000001 elm sshd[412]: Accepted password for zoë', '1709287205.000000 elm kernel: up'),
    stamps: ['2024-03-01T10:00:00.000001Z', LATER],
    fields: SSHD,
  },
  'RFC 5424': {
    format: 'syslog',
    content: lines(`<38>1 ${TEN} elm sshd 412 - [a b="\\]"][c] Accepted password for zoë`, '<38>1 - - - - - -'),
    stamps: [TEN, null],
    fields: { ...SSHD, facility: '4', severity: '6', structured_data: '[a b="\\]"][c]' },
  },
  'journald as JSON': {
    format: 'journald',
    content: json({ ...journalEntry, MESSAGE: [...Buffer.from(SSHD.message)] }),
    stamps: ['2024-03-01T10:00:00.000001Z'],
    fields: SSHD,
  },
  'a journald export': {
    format: 'journald',
    content: `${journalLines}MESSAGE=${SSHD.message}\n\n`,
    stamps: ['2024-03-01T10:00:00.000001Z'],
    fields: SSHD,
  },
  'a journald export with a binary field': {
    format: 'journald',
    content: Buffer.concat([
      Buffer.from(`${journalLines}MESSAGE\n`),
      number(8, 200),
      Buffer.from(`a\n\n${'b'.repeat(197)}\n\n${journalLines}`),
    ]),
    stamps: ['2024-03-01T10:00:00.000001Z', '2024-03-01T10:00:00.000001Z'],
    fields: { message: `a\n\n${'b'.repeat(197)}` },
  },
  auditd: {
    format: 'auditd',
    content: lines(
      `node=elm type=USER_START msg=audit(1709287200.250:77): pid=412 uid=0 msg='op=PAM:session_open pid=9 acct=7A6FC3AB exe="/usr/sbin/sshd" res=success'\u001dUID="root"`,
      '----',
      'type=CWD msg=audit(03/13/2024 10:00:05.000:78) : cwd=/zoë',
    ),
    stamps: ['2024-03-01T10:00:00.25Z', '2024-03-13T10:00:05Z'],
    fields: {
      host: 'elm',
      type: 'USER_START',
      serial: '77',
      pid: '412',
      program: 'sshd',
      op: 'PAM:session_open',
      acct: 'zoë',
      res: 'success',
      UID: 'root',
    },
  },
  evtx: {
    format: 'evtx',
    content: evtxFile(evtxChunk([1, 2])),
    stamps: ['2024-03-01T10:00:00.0000001Z', '2024-03-01T10:00:00.0000002Z'],
    fields: LOGON,
  },
  'event XML': {
    format: 'winevt-xml',
    content: lines('<?xml version="1.0"?>', '<Events>', eventXml(1), `<!-- ${eventXml(2)} -->`, '</Events>'),
    stamps: ['2024-03-01T10:00:00.0000001Z'],
    fields: LOGON,
  },
  EvtxECmd: {
    format: 'evtxecmd',
    content: lines(
      'RecordNumber,EventRecordId,TimeCreated,EventId,Provider,Channel,Computer,Payload',
      `1,1,2024-03-01 10:00:00.0000001,4624,Auditing,Security,WS-ELM,${csvCell(JSON.stringify(payload))}`,
    ),
    stamps: ['2024-03-01T10:00:00.0000001Z'],
    fields: LOGON,
  },
  Hayabusa: {
    format: 'hayabusa',
    content: lines(
      'Timestamp,RuleTitle,Computer,Channel,EventID,RecordID,Details',
      '2024-03-01 19:00:00.000 +09:00,Logon,WS-ELM,Sec,4624,1,Type: 2 - INTERACTIVE ¦ TgtUser: zoë ¦ LID: 0x5a1f0',
    ),
    stamps: [TEN],
    fields: LOGON,
  },
  'a USN journal': {
    format: 'usn',
    content: Buffer.concat([usnRecord({ name: 'zoë.txt', reasons: 0x80000102 }), usnRecord({ usn: 80, version: 3 })]),
    stamps: ['2024-03-01T10:00:00.0000007Z', '2024-03-01T10:00:00.0000007Z'],
    fields: CREATED,
  },
  "MFTECmd's journal": {
    format: 'mftecmd',
    content: lines(
      'Name,EntryNumber,SequenceNumber,ParentEntryNumber,ParentSequenceNumber,UpdateSequenceNumber,UpdateTimestamp,UpdateReasons,FileAttributes',
      'zoë.txt,70,2,5,5,0,2024-03-01 10:00:00.0000007,DataExtend|FileCreate|Close,Archive',
    ),
    stamps: ['2024-03-01T10:00:00.0000007Z'],
    fields: CREATED,
  },
  "MFTECmd's listing": {
    format: 'mftecmd',
    content: lines(
      'EntryNumber,SequenceNumber,InUse,ParentPath,FileName,Created0x10,Created0x30,LastModified0x10,LastModified0x30,LastRecordChange0x10,LastRecordChange0x30,LastAccess0x10,LastAccess0x30',
      '70,2,True,.,zoë.txt,2024-03-01 10:00:00,2024-03-01 10:00:01,2024-03-01 10:00:02,,2024-03-01 10:00:03,,2024-03-01 10:00:04,',
    ),
    stamps: [TEN],
    fields: { path: '.\\zoë.txt', entry: '70', in_use: 'true' },
  },
  'a bodyfile': {
    format: 'bodyfile',
    content: lines(
      '0|C:/zoë.txt ($FILE_NAME) (deleted)|70-48-2|r/rrwxrwxrwx|0|0|12|1709287203|1709287201|1709287202.5|1709287200',
      '0|/a|b|9|d/d---------|0|0|0|0|0|0|0',
    ),
    stamps: [TEN, null],
    fields: FILE,
  },
  'mactime as CSV': {
    format: 'mactime',
    content: lines(
      'Date,Size,Type,Mode,UID,GID,Meta,File Name',
      'Fri Mar 01 2024 10:00:00,12,m..b,r/rrwxrwxrwx,0,0,70-48-2,"C:/zoë.txt ($FILE_NAME) (deleted)"',
      'Xxx Xxx 00 0000 00:00:00,0,...b,d/d---,0,0,9,"/a"',
    ),
    stamps: [TEN, null],
    fields: FILE,
  },
  'mactime in columns': {
    format: 'mactime',
    content: lines(
      'Fri Mar 01 2024 10:00:00       12 m..b r/rrwxrwxrwx 0        0        70-48-2  C:/zoë.txt ($FILE_NAME) (deleted)',
      '                                0 .a.. d/d--------- 0        0        9        /a',
    ),
    stamps: [TEN, TEN],
    fields: FILE,
  },
  l2tcsv: {
    format: 'l2tcsv',
    content: lines(
      'date,time,timezone,MACB,source,host,desc,format,extra',
      '03/01/2024,11:00:00,CET,M...,LOG,elm,[sshd  pid: 412] Accepted password for zoë,text/syslog,sha256_hash: 00',
    ),
    stamps: [TEN],
    fields: SSHD,
  },
  "Plaso's dynamic CSV": {
    format: 'plaso-dynamic',
    content: lines(
      'datetime,timestamp_desc,source,source_long,message,parser',
      '2024-03-01T10:00:00+00:00,Written,LOG,SSH log,Successful login of user: zoëfrom 192.0.2.1:5022using authentication method: passwordssh pid: 412,text/syslog',
    ),
    stamps: [TEN],
    fields: { program: 'sshd', pid: '412', message: 'Accepted password for zoë from 192.0.2.1 port 5022 ssh2' },
  },
  "Plaso's JSON lines": {
    format: 'plaso-json',
    content: json({
      data_type: 'syslog:line',
      timestamp: 1709287200000000,
      timestamp_desc: 'Written',
      hostname: 'elm',
      reporter: 'sshd',
      pid: 412,
      body: SSHD.message,
      message: 'Plaso says so',
    }),
    stamps: [TEN],
    fields: SSHD,
  },
  'Timesketch CSV': {
    format: 'timesketch',
    content: lines(
      'message,datetime,timestamp_desc,xml_string',
      `Logon,${TEN},Written,${csvCell(eventXml(1).replaceAll('><', '>\n<'))}`,
    ),
    stamps: [TEN],
    fields: LOGON,
  },
  'Timesketch JSONL': {
    format: 'timesketch',
    content: json({ message: 'zoë left', datetime: TEN, timestamp: 1, timestamp_desc: 'Written' }),
    stamps: [TEN],
    fields: { message: 'zoë left' },
  },
  'an access log': {
    format: 'apache',
    content: lines(
      'example.org:443 192.0.2.1 - zoë b [01/Mar/2024:03:00:00 -0700] "GET /a?q="x\\" 200 1 HTTP/1.1" 404 - "-" "Agent \\"1\\"" 0.25',
      '192.0.2.1 - - [01/Mar/2024:10:00:05 +0000] "-" 408 0',
    ),
    stamps: [TEN, LATER],
    fields: {
      virtual_host: 'example.org:443',
      host: '192.0.2.1',
      user: 'zoë b',
      method: 'GET',
      status: '404',
      user_agent: 'Agent \\"1\\"',
      extra: '0.25',
    },
  },
  'Zeek TSV': {
    format: 'zeek',
    content: lines(
      '#separator \\x09',
      '#path\thttp',
      '#fields\tts\tid.orig_h\tusername\turi',
      '1709287200.250000\t192.0.2.1\tzo\\xc3\\xab\t-',
      '#close\t2024',
    ),
    stamps: ['2024-03-01T10:00:00.25Z'],
    fields: { _path: 'http', 'id.orig_h': '192.0.2.1', username: 'zoë' },
  },
  'Zeek JSON': {
    format: 'zeek',
    content: json({ ts: 1709287200.25, 'id.orig_h': '192.0.2.1', username: 'zoë' }),
    stamps: ['2024-03-01T10:00:00.25Z'],
    fields: { 'id.orig_h': '192.0.2.1', username: 'zoë' },
  },
  'CloudTrail files, joined': {
    format: 'cloudtrail',
    content: JSON.stringify({ Records: [trailEvent] }).repeat(2),
    stamps: [TEN, TEN],
    fields: trailFields,
  },
  "CloudTrail's LookupEvents": {
    format: 'cloudtrail',
    content: JSON.stringify(
      {
        Events: [
          {
            EventName: 'GetObject',
            EventSource: 's3',
            EventTime: 1709287200,
            CloudTrailEvent: JSON.stringify(trailEvent),
          },
        ],
        NextToken: 'x',
      },
      null,
      2,
    ),
    stamps: [TEN],
    fields: trailFields,
  },
  "CUPS's access_log": {
    format: 'cups',
    content: lines(
      'localhost - zoë [01/Mar/2024:10:00:00 +0000] "POST /printers/Hall HTTP/1.1" 200 317 Create-Job successful-ok',
    ),
    stamps: [TEN],
    fields: { log: 'access', user: 'zoë', printer: 'Hall', operation: 'Create-Job', ipp_status: 'successful-ok' },
  },
  "CUPS's page_log": {
    format: 'cups',
    content: lines('Hall zoë 7 [01/Mar/2024:10:00:00 +0000] total 3 - localhost Annual report A4 one-sided'),
    stamps: [TEN],
    fields: { log: 'page', printer: 'Hall', user: 'zoë', job: '7', page: 'total', copies: '3', title: 'Annual report' },
  },
  "CUPS's error_log": {
    format: 'cups',
    content: lines('I [01/Mar/2024:10:00:00 +0000] [Job 7] Queued on "Hall" by "zoë".'),
    stamps: [TEN],
    fields: { log: 'error', level: 'I', job: '7', message: 'Queued on "Hall" by "zoë".' },
  },
  'a CUPS control file': {
    format: 'cups',
    content: ippMessage([
      [0x21, 'job-id', 7],
      [0x34, 'media-col', ''],
      [0x4a, '', 'media-type'],
      [0x44, '', 'plain'],
      [0x37, '', ''],
      [0x42, 'job-originating-user-name', 'zoë'],
      [0x23, 'job-state', 9],
      [0x21, 'time-at-creation', 1709287200],
      [0x13, 'time-at-processing', ''],
    ]),
    stamps: [TEN],
    fields: { log: 'job', job: '7', user: 'zoë', state: 'completed' },
  },
  XES: {
    format: 'xes',
    content: lines(
      '<?xml version="1.0" encoding="UTF-8"?>',
      '<log xes.version="1.0"><global scope="event"><string key="concept:name" value="none"/></global>',
      '<trace><string key="concept:name" value="claim 7"/>',
      `<event><string key="concept:name" value="pay zoë"><string key="concept:name" value="inner"/></string><date key="time:timestamp" value="${TEN}"/></event>`,
      '<event/></trace></log>',
    ),
    stamps: [TEN, null],
    fields: { case: 'claim 7', event: 'pay zoë' },
  },
  'any CSV': {
    format: 'csv',
    content: lines('Door,Timestamp,Badge', `side,${TEN},zoë`),
    stamps: [TEN],
    fields: { Door: 'side', Badge: 'zoë' },
  },
  'any JSONL': {
    format: 'jsonl',
    content: '{"time":1709287200000000001,"who":{"name":"zoë"}}\n',
    stamps: ['2024-03-01T10:00:00.000000001Z'],
    fields: { 'who.name': 'zoë' },
  },
}
