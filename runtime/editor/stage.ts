import { h, nextTick, shallowRef, Suspense, type Component } from 'vue'
import type { Problem } from '../../contract/editing'
import { isPart } from '../../contract/import-table'
import { isAsync, isComponent } from '../render/component-identity'
import type { CompiledEdit } from './compiler/types'
import type { EditSession } from './session'

export interface StageSetting {
  session: EditSession
  /** What the story itself rendered. It shows until an edit has worked. */
  story: Component
  compile(text: string): CompiledEdit | Problem
  /** Mounts the canvas anew after Vue's current update, with a new stage. */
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
  /** Whether another version had to be unmounted for it. */
  isReplacement: boolean
  state: 'patching' | 'awaiting' | 'mounted' | 'failed' | 'threw later'
  /** What Vue's renderer threw, as opposed to the edit's own code. */
  rendererError?: unknown
}

const UNKNOWN_ERROR = "Vue could not put this into the page. The browser's console tells why."
/** In development, Vue stops an update that causes itself before our guard does. It throws a string, with no stack. */
const VUE_STOPPED_A_LOOP = 'Maximum recursive updates exceeded'

/** Decides what one mount of an edited story shows: the last text that works, or else the story. */
export class Stage {
  private readonly style = document.createElement('style')
  /** Ends the timers of the shown version. */
  private timers?: AbortController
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
    const refuse = (error: Problem) => void (isFallback || session.refuse(error))
    const compiled = this.setting.compile(text)
    if ('severity' in compiled) return (refuse(compiled), false)

    const { version: current } = this
    if (current?.state === 'mounted' && current.compiled.fingerprint === compiled.fingerprint) {
      // Only the CSS has changed, so the component keeps its state.
      Object.assign(current, { text, isFallback })
      session.lastGood = text
      report([...current.warnings, ...compiled.remarks])
    } else {
      const warnings: Problem[] = []
      const warn = (warning: Problem) => {
        if (!warnings.some(({ message }) => message === warning.message)) warnings.push(warning)
        if (!isFallback) session.add(warning)
      }
      const timers = new AbortController()
      let component: Component
      try {
        component = compiled.createComponent(warn, timers.signal)
      } catch (thrown) {
        timers.abort()
        return (refuse(compiled.describe(thrown)), false)
      }
      this.timers?.abort()
      this.timers = timers
      report(compiled.remarks)
      const isReplacement = !!this.shown.value
      this.mount({ text, compiled, component, warnings, isFallback, isReplacement, state: 'patching' })
    }
    this.style.textContent = compiled.css
    document.head.append(this.style)
    return true
  }

  /** Vue 3.4 passes an error of its renderer to no hook. So we also look whether the update came to its end. */
  private async mount(version: Version): Promise<void> {
    this.shown.value = version
    await nextTick().catch((thrown) => (version.rendererError = thrown))
    if (version === this.version && version.state === 'patching')
      this.fail(version, version.rendererError ?? UNKNOWN_ERROR)
  }

  render() {
    const { version } = this
    if (!version) return this.shown.value ? h(this.setting.story) : null
    const edit = h(version.component)
    // Other edits get no `<Suspense>`, as it hides the loading states below it.
    if (!awaits(version)) return edit
    const onResolve = () => void nextTick(() => version.state === 'awaiting' && this.settle(version))
    return h(Suspense, { key: version.text, onResolve }, () => edit)
  }

  /** Notes that Vue has put the result of `render` into the page. */
  notePatched(): void {
    const { version } = this
    if (version?.state !== 'patching') return
    if (awaits(version)) version.state = 'awaiting'
    else this.settle(version)
  }

  private settle(version: Version): void {
    version.state = 'mounted'
    this.setting.session.lastGood = version.text
  }

  /** Removes what the edit has added to the page. */
  clear(): void {
    this.style.remove()
    this.timers?.abort()
  }

  noteUncaught(thrown: unknown): void {
    const { version } = this
    if (!version || version.isFallback) return
    if (version.compiled.hasThrown(thrown) || String(thrown).startsWith(VUE_STOPPED_A_LOOP))
      this.setting.session.add(version.compiled.describe(thrown))
  }

  /** Takes an error from below. `false` keeps it from Storybook, which would cover the canvas. */
  handle(thrown: unknown, isFromRenderer: boolean): false | undefined {
    const { version } = this
    if (!version) return
    console.error(thrown)
    if (isFromRenderer) version.rendererError = thrown
    else this.fail(version, thrown)
    return false
  }

  private fail(version: Version, thrown: unknown): void {
    const { session, remount } = this.setting
    if (version.state === 'failed') return
    const isMounting = version.state === 'patching' || version.state === 'awaiting'
    version.state = isMounting ? 'failed' : 'threw later'
    if (isMounting) remount()
    // The version before may have thrown as it left, as a `<Teleport>` with no target does. The clean canvas will tell.
    if (isMounting && version.isReplacement && !version.compiled.hasThrown(thrown)) return

    if (!version.isFallback) session.add(version.compiled.describe(thrown))
    if (!isMounting) return
    if (version.text === session.lastGood) session.lastGood = undefined
    if (!version.isFallback) session.giveUp(version.text)
  }
}

const awaits = ({ component, compiled }: Version) =>
  [component, ...compiled.imported].some((it) => !isPart(it) && isComponent(it) && isAsync(it))
