import type { App, Component, VNodeChild } from 'vue'
import type { UsagePlace, UsageRun, UsageToRun } from '../../../contract/check'
import { STORY_MODULE_ID } from '../../../contract/file-kinds'
import { SUPPLIED_NAME, SUPPLIED_TAG } from '../../../contract/import-table'
import { TEMPLATE_COMPILER } from '../../../contract/messages'
import type { Context } from '../../render/render-context'
import { findFiles, type FoundFile } from './find-files'
import { NeedsRecorder } from './needs'
import { parts } from './preview'
import { withoutDrawing } from './random'
import { run } from './run'
import { allVnodes, vnodesIn } from './vue-tree'

/** What only a bundler can compile: another language, a block in another file, `import.meta`, or props of an imported type. */
const NEEDS_BUNDLER = /^<(script|template)\b[^>]*\b(src=|lang=["'](?!(ts|js|html)["']))|\bimport\.meta\b/m
const NEEDS_FILES = /No fs option|Failed to resolve import source/

/** Mounts a Usage in the place of its story: inside the story's decorators, in an app with the preview's plugins. */
export async function runUsage(
  id: string,
  { code, note, files }: UsageToRun,
  place: UsagePlace,
): Promise<UsageRun> {
  const { vue, loadCompiler, builtStylesOf, isProductionVue, isAsync } = parts()
  const compile = await loadCompiler()
  const recorder = new NeedsRecorder()
  const result: Omit<UsageRun, 'steps'> = {}
  let create: (() => Component) | undefined
  let component: Component | undefined
  let app: App | undefined
  let home: FoundFile | undefined

  function compileWith(found: FoundFile[]): void {
    home = found[0]
    result.lacksFiles = found.length < files.length
    const compiled = compile({
      text: code,
      original: code,
      vue: recorder.vue(),
      tables: found.map(({ table }) => recorder.table(table)),
      built: builtStylesOf(found[0]?.sfc),
      isProduction: isProductionVue(),
    })
    if (!('severity' in compiled)) {
      document.head.appendChild(document.createElement('style')).textContent = compiled.css
      create = () => compiled.createComponent(() => {}, new AbortController().signal)
    } else if (NEEDS_BUNDLER.test(code) || NEEDS_FILES.test(compiled.message))
      result.obstacle = 'Only a bundler can compile its Usage, so that was not run.'
    else result.problem = `It does not compile: ${compiled.message.split('\n')[0]}`
  }

  function render(): VNodeChild {
    if (!create) return null
    const usage = (component ??= create())
    return isAsync(usage) ? vue.h(vue.Suspense, () => vue.h(usage)) : vue.h(usage)
  }

  const hasWrappers = place === 'in the wrappers' || place === 'beside the wrappers'
  const steps = await run(id, {
    skipsOwnHooks: true,
    prepare(story) {
      const renderStory = story.originalStoryFn as (args: object, context: Context) => Component
      const originalStoryFn = (args: object, context: Context): Component => {
        const rendered = place === 'alone' ? undefined : renderStory(args, context)
        if (!('lacksFiles' in result)) withoutDrawing(() => compileWith(findFiles(files, context, rendered)))
        if (place === 'in the wrappers') return rendered!
        return { render: hasWrappers ? () => [vue.h(rendered!), render()] : render }
      }
      Object.assign(story, { originalStoryFn, playFunction: undefined, usesMount: false })
    },
    beforeMount(mounting) {
      app = mounting
      if (hasWrappers) replaceBody(app, place === 'in the wrappers' ? render : () => [])
    },
    afterFirstStep() {
      if (component && !note?.includes(TEMPLATE_COMPILER) && compilesTemplate(component, code))
        result.problem =
          "It has a component with a template string, and an app's Vue has no compiler for that."
    },
  })
  if (app && home && lacksAutoImports(app, home))
    result.obstacle =
      "Nuxt's auto-imports are out of reach for the SFC of a story(), so its Usage was not tried."
  const [tag] = recorder.unresolved
  if (tag) result.problem ??= `<${tag}> is neither imported nor registered.`
  return { ...result, steps, needs: app && component && recorder.needsOf(code, app) }
}

/** Nuxt adds no imports to a custom block, which is where an SFC with source has its import table. */
const lacksAutoImports = (app: App, { table }: FoundFile) =>
  '$nuxt' in app &&
  table.path.endsWith('.vue') &&
  !STORY_MODULE_ID.test(table.path) &&
  table.entries.some(([from]) => from === SUPPLIED_NAME || from === SUPPLIED_TAG)

/** Makes a story file render something else in the place of its story's markup. See `selectStory`. */
function replaceBody(app: App, render: () => VNodeChild): void {
  app.mixin({
    beforeCreate() {
      const selection = Reflect.get(this.$, 'provides')[Symbol.for('vue-sfc/selection')]
      if (selection) selection.render = render
    },
  })
}

/** Storybook's Vue compiles templates in the browser. The Vue that a bundler gives an app does not. */
function compilesTemplate(usage: Component, code: string): boolean {
  if (!/\btemplate\s*:/.test(code)) return false
  const own = allVnodes().flatMap((it) => (it.type === usage ? vnodesIn(it) : []))
  return own.some(({ type }) => {
    const { template } = Object(type)
    return typeof template === 'string' && code.includes(template.trim().split('\n')[0]!)
  })
}
