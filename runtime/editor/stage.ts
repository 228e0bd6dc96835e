import {
  h,
  onErrorCaptured,
  onMounted,
  onBeforeUnmount,
  onUpdated,
  shallowRef,
  Suspense,
  watch,
  type Component,
} from 'vue'
import type { Problem } from '../../contract/editing'
import { isAsync, isComponent } from '../render/component-identity'
import type { CompiledEdit } from './compiler/types'
import type { EditSession } from './session'

export interface StageSetting {
  session: EditSession
  /** What the story itself rendered. It shows until an edit has worked. */
  story: Component
  compile(text: string): CompiledEdit | Problem
  /** Mounts the canvas anew, with a new stage. */
  remount(): void
}

/** One text of an edit, while it is on the canvas. */
interface Version {
  text: string
  compiled: CompiledEdit
  component: Component
  /** The tags and names that its template could not find. */
  warnings: Problem[]
  /** Whether it stands in for a newer text that has a mistake. */
  isFallback: boolean
  state: 'mounting' | 'mounted' | 'failed' | 'threw later'
}

/** The component that takes a story's place, and shows the last text of its edit that works. */
export const stageFor = (setting: StageSetting): Component => ({
  name: 'VueSfcEdit',
  setup() {
    const stage = new Stage(setting)
    // An error of the DOM, as for a bad attribute, reaches this hook only from an update of a component below.
    // So the edit is mounted by `Current`, and only after `Current` itself is.
    onErrorCaptured((thrown) => stage.handle(thrown))
    onMounted(() => stage.present())
    watch(setting.session.edit, () => stage.present())
    // Vue does not see an error in a timer, or in a promise that nothing awaits.
    const listening = new AbortController()
    addEventListener('error', ({ error }) => stage.noteUncaught(error), listening)
    addEventListener('unhandledrejection', ({ reason }) => stage.noteUncaught(reason), listening)
    onBeforeUnmount(() => {
      listening.abort()
      stage.style.remove()
    })
    const Current = {
      setup() {
        onUpdated(() => stage.settle())
        return () => stage.render()
      },
    }
    return () => h(Current)
  },
})

class Stage {
  readonly style = document.createElement('style')
  private readonly shown = shallowRef<Version | 'story'>()

  constructor(private readonly setting: StageSetting) {}

  private get version(): Version | undefined {
    return this.shown.value === 'story' ? undefined : this.shown.value
  }

  /** Shows the session's text, or keeps the last good one. */
  present(): void {
    const { session } = this.setting
    const { text } = session.edit.value
    // An error may have left Vue's tree half updated.
    if (this.version?.state === 'threw later') return this.setting.remount()
    if (text !== session.failed) session.failed = undefined
    if (session.failed === undefined && this.attempt(text, false)) return
    if (this.version) this.version.isFallback = true
    if (this.shown.value || (session.lastGood !== undefined && this.attempt(session.lastGood, true))) return
    this.shown.value = 'story'
  }

  private attempt(text: string, isFallback: boolean): boolean {
    const { session } = this.setting
    const report = (problems: Problem[]) => void (isFallback || session.report(problems))
    const compiled = this.setting.compile(text)
    if ('severity' in compiled) return (report([compiled]), false)

    const { version: current } = this
    if (current?.state === 'mounted' && current.compiled.fingerprint === compiled.fingerprint) {
      // Only the CSS has changed, so the component keeps its state.
      Object.assign(current, { text, isFallback })
      session.lastGood = text
      report([...current.warnings, ...compiled.remarks])
    } else {
      const warnings: Problem[] = []
      let component: Component
      try {
        component = compiled.createComponent((warning) => {
          if (!warnings.some(({ message }) => message === warning.message)) warnings.push(warning)
          if (!isFallback) session.add(warning)
        })
      } catch (thrown) {
        return (report([compiled.describe(thrown)]), false)
      }
      report(compiled.remarks)
      this.shown.value = { text, compiled, component, warnings, isFallback, state: 'mounting' }
    }
    this.style.textContent = compiled.css
    document.head.append(this.style)
    return true
  }

  render() {
    const { version } = this
    if (!version) return this.shown.value ? h(this.setting.story) : null
    const edit = h(version.component)
    // Other edits get no `<Suspense>`, as it hides the loading states below it.
    if (!awaits(version)) return edit
    return h(
      Suspense,
      { key: version.text, onResolve: () => queueMicrotask(() => this.settle(version)) },
      () => edit,
    )
  }

  /** Notes that the shown text has mounted. One that awaits has done so only when it is `resolved`. */
  settle(resolved?: Version): void {
    const { version } = this
    if (version?.state !== 'mounting' || (awaits(version) && version !== resolved)) return
    version.state = 'mounted'
    this.setting.session.lastGood = version.text
  }

  noteUncaught(thrown: unknown): void {
    const { version } = this
    if (version && !version.isFallback && version.compiled.hasThrown(thrown))
      this.setting.session.add(version.compiled.describe(thrown))
  }

  /** Takes an error from below. `false` keeps it from Storybook, which would cover the canvas. */
  handle(thrown: unknown): false | undefined {
    const { version } = this
    const { session, remount } = this.setting
    if (!version) return
    console.error(thrown)
    if (!version.isFallback) session.add(version.compiled.describe(thrown))
    if (version.state === 'mounted') version.state = 'threw later'
    if (version.state !== 'mounting') return false
    version.state = 'failed'
    if (version.text === session.lastGood) session.lastGood = undefined
    if (!version.isFallback) session.failed = version.text
    remount()
    return false
  }
}

const awaits = ({ component, compiled }: Version) =>
  [component, ...compiled.imported].some((it) => isComponent(it) && isAsync(it))
