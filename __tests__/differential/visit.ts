import { transformSync } from 'esbuild'
import { compileScript, parse } from 'vue/compiler-sfc'
import type { Bundle } from '../support/bundle'

export type Page = ReturnType<Bundle['run']>

/** Compiles an SFC with Vue's compiler alone. It imports `./library` and its like from the page's bundle. */
export function componentOf({ window, exports }: Page, text: string): unknown {
  // Vue's compiler of scripts wants one.
  const sfc = text.includes('<script') ? text : `<script setup>;</script>${text}`
  const { content } = compileScript(parse(sfc).descriptor, { id: 'pasted', inlineTemplate: true })
  const module = { exports: { default: undefined } }
  const load = (name: string) => (name === 'vue' ? window.Vue : exports[name.slice('./'.length)])
  window.Function('module', 'require', transformSync(content, { format: 'cjs' }).code)(module, load)
  return module.exports.default
}

/** What a component shows at first, and after each click and each typing. Then come its warnings and errors. */
export async function visit({ window, exports, problems }: Page, component: unknown): Promise<string[]> {
  const element = window.document.createElement('div')
  const app = window.Vue.createApp(component)
  exports.library.plugin?.(app)
  const shown: string[] = []
  async function look(): Promise<void> {
    await window.Vue.nextTick()
    const parts = [...element.querySelectorAll<HTMLInputElement>('p, u, s, input')]
    shown.push(parts.map(({ textContent, title, value = '' }) => textContent + title + value).join(' | '))
  }
  try {
    app.mount(element)
    await look()
    for (const control of element.querySelectorAll<HTMLInputElement>('button, input')) {
      if (control.tagName === 'INPUT') control.value += 'typed'
      control.dispatchEvent(new window.Event(control.tagName === 'INPUT' ? 'input' : 'click'))
      await look()
    }
    app.unmount()
  } catch (error) {
    shown.push(String(error))
  }
  return [...shown, ...problems.splice(0)]
}
