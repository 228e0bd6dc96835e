// Puts a reader's edit in the place of its story, and answers the editor.
import * as vue from 'vue'
import { EDITING_GLOBAL, type EditablePreview } from '../../contract/editing'
import { csfImports } from '../csf/story-source'
import { isNewRender, type Context } from '../render/render-context'
import { editableText, loadSource } from '../render/story-code'
import { onStoryTested, remountStory, remountWithoutPlay } from '../storybook/remount'
import { previewState } from '../storybook/preview-state'
import { ownCode } from '../storybook/publish-source'
import { hasPlay, isPortableStory, replaceRender } from '../storybook/story-context'
import { builtStylesOf, isProductionVue } from '../storybook/vue-internals'
import { hintsFor } from './component-hints'
import { loadCompiler, type CompileEdit } from './load-compiler'
import { loadOffered, offeredEntries, offeredNames } from './offered-modules'
import { EditSession } from './session'
import { stageComponent } from './stage-component'

/** A story on the canvas or on a docs page, from when Storybook mounts it until it mounts anything else there. */
interface MountedStory {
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
  mounted: Map<HTMLElement, MountedStory>
  /** A page may show a story twice. This is the element that shows the edit, by the story's id. */
  chosen: Map<string, HTMLElement>
  compile?: CompileEdit
}

const state = (previewState.editing ??= {
  sessions: new Map(),
  seenRenders: new WeakSet(),
  mounted: new Map(),
  chosen: new Map(),
}) as EditingState

/** A decorator that shows the edit of a story, inside all other decorators. */
export function showEdit(story: () => unknown, context: Context): unknown {
  if (!context.canvasElement || isPortableStory(context)) return story()
  const open = noteRender(context.context ?? context)
  const session = open?.session
  if (!session) return story()
  return replaceRender(story, context, (rendered) => (open.stage ??= createStage(open, session, rendered)))
}

function noteRender(context: Context): MountedStory | undefined {
  onStoryTested(showAfterTest)
  for (const [element, it] of state.mounted) if (isOver(it)) state.mounted.delete(element)
  const last = state.mounted.get(context.canvasElement)
  const open = last?.mounting.id === context.id ? last : undefined
  if (!isNewRender(context, state.seenRenders)) return open
  // Storybook renders a story inside a component to mount it, and outside of any to pass it new args or globals.
  if (!vue.getCurrentInstance()) return open && Object.assign(open, { latest: context })
  const session = followsEdit(context) ? state.sessions.get(context.id) : undefined
  if (session) session.failed = undefined
  const isUnderTest = hasPlay(context) && context.viewMode === 'story'
  const mounted = {
    mounting: context,
    latest: context,
    isUnderTest,
    session: isUnderTest ? undefined : session,
  }
  state.mounted.set(context.canvasElement, mounted)
  return mounted
}

const isOver = ({ mounting }: MountedStory) =>
  mounting.abortSignal.aborted || !mounting.canvasElement.isConnected

const followsEdit = ({ id, viewMode, canvasElement }: Context) =>
  viewMode === 'story' || state.chosen.get(id) === canvasElement

const openStory = (storyId: string) =>
  [...state.mounted.values()].find(
    (it) => it.mounting.id === storyId && followsEdit(it.mounting) && !isOver(it),
  )

function showAfterTest(storyId: string): void {
  const open = openStory(storyId)
  if (!open?.isUnderTest) return
  open.isUnderTest = false
  showOnCanvas(storyId)
}

/** Makes an example of a docs page the one that shows its story's edit. */
export function chooseExample(storyId: string, element: HTMLElement): void {
  if (state.chosen.get(storyId) === element) return
  takeOffCanvas(storyId)
  state.chosen.set(storyId, element)
}

function takeOffCanvas(storyId: string): void {
  const open = openStory(storyId)
  if (!open?.session) return
  if (open.mounting.viewMode === 'story') return remountStory(storyId)
  // Storybook would mount each example of this story anew.
  open.session = undefined
  remount(open)
}

function showOnCanvas(storyId: string): void {
  const [open, session] = [openStory(storyId), state.sessions.get(storyId)]
  if (!open || !session || open.session === session || open.isUnderTest) return
  open.session = session
  remount(open)
}

function remount(open: MountedStory): void {
  // A failing edit asks for this in the middle of Vue's update, and once for each place where a decorator shows it.
  open.remounting ??= vue.nextTick(() => {
    open.remounting = undefined
    if (state.mounted.get(open.mounting.canvasElement) !== open) return
    open.stage = undefined
    return remountWithoutPlay(open.mounting, open.latest)
  })
}

function createStage(open: MountedStory, session: EditSession, rendered: unknown): vue.Component {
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
        offered: { names: offeredNames(), entries: offeredEntries() },
        scopeId: session.scopeId,
        built: builtStylesOf(home?.code.sfc),
        isProduction: isProductionVue(),
      })
    },
  })
}

function editableCode(element?: HTMLElement) {
  const shown = element && previewState.shownStories.get(element)
  const code = shown && ownCode(shown)
  return shown && code?.imports[0] ? { shown, code } : undefined
}

/** It loads nothing, so it cannot tell that a story's Usage will be refused. */
export const isEditableIn = (element?: HTMLElement): boolean => !!editableCode(element)

function editableSource({ mounting }: MountedStory) {
  const home = editableCode(mounting.canvasElement)
  // The CSF file around `story(Example)` is its story file too.
  return home && { ...home, tables: [...home.code.imports, ...csfImports(mounting)].map((read) => read()) }
}

const preview: EditablePreview = {
  async load(text = '') {
    state.compile ??= await loadCompiler().catch((cause) => {
      throw new Error('The compiler could not be loaded', { cause })
    })
    await loadOffered(text)
  },
  isEditable: (storyId) => isEditableIn(openStory(storyId)?.mounting.canvasElement),
  async startOf(storyId) {
    const { code } = editableCode(openStory(storyId)?.mounting.canvasElement) ?? {}
    if (!code) return {}
    const source = await loadSource(code)
    if (source.kind === 'failed') return { failure: source.reason }
    return { text: editableText(code, source), usage: source.kind === 'sfc' ? source.usage : undefined }
  },
  show(storyId, edit, report) {
    if (!state.sessions.has(storyId)) state.sessions.set(storyId, new EditSession())
    state.sessions.get(storyId)!.receive(edit, report)
    showOnCanvas(storyId)
  },
  reset(storyId) {
    state.sessions.delete(storyId)
    takeOffCanvas(storyId)
  },
  async components(storyId) {
    // An edit that imports such a module is told why it did not load.
    await loadOffered().catch(() => {})
    const open = openStory(storyId)
    const home = open && editableSource(open)
    return home ? hintsFor(home.shown, home.tables) : {}
  },
}

/** Lets an editor reach this preview. */
export const offerEditing = (): void => void Reflect.set(globalThis, EDITING_GLOBAL, preview)
