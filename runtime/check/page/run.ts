import type { PreparedStory } from 'storybook/internal/types'
import type { App } from 'vue'
import type { Step } from '../../../contract/check'
import { operator, stayOnPage } from './operate'
import { preview } from './preview'
import { seedRandom } from './random'
import { readPage } from './read-page'
import { endAnimations, letTimePass, stopClock, waitForBrowser } from './time'

const FIRST_MILLISECONDS = 2000
const STEP_MILLISECONDS = 1000

export interface Run {
  /** Whether the loaders and `beforeEach` hooks of the story and its meta are left out. Those of the preview always run. */
  skipsOwnHooks?: boolean
  /** Changes the story before Storybook renders it. */
  prepare?(story: PreparedStory): void
  beforeMount?(app: App): void
  beforeTimers?(): Promise<void>
  /** Runs when the page has come to rest for the first time. */
  afterFirstStep?(): void | Promise<void>
}

let error: Step['error']
let isOperating = false

function noteError(thrown: unknown, isUncaught = false): void {
  // A click may ask for a microphone or the clipboard. The browser refuses, at a time that no clock of ours decides.
  if (isOperating && thrown instanceof DOMException) return
  const { name, message, title, description } = Object(thrown)
  const text = message ? [name, message].filter(Boolean).join(': ') : (title ?? description ?? String(thrown))
  if (!error || (error.isUncaught && !isUncaught)) error = { message: text, isUncaught }
}

/** Has Storybook show a story, operates it, and reads the page after each step. */
export async function run(id: string, hooks: Run): Promise<Step[]> {
  addEventListener('error', (event) => event.error && noteError(event.error, true))
  addEventListener('unhandledrejection', ({ reason }) => noteError(reason, true))
  // Vite gives up a whole module if its stylesheet imports a web font that is out of reach, as in a job with no network.
  addEventListener('vite:preloadError', (event) => {
    if (String(Object(event).payload).includes('Unable to preload CSS')) event.preventDefault()
  })
  stayOnPage()
  await mount(id, hooks)

  const steps: Step[] = []
  const operateNext = operator()
  for (let when: string | undefined = 'at first'; when;) {
    await waitForBrowser()
    if (steps.length === 0) await hooks.beforeTimers?.()
    await letTimePass(steps.length === 0 ? FIRST_MILLISECONDS : STEP_MILLISECONDS)
    endAnimations()
    if (steps.length === 0) await hooks.afterFirstStep?.()
    const { nodes, elements } = readPage()
    steps.push({ when, nodes, error })
    if (steps[0]!.error?.isUncaught === false) break
    error = undefined
    isOperating = true
    seedRandom(steps.length + 1)
    when = operateNext(elements)
  }
  return steps
}

/** Resolves when Vue has mounted the story, or Storybook has given up. */
function mount(id: string, hooks: Run): Promise<void> {
  const { channel, storyStoreValue: store } = preview()
  const { storyFromCSFFile } = store
  store.storyFromCSFFile = ({ storyId, csfFile }) => {
    if (storyId !== id) return storyFromCSFFile.call(store, { storyId, csfFile })
    if (hooks.skipsOwnHooks)
      for (const fields of [csfFile.meta, csfFile.stories[id] ?? {}])
        Object.assign(fields, { loaders: [], beforeEach: [] })
    const story = { ...storyFromCSFFile.call(store, { storyId, csfFile }), applyAfterEach: async () => {} }
    story.playFunction = story.usesMount ? playUntilMount(story.playFunction!) : undefined
    hooks.prepare?.(story)
    return story
  }

  return new Promise((resolve) => {
    const giveUp = (thrown: unknown) => (noteError(thrown), resolve(stopClock()))
    for (const event of ['storyThrewException', 'storyErrored', 'playFunctionThrewException'])
      channel.on(event, giveUp)
    // Storybook tells only the page why a story's file did not load.
    channel.on('storyMissing', () =>
      giveUp(document.getElementById('error-message')?.textContent || 'It is missing.'),
    )

    Reflect.get(globalThis, 'PLUGINS_SETUP_FUNCTIONS').add((app: App) => {
      const mountApp = app.mount
      app.mount = (...parameters) => {
        app.config.errorHandler = (thrown) => noteError(thrown)
        stopClock()
        seedRandom(1)
        hooks.beforeMount?.(app)
        const root = mountApp(...parameters)
        resolve()
        return root
      }
    })
    seedRandom(0)
    channel.emit('setCurrentStory', { storyId: id, viewMode: 'story' })
  })
}

type Play = NonNullable<PreparedStory['playFunction']>

/** A play function that takes `mount` is how its story renders. So it runs that far, and never goes on. */
const playUntilMount =
  (play: Play): Play =>
  (context) => {
    const { mount } = context
    context.mount = (...parameters) => mount(...parameters).then(() => new Promise<never>(() => {}))
    return play(context)
  }
