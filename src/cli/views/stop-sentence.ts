import { LIMIT_SENTENCES } from '../../analysis/wording.js'
import type { Limit } from '../../engine/budget.js'

/** Why work on a machine, which may have no case, ended early. */
export function stopSentence(limit: Limit): string {
  return limit === 'size' ? 'There are too many states for this.' : LIMIT_SENTENCES[limit]
}
