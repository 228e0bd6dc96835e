import { isVNode, toRaw, type Component, type VNode } from 'vue'
import { LIFECYCLE_HOOKS, type CsfPlan, type MarkedObject, type TemplatePlan } from '../../contract/csf-plan'
import type { ReadImports } from '../../contract/import-table'
import type { ShownFile, StorySource, Usage } from '../../contract/messages'
import { orRefusal, orThrow, readUserValue, refuse } from '../../contract/refusal'
import { isOptionsObject, sourceOf } from '../render/component-identity'
import { takesSlot } from '../render/component-shape'
import { componentCode, loadUsagePlan } from '../render/component-source'
import { hintsIn } from '../render/enhancer-hints'
import { isSameData } from '../render/plain-data'
import type { Args, Context } from '../render/render-context'
import type { StoryCode } from '../render/story-code'
import { previewState, type ShownStory } from '../storybook/preview-state'
import { argTypesOf } from '../storybook/story-arg-types'
import { exportedFields, isDefaultRender } from '../storybook/story-context'
import { delimitersOfAppIn, globalsIn } from '../storybook/vue-internals'
import { omittedArgs } from '../usage/omit'
import { componentsByTag, type CsfPrintInput, type PlannedFile } from './csf-input'
import { exampleIn } from './example-sfc'
import { printCsfStory } from './print-story'
import { loadFile, loadLenders, markOf, storyFileAt, unwrapped } from './registry'

/** Vue itself adds a `render` to an object with a template, and caches under keys that start with `_`. */
const isUsersOption = (key: string) => key !== 'render' && !key.startsWith('_')

/** The code of a story in a CSF file that our transform has read. */
export function csfCode(shown: ShownStory): StoryCode | undefined {
  const { context, rendered } = shown
  const storyFile = storyFileAt(context.parameters.fileName)
  // A `story()` decides for itself whether it shows its source.
  if (!storyFile || hintsIn(context.parameters)) return
  const home = markOf(rendered)?.file
  const borrowed = () => previewState.borrowed.get(context.parameters)
  const ofExample = () => componentCode(borrowed()?.example)
  return {
    get imports() {
      const files = [storyFile, home, ...(borrowed()?.lenders.map(storyFileAt) ?? [])]
      return [...(ofExample()?.imports ?? []), ...files.flatMap((file) => file?.()[2] ?? [])]
    },
    get sfc() {
      return ofExample()?.sfc
    },
    async load() {
      const [file, loadedHome] = await Promise.all([loadFile(storyFile), home && loadFile(home)])
      const files = { file, home: loadedHome, lenders: await loadLenders(file) }
      const example = orRefusal(() => exampleIn(inputOf(shown, files)))
      if (example && 'component' in example) await loadUsagePlan(sourceOf(example.component))
      return csfSource(shown, files)
    },
  }
}

export interface LoadedFiles {
  file: PlannedFile
  /** The module that has marked what the story rendered. */
  home?: PlannedFile
  lenders?: PlannedFile[]
}

/** The File and Usage of such a story. */
export function csfSource(shown: ShownStory, files: LoadedFiles): Extract<StorySource, { kind: 'sfc' }> {
  const {
    file: { plan },
    home,
  } = files
  const { example, usage } = csfUsage(shown, files)
  previewState.borrowed.set(shown.context.parameters, {
    example,
    lenders: (files.lenders ?? []).map(({ plan }) => plan.path),
  })
  // The text of a helper is not in the build, but that of another story file is.
  const others = home?.plan.fileLength && home.plan.path !== plan.path ? [shownFile(home.plan)] : []
  const own = { ...shownFile(plan), lines: storyIn(plan, shown.context.id)?.lines }
  return { kind: 'sfc', files: [own, ...others, ...(sourceOf(example)?.files ?? [])], usage, isCsf: true }
}

/** The imports of a story's file, if that is a CSF file that our transform has read. */
export const csfImports = ({ parameters }: Context): ReadImports[] =>
  [storyFileAt(parameters.fileName)?.()[2] ?? []].flat()

/** The line at which a story starts, if it is in a CSF file that our transform has read. */
export async function csfStoryLine({ id, parameters }: Context): Promise<number | undefined> {
  const storyFile = storyFileAt(parameters.fileName)
  // The line is for a button, which the panel can do without.
  const loaded = storyFile && (await loadFile(storyFile).catch(() => undefined))
  return loaded && storyIn(loaded.plan, id)?.lines[0]
}

