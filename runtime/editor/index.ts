// Puts a reader's edit in the place of its story, and answers the panel.
import * as vue from 'vue'
import { EDITING_GLOBAL, type EditablePreview } from '../../contract/editing'
import { csfImports } from '../csf/story-source'
import { isNewRender, type Context } from '../render/render-context'
import { onStoryTested, remountStory, remountWithoutPlay } from '../storybook/remount'
import { previewState } from '../storybook/preview-state'
import { ownSource } from '../storybook/publish-source'
import { hasPlay, isPortableStory, replaceRender } from '../storybook/story-context'
import { builtStylesOf, isProductionVue } from '../storybook/vue-internals'
import { hintsFor } from './component-hints'
import { loadCompiler, type CompileEdit } from './load-compiler'
import { EditSession } from './session'
import { stageComponent } from './stage-component'

/** The story on the canvas, from when Storybook mounts it until it mounts anything else. */
interface OpenStory {
  /** The context of the render that mounted it, and that of the latest render. */
  mounting: Context
  latest: Context
  /** Whether its play function is still to run. That tests the story itself, so an edit waits. */
  isUnderTest: boolean
  /** Given while the canvas shows the edit. */
  session?: EditSession
  stage?: vue.Component
  remounting?: Promise<unknown>
}

interface EditingState {
  sessions: Map<string, EditSession>
  seenRenders: WeakSet<object>
  open?: OpenStory
  compile?: CompileEdit
}

const state = (previewState.editing ??= { sessions: new Map(), seenRenders: new WeakSet() }) as EditingState

/** A decorator that shows the edit of a story, inside all other decorators. */
export function showEdit(story: () => unknown, context: Context): unknown {
  if (context.viewMode !== 'story' || isPortableStory(context)) return story()
  const open = noteRender(context.context ?? context)
  const session = open?.session
  if (!session) return story()
  return replaceRender(story, context, (rendered) => (open.stage ??= createStage(open, session, rendered)))
}

function noteRender(context: Context): OpenStory | undefined {
  onStoryTested(showAfterTest)
  const open = openStory(context.id)
  if (!isNewRender(context, state.seenRenders)) return open
  // Storybook renders a story inside a component to mount it, and outside of any to pass it new args or globals.
  if (!vue.getCurrentInstance()) return open && Object.assign(open, { latest: context })
  const session = state.sessions.get(context.id)
  if (session) session.failed = undefined
  const isUnderTest = hasPlay(context)
  return (state.open = {
    mounting: context,
    latest: context,
    isUnderTest,
    session: isUnderTest ? undefined : session,
  })
}

function showAfterTest(storyId: string): void {
  if (state.open?.mounting.id !== storyId) return
  state.open.isUnderTest = false
  showOnCanvas(storyId)
}

function showOnCanvas(storyId: string): void {
  const [open, session] = [openStory(storyId), state.sessions.get(storyId)]
  if (!open || !session || open.session === session || open.isUnderTest) return
  open.session = session
  remount(open)
}

function remount(open: OpenStory): void {
  // A failing edit asks for this in the middle of Vue's update, and once for each place where a decorator shows it.
  open.remounting ??= vue.nextTick(() => {
    open.remounting = undefined
    if (state.open !== open) return
    open.stage = undefined
    return remountWithoutPlay(open.mounting, open.latest)
  })
}

function createStage(open: OpenStory, session: EditSession, rendered: unknown): vue.Component {
  let home: ReturnType<typeof editableSource>
  return stageComponent({
    session,
    story: rendered as vue.Component,
    remount: () => remount(open),
    compile(text) {
      home ??= editableSource(open)
      return state.compile!({
        text,
        original: session.edit.value.original,
        vue,
        tables: home?.tables ?? [],
        built: builtStylesOf(home?.sfc),
        isProduction: isProductionVue(),
      })
    },
  })
}

const openStory = (storyId?: string) =>
  state.open && state.open.mounting.id === storyId && !state.open.mounting.abortSignal.aborted
    ? state.open
    : undefined

function editableSource({ mounting }: OpenStory) {
  const shown = previewState.shownStories.get(mounting.canvasElement)
  const source = shown && ownSource(shown)
  if (source?.kind !== 'sfc' || !source.editable) return
  const { text, sfc, imports } = source.editable
  // The CSF file around `story(Example)` is its story file too.
  return { shown: shown!, text, sfc, tables: [...imports, ...csfImports(mounting)].map((read) => read()) }
}

const preview: EditablePreview = {
  async load() {
    state.compile ??= await loadCompiler()
  },
  textOf(storyId) {
    const open = openStory(storyId)
    return open && editableSource(open)?.text
  },
  show(storyId, edit, report) {
    if (!state.sessions.has(storyId)) state.sessions.set(storyId, new EditSession())
    state.sessions.get(storyId)!.receive(edit, report)
    showOnCanvas(storyId)
  },
  reset(storyId) {
    state.sessions.delete(storyId)
    if (openStory(storyId)?.session) remountStory(storyId)
  },
  components() {
    const home = state.open && editableSource(state.open)
    return home ? hintsFor(home.shown, home.tables) : {}
  },
}

/** Lets the panel reach this preview. */
export const offerEditing = (): void => void Reflect.set(globalThis, EDITING_GLOBAL, preview)
