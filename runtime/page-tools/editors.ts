// The Edit button of each example, and the editor that it opens. The editor itself is prebuilt: see `addon-panel/page/`.
import {
  EDITING_GLOBAL,
  EDITOR_FILES,
  type EditablePreview,
  type OpenPageEditor,
  type PageEditor,
} from '../../contract/editing'
import { importEditorFile } from '../../contract/editor-file'
import { frameInManager } from '../../contract/manager-window'
import { readStored } from '../../contract/stored-edits'
import { chooseExample, isEditableIn } from '../editor'
import { examplesOnPage, type PageExample } from '../storybook/docs-examples'
import { previewState } from '../storybook/preview-state'
import { addButton, buttonOf } from './example-button'

interface Opened {
  example: PageExample
  editor: Promise<PageEditor | undefined>
}

/** By story: a story has one edit, so it has one editor even if the page shows it twice. */
const opened = new Map<string, Opened>()
/** For each story, the id of the element whose Edit was pressed last. It is the same when the page has rendered again. */
const pressedIds = new Map<string, string>()

const frameOf = ({ element }: PageExample) => (element instanceof HTMLIFrameElement ? element : undefined)

const previewOf = (example: PageExample): EditablePreview | undefined =>
  Object(frameOf(example)?.contentWindow ?? globalThis)[EDITING_GLOBAL]

const isEditable = (example: PageExample) =>
  frameOf(example) ? !!previewOf(example)?.isEditable(example.storyId) : isEditableIn(example.element)

const storyOf = ({ storyId }: PageExample) => ({ storyId, refId: frameInManager()?.refId || undefined })

export function offerEditor(examples: PageExample[]): void {
  for (const [storyId, { example }] of opened) if (!example.canvas.isConnected) close(storyId)
  for (const example of examples) {
    if (buttonOf(example, 'Edit') || !isEditable(example)) continue
    const button = addButton(example, 'button', 'Edit', 'Change this example, and see the result at once')
    button.type = 'button'
    button.onclick = () =>
      void press(
        examplesOnPage().find(({ canvas }) => canvas === example.canvas)!,
        button,
      )

    const twins = examples.filter(({ storyId }) => storyId === example.storyId)
    const owner = twins.find(({ element }) => element.id === pressedIds.get(example.storyId)) ?? twins[0]
    if (owner === example && readStored(storyOf(example)).edit) void open(example, button)
  }
}

async function press(example: PageExample, button: HTMLElement): Promise<void> {
  pressedIds.set(example.storyId, example.element.id)
  const last = opened.get(example.storyId)
  const editor =
    (last?.example.element === example.element && (await last.editor)) || (await open(example, button))
  editor?.start()
}

function open(example: PageExample, button: HTMLElement): Opened['editor'] {
  close(example.storyId)
  const container = document.createElement('div')
  container.className = 'vue-sfc-editor'
  example.picture.after(container)
  if (!frameOf(example)) chooseExample(example.storyId, example.element)
  keepEditorsInReach()

  const settings = { ...storyOf(example), container, button, element: example.element }
  const editor = importEditorFile<{ openPageEditor: OpenPageEditor }>(EDITOR_FILES.page).then(
    ({ openPageEditor }) => openPageEditor({ ...settings, preview: () => previewOf(example) }),
    () => showFailure(container),
  )
  opened.set(example.storyId, { example, editor })
  return editor
}

/** A modal dialog makes the rest of its page inert. So one that opens while the reader is in an editor is not modal. */
function keepEditorsInReach(): void {
  const { prototype } = HTMLDialogElement
  const { showModal } = prototype
  if (previewState.patched.has(prototype)) return
  previewState.patched.add(prototype)
  prototype.showModal = function () {
    // An edit may ask again for a dialog that has taken the focus, and `showModal` throws for a plain one.
    if (this.open) return
    if (document.activeElement?.closest('.vue-sfc-editor')) this.show()
    else showModal.call(this)
  }
}

function showFailure(container: HTMLElement): undefined {
  container.role = 'alert'
  container.style.cssText = 'padding: 10px 20px; font: 13px sans-serif; color: #222; background: #fee'
  container.textContent = 'The editor could not be loaded. Check the connection, and press Edit again.'
}

function close(storyId: string): void {
  const last = opened.get(storyId)
  opened.delete(storyId)
  last?.example.canvas.querySelector(':scope > .vue-sfc-editor')?.remove()
  void last?.editor.then((editor) => editor?.close())
}
