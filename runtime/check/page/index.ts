// The entry of the script that `check` puts into each page, before any script of the page's own.
import { PAGE_GLOBAL, type CheckPage } from '../../../contract/check'
import { parts, preview } from './preview'
import { mirrorRandom, takeOverRandom } from './random'
import { runStory } from './run-story'
import { runUsage } from './run-usage'
import { endScrollsAtOnce, pause, takeOverClock } from './time'

const page: CheckPage = {
  async start() {
    while (!preview()) await pause()
    await preview().ready()
    return { hasAddon: !!parts() }
  },
  hasCompiler: () =>
    parts()
      .loadCompiler()
      .then(Boolean, () => false),
  runStory(id, otherRandoms) {
    if (otherRandoms) mirrorRandom()
    return runStory(id)
  },
  runUsage,
}

// The preview is the tab's only frame. A story may have frames of its own.
if (window !== top && parent === top && location.protocol.startsWith('http')) {
  // The page before may have written to them as it left.
  localStorage.clear()
  sessionStorage.clear()
  takeOverClock()
  endScrollsAtOnce()
  takeOverRandom()
  Reflect.set(globalThis, PAGE_GLOBAL, page)
}
