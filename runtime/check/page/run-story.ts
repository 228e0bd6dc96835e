import type { PreparedStory } from 'storybook/internal/types'
import type { DocsRow, StoryRun } from '../../../contract/check'
import { canvas, parts, preview } from './preview'
import { run } from './run'
import { cutOutStories } from './vue-tree'

export async function runStory(id: string): Promise<StoryRun> {
  const found: Omit<StoryRun, 'steps'> = {
    text: '',
    hasWrappers: false,
    inheritsStyles: false,
    args: [],
    docs: { argTypes: {} },
  }
  const { channel } = preview()
  let [hasWrittenArgs, writesOnMount] = [false, false]
  channel.on('updateStoryArgs', () => (hasWrittenArgs = true))
  const steps = await run(id, {
    prepare: (story) => Object.assign(found, { args: argsOf(story), docs: docsOf(story) }),
    // Usage follows the args, so it is read before a timer can change them.
    async beforeTimers() {
      writesOnMount = hasWrittenArgs
      Object.assign(found, await readSource())
    },
    async afterFirstStep() {
      // What the mount itself writes is in the Usage that a reader gets. Storybook takes a moment to pass it on.
      if (writesOnMount) Object.assign(found, await readSource())
      const { hasWrappers, hasMatrix } = cutOutStories()
      Object.assign(found, { hasWrappers, inheritsStyles: hasWrappers || hasMatrix })
    },
  })
  return { ...found, steps }
}

async function readSource(): Promise<Pick<StoryRun, 'usage' | 'text' | 'line'>> {
  const { previewState, ownCode, loadSource, editableText, lineOnDisk, csfImports } = parts()
  const shown = previewState.shownStories.get(canvas())
  const code = shown && ownCode(shown)
  const source = code && (await loadSource(code))
  const line = shown && (await lineOnDisk(shown.context, source))
  const without = (reason: string, text = '') => ({ text, line, usage: { reason } })
  if (source?.kind === 'failed') return without(source.reason)
  if (source?.kind === 'snippet') return without('It shows code that was written by hand.')
  if (source?.kind !== 'sfc') return without('The addon has no source for it.')

  const { usage, files: shownFiles } = source
  const text = shownFiles.map((it) => it.text).join('\n')
  if (usage && 'reason' in usage) return without(usage.reason, text)
  const editable = editableText(code!, source)
  if (!editable) return without('Only its file is shown.', text)
  const files = [...code!.imports, ...csfImports(shown!.context)].map((read) => read().path)
  return { text, line, usage: { ...usage, code: editable, files } }
}

function argsOf({ initialArgs, argTypes }: PreparedStory): StoryRun['args'] {
  return Object.entries(initialArgs).flatMap(([name, value]) => {
    try {
      return { name, text: String(value), isSlot: argTypes[name]?.table?.category === 'slots' }
    } catch {
      // What cannot be made a text cannot be an attribute.
      return []
    }
  })
}

function docsOf({ parameters, argTypes, component }: PreparedStory): StoryRun['docs'] {
  const { description, extractComponentDescription } = parameters.docs ?? {}
  const textOf = (value: unknown) => (value == null || typeof value === 'object' ? undefined : String(value))
  const rows = Object.entries(argTypes).map(([name, { description, type, table }]): [string, DocsRow] => [
    name,
    {
      description: textOf(description),
      type: { name: type?.name, required: type?.required },
      table: {
        category: table?.category,
        disable: table?.disable,
        type: { summary: textOf(table?.type?.summary) },
        defaultValue: { summary: textOf(table?.defaultValue?.summary) },
      },
    },
  ])
  return {
    story: textOf(description?.story),
    component: textOf(
      description?.component ??
        (component && extractComponentDescription?.(component, { component, parameters })),
    ),
    argTypes: Object.fromEntries(rows),
  }
}
