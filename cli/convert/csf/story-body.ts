import type { AttributeNode, ElementNode } from '@vue/compiler-core'
import type { CsfModule } from '../../../compiler/formats/csf/module'
import type { Member } from '../../../compiler/model/example'
import { isArgs } from '../../../compiler/model/setup-writer'
import { soleName, Variable } from '../../../compiler/model/snippet'
import { rangeOf } from '../../../compiler/sfc/parse-sfc'
import { referencesIn } from '../../../compiler/js/references'
import { ATTRIBUTE, directive, elementsIn } from '../../../compiler/sfc/template'
import { assetNames, bindingsForTag } from '../../../compiler/sfc/template-names'
import type { Edit } from '../../../compiler/text/edits'
import { leave } from '../conversion'
import { laidOut } from '../layout'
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

function templateRefsOf({ scripts }: CsfModule, { markup, setup }: Render): TemplateRef[] {
  // Such a ref is read-only, and finds its element in `$refs`.
  const readsRefs = ({ value, node }: Member) => {
    const name = soleName(value)
    return scripts.vueCall((name instanceof Variable && name.value) || node) === 'useTemplateRef'
  }
  return elementsIn(markup.nodes).flatMap((element) =>
    element.props.flatMap((attribute) => {
      if (attribute.type !== ATTRIBUTE || attribute.name !== 'ref' || !attribute.value) return []
      const name = attribute.value.content
      const isBound = setup.members.some((it) => it.key === name && !it.isOption && !readsRefs(it))
      return [{ element, attribute, name, isBound }]
    }),
  )
}

/** Keeps free the names that would change what some markup means, if another story's state took them. */
export function reserveNames(script: NewScript, render: Render): void {
  const { markup, setup } = render
  const ungiven = [...markup.reads].filter(
    (name) => !setup.members.some(({ key, value }) => (key ? key === name : isArgs(value))),
  )
  const refs = templateRefsOf(script.module, render).flatMap(({ name, isBound }) => (isBound ? [] : name))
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
  const allRefs = templateRefsOf(script.module, render)
  for (const it of allRefs) if (!it.isBound) assertFillsNothing(script, render, it)
  const refs = allRefs.filter(({ isBound }) => isBound)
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
    ...refs.flatMap((it) =>
      refEdits(render, it, names.get(it.name) ?? it.name, script.module.scripts.isTyped),
    ),
  ]
  const roots = [...reads, ...refs.map(({ name }) => name)].map((name) => names.get(name)?.split('.')[0])
  return {
    markup: laidOut(markupCode(source, nodes, range, edits), script.style),
    slotNames: (setup ? ['args', 'state'] : ['args']).filter((it) => roots.includes(it)),
    setup,
  }
}

/** Throws if a ref that seems to be only in `$refs` may have filled a member of the story, or would fill a name of the script. */
function assertFillsNothing(
  script: NewScript,
  { markup, setup }: Render,
  { attribute, name }: TemplateRef,
): void {
  const at = rangeOf(attribute)
  script.assertFindsNothing([name], markup.source, at, 'Rename one of them.')
  if (setup.members.some(({ key, value }) => !key && !isArgs(value)))
    leave(
      markup.source,
      at,
      `The template ref “${name}” may be in what setup() returns whole or spreads.`,
      'Return each member by its name.',
    )
}

function refEdits(
  { markup: { source, nodes, reads }, setup, code: setupCode }: Render,
  { element, attribute, name }: TemplateRef,
  code: string,
  isTyped: boolean,
): Edit[] {
  if (code === name) return []
  const isRepeated = elementsIn(nodes).some(
    (it) => directive(it, 'for') && elementsIn([it]).includes(element),
  )
  const inSetup = setupCode.ofStatements(setup.statements).matchAll(/\.\$refs(?:\.([\w$]+))?/g)
  const isInRefs = reads.has('$refs') || [...inSetup].some(([, key = name]) => key === name)
  if (isInRefs || (isRepeated && code.includes('.')))
    leave(
      source,
      rangeOf(attribute),
      `The template ref “${name}” cannot keep its name, which ${isRepeated ? 'v-for' : '$refs'} needs.`,
      'Convert this story by hand, with useTemplateRef().',
    )
  // Vue types the parameter as any element or component, which fits no ref of the story.
  const value = isTyped ? 'element as never' : 'element'
  return [
    {
      ...rangeOf(attribute),
      text: code.includes('.') ? `:ref="(element) => (${code} = ${value})"` : `ref="${code}"`,
    },
  ]
}

/** Whether a story with this markup and no `v-slot` might have its args fed to `component`. */
export const mayBeWired = (markup: string, component: string): boolean =>
  Array.from(markup.matchAll(/<([\w.$-]+)/g)).some(
    ([, tag]) => tag === component || bindingsForTag(tag!).includes(component),
  )