/** The Usage of a story on a page whose render function returned `result`, if that is an object with a plan. */
export async function usageOfResult(
  result: unknown,
  pageName: string,
  context: Context,
): Promise<Usage | undefined> {
  const rendered = unwrapped(result)
  const mark = markOf(rendered)
  const home = mark && (await loadFile(mark.file))
  // A template from another file has its imports from there, and the page has no plan that could correct them.
  if (home && shownFile(home.plan).name === pageName)
    return csfUsage({ context, rendered }, { file: home, home }).usage
}

function csfUsage(shown: ShownStory, files: LoadedFiles): ReturnType<typeof printCsfStory> {
  const printed = orRefusal(() => printCsfStory(inputOf(shown, files)))
  return 'reason' in printed ? { usage: printed } : printed
}

function inputOf(shown: ShownStory, { file: storyFile, home, lenders }: LoadedFiles): CsfPrintInput {
  const { context, rendered } = shown
  // After a save, a story that is still on the page holds an object from the module as it was.
  const file = home?.plan.path === storyFile.plan.path ? home : storyFile
  const mark = markOf(rendered)
  const plans = mark && home?.plan.objects[mark.index]
  const hasPlan = plans && !('reason' in plans && isVNode(rendered) && !rendered.children)
  const content = hasPlan ? fromMarked(shown, mark, home!, orThrow(plans)) : fromComponent(shown, file)
  return {
    ...content,
    file,
    lenders,
    story: storyIn(file.plan, context.id),
    fields: exportedFields(context),
    omit: omittedArgs(context),
    argTypes: argTypesOf(context),
    globals: globalsIn(context),
    component: context.component as Component | undefined,
    isAsWritten: (name) => readUserValue(() => isSameData(content.args[name], context.initialArgs?.[name])),
  }
}

type Content = Pick<CsfPrintInput, 'content' | 'args' | 'addedHooks'>

function fromMarked(
  { context, rendered, givenArgs }: ShownStory,
  mark: MarkedObject,
  file: PlannedFile,
  plans: TemplatePlan[],
): Content {
  const options = isVNode(rendered) ? mark.options : (rendered as Args)
  const keys = [...new Set([...Object.keys(options), ...Object.keys(mark.options)])]
  const changed = keys.filter((key) => isUsersOption(key) && options[key] !== mark.options[key])
  const other = changed.find((key) => !LIFECYCLE_HOOKS.includes(key) && key !== 'name')
  if (other) refuse(`Other code sets the “${other}” of its component. Write that beside the template.`)

  const { args = context.args, values } = mark.capture()
  // The story may have written to Storybook's args since. The context has a copy from before it rendered.
  const own = toRaw(args) === givenArgs ? context.args : { ...toRaw(args as Args) }
  return {
    content: {
      file,
      plans,
      template: String(options.template),
      delimiters: delimitersOfAppIn(context.canvasElement),
      captured: values,
      components: componentsByTag(options.components),
    },
    args: own,
    addedHooks: changed.filter((key) => key !== 'name'),
  }
}

function fromComponent({ context, rendered, render }: ShownStory, { bindings }: PlannedFile): Content {
  // Storybook's own render function returns a function that only makes a vnode.
  const vnode = isDefaultRender(render) ? (rendered as () => VNode)() : undefined
  if (vnode) {
    const slots = Object.keys(vnode.children ?? {}).filter(
      (name) => name in context.args && takesSlot(vnode.type as Component, name, argTypesOf(context)),
    )
    return { content: { component: vnode.type, slots }, args: context.args }
  }
  if (isVNode(rendered) && typeof rendered.type === 'object' && !rendered.children && !rendered.dirs)
    return { content: { component: rendered.type, slots: [] }, args: { ...rendered.props } }
  if (typeof Object(rendered).template === 'string')
    refuse(
      'Its component is copied or put together by other code. Return an object with a template from its render function, or from a function that its file imports.',
    )
  if (isOptionsObject(rendered) && Object.values(bindings).includes(rendered))
    return { content: { component: rendered, slots: [] }, args: {} }
  refuse(
    'Its play function mounts something else, or its component is drawn in another file. Return h(), JSX or an object with a template from a function of its own file.',
  )
}

const storyIn = ({ stories }: CsfPlan, id: string) =>
  Object.values(stories).find((it) => id.endsWith(`--${it.id}`))

const shownFile = ({ path, text, fileLength }: CsfPlan): ShownFile => ({
  name: path.slice(path.lastIndexOf('/') + 1),
  text: text.slice(0, fileLength),
})
