import { storyNameFromExport } from 'storybook/internal/csf'
import { exportWordsOf } from '../model/names'
import { ATTRIBUTE } from '../sfc/template'
import { mayHold } from './member-code'
import type { StoryTag } from './story-tag'
import { lastMember } from './write-arg'

/** Gives the copy of a story the title that CSF would give the export `name`, and takes the original's id away. */
export function renameCopy(original: StoryTag, name: string): StoryTag {
  const title = storyNameFromExport(name) || name
  const titled = setText(original, ['title', 'name'], title)
  const [id, meta] = [titled.field('id'), titled.field(undefined)]
  const inheritsId = meta && mayHold(titled.context.evaluator.evaluate(titled.expressionOf(meta)), 'id')
  if (inheritsId || exportWordsOf({ title }) !== name) return setText(titled, ['id'], name)
  return id ? titled.removeProp(id) : titled
}

/** Sets the field that has one of `names` where the tag has it, as a prop or in `:meta`. Else it adds a prop. */
function setText(tag: StoryTag, names: string[], text: string): StoryTag {
  const [prop, meta] = [tag.field(...names), tag.field(undefined)]
  if (prop) {
    const name = prop.type === ATTRIBUTE ? prop.name : names[0]!
    return tag.replaceProp(prop, () => tag.textProp(name, text, prop.type === ATTRIBUTE ? prop : undefined))
  }
  const name = meta && names.find((name) => lastMember(tag.expressionOf(meta), name))
  if (!name) return tag.addProp(tag.element, () => tag.textProp(names[0]!, text))
  return tag.editCode(meta, (editor, node) =>
    editor.setMembers(node, [{ name, before: undefined, after: text }]),
  )
}
