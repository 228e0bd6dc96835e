import type { Component } from 'vue'
import { JSX_MARK, type CsfPlan } from '../../contract/csf-plan'
import { refuse } from '../../contract/refusal'
import { ALWAYS, type Code, type MarkupPlan, type Piece } from '../../contract/usage-plan'
import type { Args } from '../render/render-context'
import { componentMarkup } from '../usage/component-markup'
import { printUsage } from '../usage/print'
import type { PrintInput } from '../usage/print-input'
import { namesNeededBy } from '../usage/script-objects'
import type { ComponentContent, CsfPrintInput, TemplateContent } from './csf-input'
import { fillTemplate, withHoles } from './fill-template'
import { joinPlans } from './join-plans'
import { levelsOf } from './levels'

/** Prints a story's own markup, or the tag of its component, with the script that it needs. */
export function printMarkup(given: CsfPrintInput, strays: Set<string>): string {
  const { file, lenders = [], story, fields, content, args, isAsWritten, ...more } = given
  const home = 'file' in content ? content.file : file
  const { plan, bindings, from, withPathsFor } = joinPlans([home, file, ...lenders])
  const levels = story ? [story, file.plan.meta].flatMap((it) => levelsOf(given, it)) : []
  const input: PrintInput = {
    ...more,
    plan: { ...plan, code: blocksOf(plan) },
    text: plan.text,
    body: { code: [], needs: [] },
    roots: {
      args: { ...args },
      item: 'file' in content ? content.captured : undefined,
      stories: home.values,
    },
    bindings,
    strays,
    isReplaced: (name) => !isAsWritten(name),
    argCode: oncePerName((name) => {
      const found = levels.find(({ level }) => level.isOpen || level.args?.[name] !== undefined)
      const code = found?.level.args?.[name]
      if (!code || !isAsWritten(name)) return null
      return { ...from(found.file, code), slot: code.slot && from(found.file, code.slot) }
    }),
  }
  const { holes = [], ...own } =
    'file' in content ? withTemplate(input, content) : withComponent(input, content)
  const before = story?.before && from(file, { if: ALWAYS, code: story.before.setup! })
  const body = before
    ? withBefore(own.body, story.before!, before, (node) => from(file, { if: node, code: [] }).if)
    : own.body
  const code = printUsage({ ...input, ...own, body, bindings: withoutHidden(bindings, plan, body) })
  return withHoles(withLangForJsx(withPathsFor(code, file)), holes)
}

/** The printer declares a piece of code once for each object that stands for it. */
function oncePerName<Result>(find: (name: string) => Result): (name: string) => Result {
  const found = new Map<string, Result>()
  return (name) => (found.has(name) ? found : found.set(name, find(name))).get(name)!
}

type Shown = Partial<PrintInput> & { body: MarkupPlan; holes?: string[] }

function withTemplate({ roots, plan, bindings }: PrintInput, content: TemplateContent): Shown {
  const { body, holes, unnamed = [] } = fillTemplate(content, roots.args, plan.vue)
  const { components = {} } = content
  const aliases = unnamed.filter((name) => name in components && components[name] !== bindings[name])
  const taken = aliases.find((name) => !body.locals?.includes(name))
  if (taken) refuse(`“${taken}” means one thing in its template and another in its file. Rename one of them.`)
  return {
    body,
    holes,
    tags: components,
    aliases: Object.fromEntries(aliases.map((name) => [name, components[name]])),
  }
}

/** `<Badge v-bind="args" />`, with the slots that args fill: what Storybook renders for a story without `render`. */
function withComponent(input: PrintInput, { component, slots: names }: ComponentContent): Shown {
  const { args } = input.roots
  const slots = Object.fromEntries(
    names.flatMap((name) => (args[name] === undefined ? [] : [[name, args[name]]])),
  )
  const shown = { component: component as Component, slots }
  return { ...shown, body: componentMarkup({ ...input, ...shown }, { path: ['args'] }) }
}

/** Puts the statements of a render function above those of the component that it returns. */
function withBefore(
  body: MarkupPlan,
  before: MarkupPlan,
  lines: Piece,
  moved: (node: number) => number,
): MarkupPlan {
  const twice = before.locals?.find((name) => body.locals?.includes(name))
  if (twice) refuse(`Its render function and its component each have a “${twice}”. Rename one of them.`)
  return {
    ...body,
    setup: [{ items: [lines, { if: ALWAYS, code: body.setup ?? [] }], join: '\n' }],
    needs: [...body.needs, ...before.needs.map(moved)],
    locals: [...(body.locals ?? []), ...(before.locals ?? [])],
    assigned: [...(body.assigned ?? []), ...(before.assigned ?? [])],
  }
}

/** Leaves out each value whose declaration would bring in a name that the story has for something else. */
function withoutHidden(bindings: Args, plan: CsfPlan, { locals = [] }: MarkupPlan): Args {
  const isFree = (name: string) =>
    !namesNeededBy(plan, [plan.names.indexOf(name)]).some((it) => locals.includes(it))
  return Object.fromEntries(Object.entries(bindings).filter(([name]) => isFree(name)))
}

function blocksOf({ lang, imports, statements }: CsfPlan): Code {
  const script = {
    open: [`<script setup${lang.startsWith('ts') ? ' lang="ts"' : ''}>\n`],
    items: [...imports, ...statements, { part: 'declarations' }, { part: 'setup' }] satisfies Code,
    join: '\n\n',
    close: ['\n</script>\n\n'],
  }
  return [script, '<template>\n', { part: 'markup' }, '\n</template>']
}

const withLangForJsx = (code: string): string =>
  code.includes(JSX_MARK)
    ? code
        .replaceAll(JSX_MARK, '')
        .replace(/^<script setup( lang="ts")?/, (_, ts) => `<script setup lang="${ts ? 't' : 'j'}sx"`)
    : code
