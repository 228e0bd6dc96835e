/** The browser's timers for one text of an edit. They end with `signal`, or each key would start one more interval. */
export function timersUntil(signal: AbortSignal) {
  const until =
    (start: (run: () => void, delay?: number) => unknown) =>
    (callback: (...values: unknown[]) => void, delay?: number, ...values: unknown[]) => {
      const timer = start(
        () => (signal.aborted ? clearInterval(timer as number) : callback(...values)),
        delay,
      )
      return timer
    }
  return {
    setTimeout: until(setTimeout),
    setInterval: until(setInterval),
    requestAnimationFrame: (callback: FrameRequestCallback) =>
      requestAnimationFrame((time) => signal.aborted || callback(time)),
  }
}
