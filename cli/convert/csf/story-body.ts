import type { AttributeNode, ElementNode } from '@vue/compiler-core'
import { rangeOf } from '../../../compiler/sfc/parse-sfc'
import { referencesIn } from '../../../compiler/sfc/references'
import { ATTRIBUTE, directive, elementsIn } from '../../../compiler/sfc/template'
import { assetNames, bindingsForTag } from '../../../compiler/sfc/template-names'
import type { Edit } from '../../../compiler/text/text-builder'
import { leave } from '../conversion'
import { markupCode, renamesInMarkup } from '../markup'
import { assetEdits } from './assets'
import type { NewScript } from './new-script'
import type { Render } from './render'
import { placeState } from './story-state'

/** What a render function becomes. */
export interface StoryBody {
  markup: string
  /** What the markup takes from its slot. */
  slotNames: string[]
  setup?: string
}

interface TemplateRef {
  element: ElementNode
  attribute: AttributeNode
  name: string
  /** Whether Vue puts the element in a ref of the story, and not only in `$refs`. */
  isBound: boolean
}

function templateRefsOf({ markup, flat, setupKeys }: Render): TemplateRef[] {
  return elementsIn(markup.nodes).flatMap((element) =>
    element.props.flatMap((attribute) => {
      if (attribute.type !== ATTRIBUTE || attribute.name !== 'ref' || !attribute.value) return []
      const name = attribute.value.content
      // Flattening turns `this.$refs.line` into a ref called `line`. That is the only kind of member without `access`.
      const isBound =
        setupKeys.includes(name) || flat.exposed.some(({ key, access }) => key === name && !access)
      return [{ element, attribute, name, isBound }]
    }),
  )
}

/** Keeps free the names that would change what some markup means, if another story's state took them. */
export function reserveNames(script: NewScript, render: Render): void {
  const { markup, flat } = render
  const ungiven = [...markup.reads].filter(
    (name) => !flat.exposed.some(({ key, code }) => key === name || (!key && code === 'args')),
  )
  const refs = templateRefsOf(render).flatMap(({ name, isBound }) => (isBound ? [] : name))
  for (const name of [...ungiven, ...refs, ...assetNames(markup.nodes)]) script.taken.add(name)
}

/** Writes the markup, and adds what it needs to the script. `label` starts the names that must differ from another story's. */
export function writeBody(script: NewScript, render: Render, label: string): StoryBody {
  const { source, nodes, range, reads } = render.markup
  const story = referencesIn(render.fn).find(({ name }) => script.isStory(name))
  if (story)
    leave(
      script.module.source,
      story.node,
      `This component reads “${story.name}”, and a story file has no such object.`,
      'Move what it needs to a constant.',
    )
  const refs = templateRefsOf(render).filter(({ isBound }) => isBound)
  const assets = assetEdits(script, render)
  const { names, setup } = placeState(
    script,
    render,
    label,
    refs.map(({ name }) => name),
  )
  const edits = [
    ...assets,
    ...renamesInMarkup(source, nodes, (name) => names.get(name)),
    ...refs.flatMap((it) => refEdits(render, it, names.get(it.name) ?? it.name)),
  ]
  const roots = [...reads, ...refs.map(({ name }) => name)].map((name) => names.get(name)?.split('.')[0])
  return {
    markup: markupCode(source, nodes, range, edits),
    slotNames: (setup ? ['args', 'state'] : ['args']).filter((it) => roots.includes(it)),
    setup,
  }
}

function refEdits(
  { markup: { source, nodes, reads } }: Render,
  { element, attribute, name }: TemplateRef,
  code: string,
): Edit[] {
  if (code === name) return []
  const isRepeated = elementsIn(nodes).some(
    (it) => directive(it, 'for') && elementsIn([it]).includes(element),
  )
  if (reads.has('$refs') || (isRepeated && code.includes('.')))
    leave(
      source,
      rangeOf(attribute),
      `The template ref “${name}” cannot keep its name, which ${isRepeated ? 'v-for' : '$refs'} needs.`,
      'Convert this story by hand, with useTemplateRef().',
    )
  return [
    {
      ...rangeOf(attribute),
      text: code.includes('.') ? `:ref="(element) => (${code} = element)"` : `ref="${code}"`,
    },
  ]
}

/** Whether a story with this markup and no `v-slot` might have its args fed to `component`. */
export const mayBeWired = (markup: string, component: string): boolean =>
  Array.from(markup.matchAll(/<([\w.$-]+)/g)).some(
    ([, tag]) => tag === component || bindingsForTag(tag!).includes(component),
  )
