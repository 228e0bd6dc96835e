import type { CsfPlan, CsfStoryPlan, TemplatePlan } from '../../contract/csf-plan'
import { refuse } from '../../contract/refusal'
import { HAS_COMPONENT, type Code, type MarkupPlan } from '../../contract/usage-plan'
import type { Args } from '../render/render-context'
import { printUsage } from '../usage/print'
import type { PrintInput } from '../usage/print-input'
import { createPrintedScript } from '../usage/printed-script'
import { fillTemplate, withHoles } from './fill-template'
import { joinPlans, withPathsFrom } from './join-plans'

/** A module's plan, with its top-level values by name. */
export interface PlannedFile {
  plan: CsfPlan
  bindings: Args
}

/** A component object of `file`, which may be the story's own file or one that it imports from. */
export interface TemplateContent {
  file: PlannedFile
  plans: TemplatePlan[]
  template: string
  /** The parameters of the functions around the object, by name. */
  captured?: Args
  /** The registered components, by their names in Pascal case. */
  components?: Args
}

/** One component that gets the args as props. `slots` are the args that also fill the slot of their name. */
export interface ComponentContent {
  component: unknown
  slots: string[]
}

export interface CsfPrintInput extends Pick<PrintInput, 'argTypes' | 'omit'> {
  file: PlannedFile
  story?: CsfStoryPlan
  content: TemplateContent | ComponentContent
  args: Args
  /** Whether an arg still has the value that its code in the file gives. */
  isAsWritten(name: string): boolean
}

/** Prints the Usage of a CSF story, or throws `NoUsage`. It needs neither a browser nor Storybook. */
export function printCsfStory({ file, story, content, args, isAsWritten, ...more }: CsfPrintInput): string {
  const home = 'file' in content ? content.file : file
  const { plan, fromStoryFile, isVisible } = joinPlans(home.plan, file.plan)
  const ofStory = Object.entries(file.bindings).filter(([name]) => isVisible(name))
  const input: PrintInput = {
    ...more,
    plan: { ...plan, code: blocksOf(plan) },
    text: plan.text,
    body: { code: [], needs: [] },
    roots: { args: { ...args }, item: 'file' in content ? content.captured : undefined },
    bindings: { ...Object.fromEntries(ofStory), ...home.bindings },
    argCode(name) {
      const level =
        story && [story, file.plan.meta].find((it) => it?.isOpen || it?.args?.[name] !== undefined)
      const code = level?.args?.[name]
      return code && isAsWritten(name) ? fromStoryFile(code) : null
    },
  }
  const { body, holes } =
    'file' in content
      ? fillTemplate(content.plans, content.template, args)
      : { body: componentMarkup(input, content), holes: [] }
  const slots =
    'slots' in content ? Object.fromEntries(content.slots.map((name) => [name, args[name]])) : undefined
  input.bindings = withoutHidden(input.bindings, plan, body)
  const tags = Object.entries(('file' in content && content.components) || {}).filter(([name]) =>
    body.locals?.includes(name),
  )
  Object.assign(input.bindings, Object.fromEntries(tags))
  return withHoles(
    withPathsFrom(printUsage({ ...input, body, slots }), home.plan.path, file.plan.path),
    holes,
  )
}

/** Leaves out each value whose declaration would bring in a name that the story has for something else. */
function withoutHidden(bindings: Args, { names, needs }: CsfPlan, { locals = [] }: MarkupPlan): Args {
  function isFree(name: string): boolean {
    // The set grows while it is visited.
    const reached = new Set([names.indexOf(name)])
    for (const node of reached) for (const next of needs[node] ?? []) reached.add(next)
    return [...reached].every((node) => !locals.includes(names[node]!))
  }
  return Object.fromEntries(Object.entries(bindings).filter(([name]) => isFree(name)))
}

function blocksOf({ lang, imports, statements }: CsfPlan): Code {
  const script = {
    open: [`<script setup${lang === 'js' ? '' : ` lang="${lang}"`}>\n`],
    items: [...imports, ...statements, { part: 'declarations' }, { part: 'setup' }] satisfies Code,
    join: '\n\n',
    close: ['\n</script>\n\n'],
  }
  return [script, '<template>\n', { part: 'markup' }, '\n</template>']
}

/** `<Badge v-bind="args" />`, with the slots that args fill: what Storybook renders for a story without `render`. */
function componentMarkup(input: PrintInput, { component, slots }: ComponentContent): MarkupPlan {
  const { reference, kept } = createPrintedScript(input)
  const name = reference(component) ?? reference(component, true)
  if (!name) refuse('Its component has no name in its file. Import it there.')
  const { indent } = input.plan
  // A name with no capital could be taken for an HTML tag.
  const isTag = /^[a-z][\w.]*$/i.test(name) && /[A-Z]/.test(name)
  const tag = isTag ? name : 'component'
  const attributes = [
    ...(isTag ? [] : [{ gap: ' ', key: 'is', code: [`:is="${name}"`] }]),
    { gap: ' ', spread: { path: ['args'] } },
  ]
  const filled = slots.filter((slot) => input.roots.args[slot] !== undefined && !input.omit?.includes(slot))
  const unnamed = filled.find((slot) => !/^[\w:-]+$/.test(slot))
  if (unnamed) refuse(`Markup cannot name the slot “${unnamed}”.`)
  const children: Code =
    filled.join() === 'default'
      ? [{ slot: 'default', code: [] }]
      : [
          ...filled.flatMap((slot) => [
            `\n${indent}${indent}<template #${slot}>`,
            { slot, code: [] },
            '</template>',
          ]),
          `\n${indent}`,
        ]
  const open = { tag, component: name, indent, attributes, end: filled[0] ? '>' : ' />' }
  return {
    code: [indent, open, ...(filled[0] ? [...children, `</${tag}>`] : [])],
    needs: [HAS_COMPONENT, ...kept],
  }
}
