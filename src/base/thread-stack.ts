/** The stack of a thread that searches. Operations on diagrams recurse once for each bit of a state. */
export const STACK_MEGABYTES = 256
