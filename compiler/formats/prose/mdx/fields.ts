import type { MdxJsxAttribute } from 'mdast-util-mdx'
import type { VueSfcError } from '../../../../contract/error'
import type { Range, SourceText } from '../../../text/source-text'
import { NAMING_FIELDS, unknownFieldError } from '../../../model/fields'
import { textField, type ProseField } from '../model'
import { attributeOf, placeOf, type JsxElement } from '../tree'
import { MDX_WORDING } from '../wording'
import type { MdxNames } from './names'

/** The attributes of a `<Story>` that say how the page shows it. */
export const DISPLAY_ATTRIBUTES = ['inline', 'height', 'autoplay']

/** The JavaScript of an attribute that has braces. */
export function rangeInBraces({ text }: SourceText, attribute: MdxJsxAttribute): Range | undefined {
  const { start, end } = placeOf(attribute)
  const { value } = attribute
  return value && typeof value === 'object'
    ? { start: text.indexOf('{', start) + 1, end: end - 1 }
    : undefined
}

export function missingBracesError(source: SourceText, attribute: MdxJsxAttribute): VueSfcError {
  const problem = `The field "${attribute.name}" takes JavaScript.`
  return source.error('INVALID_FIELD', placeOf(attribute), problem, `Write ${attribute.name}={…}.`)
}

/** The CSF fields among the attributes of `<Meta>` or `<Story>`. */
export function readAttributes(scope: MdxNames, element: JsxElement, tag: 'Stories' | 'Story'): ProseField[] {
  const display = tag === 'Story' ? DISPLAY_ATTRIBUTES : []
  const { source } = scope.module
  const seen = new Set<string>()
  const ignore = (error: VueSfcError) => (scope.throwOrWarn(error), [])
  return element.attributes.flatMap((attribute) => {
    const at = placeOf(attribute)
    if (attribute.type !== 'mdxJsxAttribute') {
      const problem = 'The fields of a spread cannot be known without running the file.'
      throw source.error('INVALID_FIELD', at, problem, 'Write each one out: args={…}.')
    }
    if (attribute.name === 'of' && tag === 'Stories') {
      const problem = 'A *.stories.mdx page is not attached to a story file with "of".'
      const fix = 'Give it the title of that file, or take ".stories" out of its name.'
      throw source.error('UNKNOWN_PROP', at, problem, fix)
    }
    const { name } = attribute
    const unknown = unknownFieldError({ source, wording: MDX_WORDING }, tag, name, at, display)
    if (unknown) return ignore(unknown)
    // Storybook 6 read only the name.
    if (name === 'title' && tag === 'Story' && scope.isStorybook6Page && attributeOf(element, 'name'))
      return ignore(
        source.error('INVALID_FIELD', at, 'This story has a name and a title.', 'Remove the title.'),
      )
    const field = name === 'name' ? 'title' : name
    if (seen.has(field))
      return ignore(source.error('INVALID_FIELD', at, `The ${field} is set twice.`, 'Remove one.'))
    seen.add(field)
    if (display.includes(name)) return []

    const code = rangeInBraces(source, attribute)
    if (code) return { name, at, code: [code] }
    if (NAMING_FIELDS.includes(name)) return textField(name, String(attribute.value ?? ''), at)
    return ignore(missingBracesError(source, attribute))
  })
}
