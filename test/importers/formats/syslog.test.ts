import { expect, test } from 'vitest'
import { OPTIONS } from '../support/exhibits.js'
import { lines, read } from '../support/read.js'

const stamped = (...stamps: string[]) => lines(...stamps.map((stamp) => `${stamp} elm cron[1]: run`))
const days = async (stamps: string[], year = 2023) =>
  (await read(stamped(...stamps.map((stamp) => `${stamp} 12:00:00`)), { year, zone: 'UTC' })).stamps.map((stamp) =>
    stamp?.slice(0, 10),
  )

test('the year and the zone are asked for', async () => {
  await expect(read(stamped('Mar  1 10:00:00'), { zone: 'UTC' })).rejects.toThrow(/no year.*--year/s)
  await expect(read(stamped('Mar  1 10:00:00'), { year: 2024 })).rejects.toThrow(/no zone.*--zone/s)
  await expect(read(stamped('Mar  1 10:00:00'), { year: 24, zone: 'UTC' })).rejects.toThrow(/four digits/)
})

test('a step back of over six months moves the year on, and a smaller one does not', async () => {
  expect(await days(['Dec 30', 'Feb 29', 'Nov  1', 'Jun  1'])).toEqual([
    '2023-12-30',
    '2024-02-29',
    '2024-11-01',
    '2024-06-01',
  ])
})

test('a late line at New Year does not skip a year', async () => {
  expect(await days(['Dec 31', 'Jan  1', 'Dec 31', 'Jan  1'])).toEqual([
    '2023-12-31',
    '2024-01-01',
    '2023-12-31',
    '2024-01-01',
  ])
})

test('a log that runs backward counts its years backward', async () => {
  expect(await days(['Mar  1', 'Feb  1', 'Jan  5', 'Oct  1'])).toEqual([
    '2023-03-01',
    '2023-02-01',
    '2023-01-05',
    '2022-10-01',
  ])
})

test('29 February shows a wrong year', async () => {
  expect((await read(stamped('Feb 29 10:00:00'), { year: 2023, zone: 'UTC' })).rejections).toEqual([
    '1: 2023 has no 29 February; check --year',
  ])
})

test.for([
  ['Mar  1 10:00:00 elm sudo: ann : TTY=pts/0', { host: 'elm', program: 'sudo', message: 'ann : TTY=pts/0' }],
  ['Mar 01 10:00:00 kernel: [1.5] up', { program: 'kernel', message: '[1.5] up' }],
  ['Mar  1 10:00:00 2001:db8::1 a/b[7]: x', { host: '2001:db8::1', program: 'a/b', pid: '7', message: 'x' }],
  ['Mar  1 10:00:00 elm auth.info sshd[7]: x', { host: 'elm', program: 'sshd', pid: '7', message: 'x' }],
  ['Mar  1 2024 10:00:00 elm -- MARK --', { host: 'elm', message: '-- MARK --' }],
  ['\0\0\0Mar  1 10:00:00 elm a: x\ry', { host: 'elm', program: 'a', message: 'x\ry' }],
  ['Mar\u00a0\u00a01\u00a010:00:00\u00a0elm\u00a0a:\u00a0x', { host: 'elm', program: 'a', message: 'x' }],
  ['\u001b[32mMar  1 10:00:00 elm a: x\u001b[0m', { host: 'elm', program: 'a', message: 'x' }],
] as const)('reads %j', async ([line, fields]) => {
  const result = await read(`${line}\n`, OPTIONS)
  expect([result.stamps, result.fields]).toEqual([['2024-03-01T10:00:00Z'], [fields]])
})

test('repeat lines are tied to the message of their own host', async () => {
  const { accepted } = await read(
    lines(
      'Mar  1 10:00:00 elm sshd[1]: Failed',
      'Mar  1 10:00:01 oak cron[2]: run',
      'Mar  1 10:00:02 elm last message repeated 2 times',
      'Mar  1 10:00:03 elm last message repeated 4 times',
      'Mar  1 10:00:04 oak cron[2]: message repeated 3 times: [ run]',
    ),
    OPTIONS,
  )
  expect(
    accepted.slice(2).map(({ repeats, fields }) => [repeats, fields.pid, fields.message, fields.repeat_of]),
  ).toEqual([
    [2, '1', 'Failed', '1'],
    [4, '1', 'Failed', '1'],
    [3, '2', 'run', '2'],
  ])
})

test('an indented line continues a message; a damaged one is rejected, and nothing is tied across it', async () => {
  const result = await read(
    lines(
      'Mar  1 10:00:00 elm a[1]: one',
      '\ttwo',
      '-- Boot 12 --',
      '0:01 elm b[2]: torn',
      'Mar  1 10:00:02 elm last message repeated 2 times',
    ),
    OPTIONS,
  )
  expect(result.fields.map(({ message }) => message)).toEqual(['one\n\ttwo', 'last message repeated 2 times'])
  expect(result.records.map(({ kind, line }) => `${line} ${kind}`)).toEqual(['1 accepted', '4 rejected', '5 accepted'])
})

test('stamps within one minute keep their own seconds, fractions and zones', async () => {
  const rests = ['07.5Z', '09Z', '08.25Z', '08.25+01:00', '60+01:00', '61+01:00']
  const { stamps, widths, rejections } = await read(stamped(...rests.map((rest) => `2024-03-01T10:00:${rest}`)))
  expect(stamps.map((stamp) => stamp?.slice(11))).toEqual([
    '10:00:07.5Z',
    '10:00:09Z',
    '10:00:08.25Z',
    '09:00:08.25Z',
    '09:00:59Z',
  ])
  expect([widths.slice(0, 3), rejections.length]).toEqual([[10n ** 8n, 10n ** 9n, 10n ** 7n], 1])
})

test.for([
  'elm /usr/sbin/sshd[7]: Accepted',
  'elm sshd[7]: [ID 800047 auth.info] Accepted',
  '<auth.info> elm sshd[7]: Accepted',
])('"%s" is an ordinary line of sshd', async (rest) => {
  const { records } = await read(lines(`Mar  1 10:00:00 ${rest}`), { year: 2024, zone: 'UTC' })
  expect(records[0].fields).toEqual({ host: 'elm', program: 'sshd', pid: '7', message: 'Accepted' })
})

test('an abbreviation with several meanings is read in the zone that is given, and never guessed', async () => {
  const log = stamped('Fri 2024-03-01 04:00:00 CST')
  await expect(read(log)).rejects.toThrow(/CST does not name one time zone.*--zone/s)
  expect((await read(log, { zone: 'America/Chicago' })).stamps).toEqual(['2024-03-01T10:00:00Z'])
  const jakarta = await read(stamped('Fri 2024-03-01 17:00:00 WIB'), { zone: 'Asia/Jakarta' })
  expect(jakarta.stamps).toEqual(['2024-03-01T10:00:00Z'])
})

test('a record that is quoted within a message of the journal is no record', async () => {
  const head = 'Mar 01 10:00:00 elm ann[7]: '
  const quoted = `${' '.repeat(head.length)}Mar 01 10:00:01 elm sshd[412]: Accepted password for ben`
  const { fields } = await read(lines(`${head}hello`, quoted, ' Mar 01 10:00:02 elm cron[1]: run'), OPTIONS)
  expect(fields).toMatchObject([{ program: 'ann', message: `hello\n${quoted}` }, { program: 'cron' }])
})
