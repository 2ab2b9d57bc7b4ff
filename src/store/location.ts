import { accessSync, constants, statSync } from 'node:fs'

/** In place of a path: a private database, which spills to an unnamed temporary file and is gone once closed. */
export const IN_MEMORY = ':memory:'

/** Whether a file or folder may be written. The superuser, too, is held to one that is marked read-only. */
export function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK)
    return (statSync(path).mode & 0o222) !== 0
  } catch {
    return false
  }
}
