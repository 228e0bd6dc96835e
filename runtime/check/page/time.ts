// The page's time passes only when we move it, so a busy machine sees what a quiet one sees.
import { install, type Clock } from '@sinonjs/fake-timers'
import { NETWORK_GLOBAL } from '../../../contract/check'

/** A fixed day, so that a Usage with a date in it is the same in each run. */
const NOW = Date.UTC(2025, 5, 17, 10, 30)
const LOADING_TICK_MILLISECONDS = 10
const FRAME_MILLISECONDS = 16
/** As in a browser. */
const SHORTEST_INTERVAL = 4
/** Timers that each start several more would otherwise never let time pass. */
const MAX_TIMERS = 2000
/** A page that changes in each frame never comes to rest. */
const MAX_FRAMES = 10

const real = {
  setTimeout: setTimeout.bind(globalThis),
  requestAnimationFrame: requestAnimationFrame.bind(globalThis),
}

let clock: Clock
let isLoading = true

export const pause = () => new Promise((resolve) => real.setTimeout(resolve, LOADING_TICK_MILLISECONDS))

/** Until `stopClock`, timers run at their usual pace, since Storybook and loaders wait for them. The date stands still. */
export async function takeOverClock(): Promise<void> {
  clock = install({ now: NOW, toNotFake: ['queueMicrotask'], shouldClearNativeTimers: true })
  const { setInterval: repeat } = globalThis
  // The clock's own count, and the beat of its frames, depend on the time that the page took to load.
  performance.now = () => Date.now() - NOW + LOADING_TICK_MILLISECONDS
  Object.assign(globalThis, {
    requestAnimationFrame: (callback: FrameRequestCallback) =>
      clock.setTimeout(() => callback(performance.now()), FRAME_MILLISECONDS),
    cancelAnimationFrame: clock.clearTimeout,
    setInterval: (callback: () => void, delay: number, ...rest: []) =>
      repeat(callback, Math.max(delay || 0, SHORTEST_INTERVAL), ...rest),
  })
  while ((await pause(), isLoading)) {
    reportingErrors(() => clock.tick(LOADING_TICK_MILLISECONDS))
    clock.setSystemTime(NOW)
  }
}

export function stopClock(): void {
  isLoading = false
}

function reportingErrors(runTimers: () => void): void {
  try {
    runTimers()
  } catch (error) {
    reportError(error)
  }
}

/** Lets all promises run that can. A real timer would take 4 ms for that. */
const nextTask = () =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel()
    port1.onmessage = () => resolve(port1.close())
    port2.postMessage(0)
  })

/** Runs the timers of a span of time, and tells whether there were any. */
async function advance(milliseconds: number): Promise<boolean> {
  let isOver = false
  clock.setTimeout(() => (isOver = true), milliseconds)
  let count = 0
  for (; !isOver && count < MAX_TIMERS; count++) {
    reportingErrors(() => clock.next())
    await nextTask()
  }
  return count > 1
}

/** Smooth scrolling goes by the browser's own clock, so each scroll ends at once. */
export function endScrollsAtOnce(): void {
  for (const owner of [window, Element.prototype])
    for (const name of ['scroll', 'scrollTo', 'scrollBy', 'scrollIntoView'].filter((it) => it in owner)) {
      const apply = (scroll: () => void, self: unknown, [options, ...rest]: unknown[]) =>
        Reflect.apply(scroll, self, [
          options && typeof options === 'object' ? { ...options, behavior: 'instant' } : options,
          ...rest,
        ])
      Reflect.set(owner, name, new Proxy(Reflect.get(owner, name), { apply }))
    }
}

/** Takes each CSS animation to its end, or to its start if it has no end. */
export function endAnimations(): void {
  for (const animation of document.getAnimations()) {
    try {
      animation.finish()
    } catch {
      animation.pause()
      animation.currentTime = 0
    }
  }
}

/** Waits for what no clock of ours drives: requests, observers of the layout and the events of CSS transitions. */
export async function waitForBrowser(): Promise<void> {
  let hasChanged = true
  const observer = new MutationObserver(() => (hasChanged = true))
  observer.observe(document.body, { subtree: true, childList: true, attributes: true, characterData: true })
  for (let frame = 0; hasChanged && frame < MAX_FRAMES; frame++) {
    hasChanged = false
    endAnimations()
    await new Promise(real.requestAnimationFrame)
    await nextTask()
    if (await Reflect.get(globalThis, NETWORK_GLOBAL)()) hasChanged = true
  }
  observer.disconnect()
}

/** Lets some time pass, and all happen that it brings. Short timers come first, as they often start a request. */
export async function letTimePass(milliseconds: number): Promise<void> {
  for (const span of [milliseconds / 10, milliseconds * 0.9]) if (await advance(span)) await waitForBrowser()
}
