import { h, isVNode, provide, type Component, type Slot, type VNodeChild } from 'vue'
import { PROSE_FILE } from '../../contract/file-kinds'
import { PAGE_BINDINGS } from '../../contract/generated-names'
import { usageOfResult } from '../csf/story-source'
import { bindArgs, renderWithArgs, withoutFallthrough } from '../render/bind-args'
import { componentSource } from '../render/component-source'
import { isAsync, isComponent, latestVersionOf, sourceOf } from '../render/component-identity'
import { editableOf } from '../render/editable'
import type { Args, Context } from '../render/render-context'
import { matrixOf } from '../render/matrix'
import type { StorySource } from '../../contract/messages'
import { readSource, type LiveStory, type Renderable } from '../render/mount'
import { lenderOf, type Lender } from './borrowed'
import { mayAwait, OwnSetup } from './own-setup'
import { rootOf, selectStory } from './select-story'
import type { ResolvedStory } from './resolve-story'
import { usageWithSetup } from './setup-usage'
import { assertComponent } from '../render/assert-component'
import { argTypesOf } from '../storybook/story-arg-types'
import { withoutHotReload } from '../storybook/vue-internals'

/** Renders a story of a story file through the file's generated SFC. */
export function renderableOf(given: ResolvedStory, sfc: Component): Renderable {
  const { file, data, fields, content } = given
  const lender = content.kind === 'function' ? lenderOf(content.render) : undefined
  const story = lender?.setup && lender.setup === given.setups[0] ? { ...given, setups: [] } : given
  const soleComponent =
    content.kind === 'sfc' ? content.component : content.kind === 'component' && story.component
  return {
    isAsync: () =>
      file.isAsync ||
      mayAwait(story) ||
      (!!lender && renderableOf(lender.story, lender.sfc).isAsync()) ||
      (isComponent(soleComponent) && isAsync(latestVersionOf(soleComponent))),
    prepare: lender
      ? renderableOf(lender.story, lender.sfc).prepare
      : content.kind === 'function'
        ? content.render
        : undefined,
    source: (context, prepared) =>
      lender
        ? sourceOfBorrowed(story, lender, context, prepared)
        : sourceOfStory(story, sfc, context, prepared),
    setup(live, prepared) {
      const ownSetup = new OwnSetup(story, live)
      const renderContent = lender
        ? borrowedRenderer(story, lender, live, ownSetup, prepared)
        : contentRenderer(story, live, ownSetup, prepared)
      const renderMatrix = fields.matrix && matrixOf(fields.matrix, live.context)
      if (data.fence) provide(PAGE_BINDINGS, story.bindings)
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

function sourceOfBorrowed(
  { setups, fields }: ResolvedStory,
  { story, sfc }: Lender,
  context: Context,
  prepared: unknown,
) {
  const matrix = fields.matrix ?? story.fields.matrix
  const source = renderableOf({ ...story, fields: { ...story.fields, matrix } }, sfc).source(
    context,
    prepared,
  )
  if (setups.length === 0 || source?.kind !== 'sfc') return source
  return {
    ...source,
    editable: undefined,
    usage: { reason: 'Its markup and its setup are in different files.' },
  }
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
        const render = body as ((...parameters: unknown[]) => VNodeChild) | undefined
        return rootOf(render?.({ args, context: contextFor(args), state: ownSetup.state }, wired, ...loop))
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

function sourceOfStory(
  story: ResolvedStory,
  sfc: Component,
  context: Context,
  prepared: unknown,
): StorySource {
  const { file, data, content } = story
  // A render function may return another story of ours, or an SFC with source. Then we show that source.
  const borrowed = content.kind === 'function' && (readSource(prepared, context) ?? componentSource(prepared))
  if (borrowed) return borrowed
  const [own, ...others] = file.files
  const files = [{ ...own!, lines: data.lines }, ...others]
  const shown = content.kind === 'sfc' ? componentSource(content.component) : undefined
  const shownFiles = shown?.kind === 'sfc' ? shown.files : []
  const excerpt = PROSE_FILE.test(own!.name) ? (shownFiles[0]?.text ?? excerptOf(story)) : undefined
  const usage =
    (content.kind === 'function' && usageOfResult(prepared, own!.name, context)) ||
    usageWithSetup(story, context)
  const shownSfc = content.kind === 'sfc' ? latestVersionOf(content.component as Component) : undefined
  const editable = editableOf(usage, [sourceOf(shownSfc)?.imports, file.imports], shownSfc ?? sfc)
  return { kind: 'sfc', files: [...files, ...shownFiles], usage, excerpt, editable }
}

const excerptOf = ({ file, data: { excerpt, lines } }: ResolvedStory) =>
  excerpt ??
  file.files[0]!.text.split('\n')
    .slice(lines![0] - 1, lines![1])
    .join('\n')
