import { camelize, capitalize, isVNode, toRaw, type VNode } from 'vue'
import { LIFECYCLE_HOOKS, type CsfFile, type CsfPlan, type MarkedObject } from '../../contract/csf-plan'
import type { ReadImports } from '../../contract/import-table'
import type { ShownFile, StorySource, Usage } from '../../contract/messages'
import { orRefusal, readUserValue, refuse } from '../../contract/refusal'
import { isOptionsObject } from '../render/component-identity'
import { editableOf } from '../render/editable'
import { hintsIn } from '../render/enhancer-hints'
import { isSameData } from '../render/plain-data'
import type { Args, Context } from '../render/render-context'
import type { ShownStory } from '../storybook/preview-state'
import { argTypesOf } from '../storybook/story-arg-types'
import { exportedFields, isDefaultRender } from '../storybook/story-context'
import { omitPhrases, omittedArgs } from '../usage/omit'
import { printCsfStory, type CsfPrintInput, type PlannedFile } from './print-story'
import { loadFile, markOf, storyFileAt, unwrapped } from './registry'

/** Vue itself adds a `render` to an object with a template, and caches under keys that start with `_`. */
const isUsersOption = (key: string) => key !== 'render' && !key.startsWith('_')

/** The File and Usage of a story in a CSF file that our transform has read. */
export function csfSource(shown: ShownStory): Extract<StorySource, { kind: 'sfc' }> | undefined {
  const { context, rendered } = shown
  const storyFile = storyFileAt(context.parameters.fileName)
  // A `story()` decides for itself whether it shows its source.
  if (!storyFile || hintsIn(context.parameters)) return
  const { plan } = loadFile(storyFile)
  const story = storyIn(plan, context.id)
  const home = markOf(rendered)?.file
  const others = home && loadFile(home).plan.path !== plan.path ? [shownFile(loadFile(home).plan)] : []
  const isDecorated = plan.meta?.isDecorated || exportedFields(context).decorators?.length > 0
  const usage = csfUsage(shown, storyFile, isDecorated ? ['its decorators'] : [])
  const editable = editableOf(usage, [loadFile(storyFile).imports, home && loadFile(home).imports])
  return {
    kind: 'sfc',
    files: [{ ...shownFile(plan), lines: story?.lines }, ...others],
    usage,
    editable,
    isCsf: true,
  }
}

/** The imports of a story's file, if that is a CSF file that our transform has read. */
export function csfImports({ parameters }: Context): ReadImports[] {
  const storyFile = storyFileAt(parameters.fileName)
  return [(storyFile && loadFile(storyFile).imports) ?? []].flat()
}

/** The line at which a story starts, if it is in a CSF file that our transform has read. */
export function csfStoryLine({ id, parameters }: ShownStory['context']): number | undefined {
  const storyFile = storyFileAt(parameters.fileName)
  return storyFile && storyIn(loadFile(storyFile).plan, id)?.lines[0]
}

/** The Usage of a story on a page whose render function returned `result`, if that is an object with a plan. */
export function usageOfResult(result: unknown, pageName: string, context: Context): Usage | undefined {
  const rendered = unwrapped(result)
  const mark = markOf(rendered)
  // A template from another file has its imports from there, and the page has no plan that could correct them.
  if (mark && shownFile(loadFile(mark.file).plan).name === pageName)
    return csfUsage({ context, rendered }, mark.file, [])
}

function csfUsage(shown: ShownStory, storyFile: CsfFile, omitted: string[]): Usage {
  return orRefusal(() => {
    const { context, rendered } = shown
    const mark = markOf(rendered)
    // After a save, a story that is still on the page holds an object from the module as it was.
    const file = plannedFile(
      mark && loadFile(mark.file).plan.path === loadFile(storyFile).plan.path ? mark.file : storyFile,
    )
    const { omits = [], ...input } = mark ? fromObject(shown, mark, file) : fromComponent(shown)
    const isAsWritten = (name: string) =>
      readUserValue(() => isSameData(input.args[name], context.initialArgs?.[name]))
    const [omit, argTypes] = [omittedArgs(context), argTypesOf(context)]
    const code = printCsfStory({
      ...input,
      omit,
      argTypes,
      file,
      story: storyIn(file.plan, context.id),
      isAsWritten,
    })
    return { code, omits: [...omitted, ...omits, ...omitPhrases(input.args, omit)] }
  })
}

type Content = Pick<CsfPrintInput, 'content' | 'args'> & { omits?: string[] }

function fromObject(
  { context, rendered, givenArgs }: ShownStory,
  mark: MarkedObject,
  storyFile: PlannedFile,
): Content {
  const options = rendered as Args
  const home = plannedFile(mark.file)
  const plans = home.plan.objects[mark.index]!
  if ('reason' in plans) refuse(plans.reason)
  const keys = [...new Set([...Object.keys(options), ...Object.keys(mark.options)])]
  const changed = keys.filter((key) => isUsersOption(key) && options[key] !== mark.options[key])
  const other = changed.find((key) => !LIFECYCLE_HOOKS.includes(key) && key !== 'name')
  if (other) refuse(`Other code sets the “${other}” of its component. Write that beside the template.`)

  const { args = context.args, values } = mark.capture()
  // The story may have written to Storybook's args since. The context has a copy from before it rendered.
  const own = toRaw(args) === givenArgs ? context.args : { ...toRaw(args as Args) }
  const file = home.plan === storyFile.plan ? storyFile : home
  // The printer finds a tag's props by its name in Usage, which the file may not have, or have for something else.
  const tags = Object.entries(options.components ?? {}).map(([name, it]) => [capitalize(camelize(name)), it])
  return {
    content: {
      file,
      plans,
      template: String(options.template),
      captured: values,
      components: Object.fromEntries(tags),
    },
    args: own,
    omits: changed.filter((key) => key !== 'name').map((hook) => `the ${hook} hook that other code adds`),
  }
}

function fromComponent({ context, rendered, render }: ShownStory): Content {
  // Storybook's own render function returns a function that only makes a vnode.
  const vnode = isDefaultRender(render) ? (rendered as () => VNode)() : undefined
  if (vnode) {
    const slots = Object.keys(vnode.children ?? {}).filter((name) => name in context.args)
    return { content: { component: vnode.type, slots }, args: context.args }
  }
  if (isVNode(rendered) && typeof rendered.type === 'object' && !rendered.children && !rendered.dirs)
    return { content: { component: rendered.type, slots: [] }, args: { ...rendered.props } }
  if (typeof Object(rendered).template === 'string')
    refuse(
      'Its component is copied or put together by other code. Return an object with a template from its render function.',
    )
  if (
    isOptionsObject(rendered) &&
    Object.values(plannedFile(storyFileAt(context.parameters.fileName)!).bindings).includes(rendered)
  )
    return { content: { component: rendered, slots: [] }, args: {} }
  refuse('It is drawn by a render function. Write its markup as a template.')
}

function plannedFile(file: CsfFile): PlannedFile {
  const { plan, bindings } = loadFile(file)
  return { plan, bindings: bindings() }
}

/** A story's id ends in its export's name, with other signs between the words. */
function storyIn({ stories }: CsfPlan, id: string) {
  const lettersOf = (text: string) => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '')
  const own = lettersOf(id.slice(id.lastIndexOf('--')))
  return Object.entries(stories).find(([name]) => lettersOf(name) === own)?.[1]
}

const shownFile = ({ path, text, fileLength }: CsfPlan): ShownFile => ({
  name: path.slice(path.lastIndexOf('/') + 1),
  text: text.slice(0, fileLength),
})
