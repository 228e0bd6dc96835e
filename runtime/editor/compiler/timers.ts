/** The browser's timers for one text of an edit. They end with any of `signals`, or each key would start one more interval. */
export function timersUntil(...signals: AbortSignal[]) {
  const hasEnded = () => signals.some((it) => it.aborted)
  const until =
    (start: (run: () => void, delay?: number) => unknown) =>
    (callback: (...values: unknown[]) => void, delay?: number, ...values: unknown[]) => {
      const timer = start(() => (hasEnded() ? clearInterval(timer as number) : callback(...values)), delay)
      return timer
    }
  return {
    setTimeout: until(setTimeout),
    setInterval: until(setInterval),
    requestAnimationFrame: (callback: FrameRequestCallback) =>
      requestAnimationFrame((time) => hasEnded() || callback(time)),
  }
}
