import { setTimeout as sleep } from 'node:timers/promises'

/** Runs `check` until it stops throwing. At the deadline, its last error is the test's. */
export async function eventually<T>(
  check: () => T | Promise<T>,
  timeout = Number(process.env.TEST_PATIENCE ?? 60_000),
): Promise<T> {
  const deadline = Date.now() + timeout
  for (;;) {
    try {
      return await check()
    } catch (error) {
      if (Date.now() > deadline) throw error
      await sleep(100)
    }
  }
}
