import { createRenderer, effectScope, getCurrentInstance, type RendererOptions } from 'vue'

export interface Rehearsal {
  /** What the statement declared. Missing if it threw. */
  declared?: Record<string, unknown>
  /** Whether it used the component, as `provide`, `inject` and lifecycle hooks do. */
  usedComponent: boolean
  /** Ends the watchers that it started. */
  stop(): void
}

/** A renderer with nowhere to draw, so that a story file can be imported where there is no page. */
const NO_HOST = { createComment: () => ({}), insert() {}, remove() {} } as unknown as RendererOptions<
  object,
  object
>

/**
 * Runs a statement of `<script setup>` before any story is mounted. It may call a composable of any name, so it runs in
 * a component that is thrown away, and its hooks never fire.
 */
export function rehearse(run: () => Record<string, unknown> | undefined): Rehearsal {
  const scope = effectScope(true)
  const rehearsal: Rehearsal = { usedComponent: false, stop: () => scope.stop() }
  const app = createRenderer(NO_HOST).createApp({
    setup() {
      const restore = noteUse(getCurrentInstance()!, () => (rehearsal.usedComponent = true))
      try {
        rehearsal.declared = scope.run(run) ?? {}
      } catch {
        // The statement runs again in each mounted story, and throws there if the fault is its own.
      }
      restore()
      return () => null
    },
  })
  app.config.warnHandler = () => {}
  app.mount({})
  app.unmount()
  return rehearsal
}

/** Calls `onUse` when any member of an object is read or set. The result puts every member back as it was. */
function noteUse(object: object, onUse: () => void): () => void {
  const before = Object.getOwnPropertyDescriptors(object)
  for (const key of Object.keys(object)) {
    let value: unknown = Reflect.get(object, key)
    Object.defineProperty(object, key, {
      get: () => (onUse(), value),
      set: (next: unknown) => void (onUse(), (value = next)),
    })
  }
  return () => Object.defineProperties(object, before)
}
