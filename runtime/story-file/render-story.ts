import { h, isVNode, provide, type Component, type Slot, type VNodeChild } from 'vue'
import { PAGE_BINDINGS } from '../../contract/generated-names'
import { assertComponent } from '../render/assert-component'
import { bindArgs, renderWithArgs, withoutFallthrough } from '../render/bind-args'
import { isAsync, isComponent, latestVersionOf } from '../render/component-identity'
import { matrixOf } from '../render/matrix'
import type { LiveStory, Renderable } from '../render/mount'
import type { Args, Context } from '../render/render-context'
import { withoutUsage, type StoryCode } from '../render/story-code'
import { argTypesOf } from '../storybook/story-arg-types'
import { withoutHotReload } from '../storybook/vue-internals'
import { lenderOf, type Lender } from './borrowed'
import { codeOfStory } from './code-of-story'
import { COPIES } from './lifted'
import { isLinked, mayAwait, OwnSetup } from './own-setup'
import type { ResolvedStory } from './resolve-story'
import { copyScriptData } from './script-data'
import { rootOf, selectStory } from './select-story'

/** Renders a story of a story file through the file's generated SFC. */
export function renderableOf(given: ResolvedStory, sfc: Component): Renderable {
  const { file, data, fields, content } = given
  const lender = content.kind === 'function' ? lenderOf(content.render) : undefined
  const lent = lender && renderableOf(lender.story, lender.sfc)
  const story = lender && keepsLendersSetup(given, lender) ? { ...given, setups: [] } : given
  const soleComponent =
    content.kind === 'sfc' ? content.component : content.kind === 'component' && story.component
  return {
    isAsync: () =>
      file.isAsync ||
      mayAwait(story) ||
      !!lent?.isAsync() ||
      (isComponent(soleComponent) && isAsync(latestVersionOf(soleComponent))),
    hasSetup: given.setups.length > 0,
    prepare: lent ? lent.prepare : content.kind === 'function' ? content.render : undefined,
    code: (context, prepared) =>
      lender ? codeOfBorrowed(story, lender, context, prepared) : codeOfStory(story, sfc, context, prepared),
    copyScriptData(copies) {
      copyScriptData(story, copies)
      lent?.copyScriptData!(copies)
    },
    setup(live, prepared) {
      const ownSetup = new OwnSetup(story, live)
      const renderContent = lender
        ? borrowedRenderer(story, lender, live, ownSetup, prepared)
        : contentRenderer(story, live, ownSetup, prepared)
      const renderMatrix = fields.matrix && matrixOf(fields.matrix, live)
      provide(COPIES, live.copies)
      if (data.fence) provide(PAGE_BINDINGS, story.all.bindings)
      selectStory({
        path: data.path,
        bodySlot: content.kind === 'markup' ? content.body.slot : undefined,
        render: (body) =>
          ownSetup.whenReady(() =>
            renderMatrix ? renderMatrix((args) => renderContent(args, body)) : renderContent(live.args, body),
          ),
      })
      // Storybook mounts the story anew after a save. Vue's own reload would show it with its old fields first.
      const options = ownSetup.attachTo(withoutHotReload(sfc))
      return () => h(options)
    },
  }
}

/** Whether borrowed markup runs with the `setup` that it has in its own file, though the story that borrows it has one too. */
function keepsLendersSetup({ fields, setups: [nearest] }: ResolvedStory, lender: Lender): boolean {
  if (lender.setup && lender.setup === nearest) return true
  const spreadsStoryOverMeta = !!fields.render && fields.setup === undefined
  // The spread story's setup is nearer than the meta's. One that came with another file's meta is not for this markup.
  return spreadsStoryOverMeta && (lender.story.setups.length > 0 || (isLinked(nearest) && !!nearest.isLent))
}

/** Renders another file's markup with this story's args, and with its state if it has a setup of its own. */
function borrowedRenderer(
  story: ResolvedStory,
  lender: Lender,
  live: LiveStory,
  ownSetup: OwnSetup,
  prepared: unknown,
) {
  const setups = story.setups.length > 0 ? [() => ownSetup.state] : lender.story.setups
  const renderable = renderableOf({ ...lender.story, setups }, lender.sfc)
  const Borrowed: Component<{ args: Args }> = {
    name: 'VueSfcBorrowed',
    props: ['args'],
    setup({ args }: { args: Args }) {
      const cell: LiveStory = {
        args,
        copies: live.copies,
        get context() {
          return { ...live.context, args }
        },
      }
      return args === live.args
        ? renderable.setup(live, prepared)
        : renderable.setup(cell, renderable.prepare?.(args, cell.context))
    },
  }
  // In a list, so that this file's scoped styles stay out of it.
  return (args: Args): VNodeChild => [h(Borrowed, { args })]
}

function codeOfBorrowed(
  { setups, fields }: ResolvedStory,
  { story, sfc }: Lender,
  context: Context,
  prepared: unknown,
): StoryCode | undefined {
  const matrix = fields.matrix ?? story.fields.matrix
  const code = renderableOf({ ...story, fields: { ...story.fields, matrix } }, sfc).code(context, prepared)
  return setups.length === 0 || !code
    ? code
    : withoutUsage(code, 'Its markup and its setup are in different files. Move them into one.')
}

function contentRenderer(
  { content, component, loop }: ResolvedStory,
  live: LiveStory,
  ownSetup: OwnSetup,
  prepared: unknown,
): (args: Args, body?: Slot) => VNodeChild {
  const argTypes = argTypesOf(live.context)
  const contextFor = (args: Args) => (args === live.args ? live.context : { ...live.context, args })
  switch (content.kind) {
    case 'markup': {
      const { wiring } = content.body
      return (args, body) => {
        const wired = wiring && bindArgs(component!, args, wiring, argTypes)
        const own = { args, context: contextFor(args), state: ownSetup.state }
        const [value, key, index] = loop
        return rootOf(body?.({ own, wired, value, key, index }))
      }
    }
    case 'sfc': {
      assertComponent(content.component, ':story')
      const shown = withoutFallthrough(latestVersionOf(content.component))
      // In a list, so that the story file's scoped styles stay out of it.
      return (args) => [renderWithArgs(shown, args, argTypes)]
    }
    case 'function':
      return (args) => {
        const result = args === live.args ? prepared : content.render(args, contextFor(args))
        return [isComponent(result) && !isVNode(result) ? h(result) : (result as VNodeChild)]
      }
    case 'component':
      assertComponent(component, 'A story with no body')
      return (args) => renderWithArgs(component, args, argTypes)
  }
}
