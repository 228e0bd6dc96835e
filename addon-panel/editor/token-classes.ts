import { tagHighlighter, tags } from '@lezer/highlight'

const TAGS_BY_CLASS = {
  tag: [tags.tagName],
  'attr-name': [tags.attributeName],
  'attr-value': [tags.attributeValue],
  keyword: [tags.keyword],
  string: [tags.string],
  regex: [tags.regexp],
  number: [tags.number, tags.unit, tags.color],
  boolean: [tags.bool, tags.null],
  comment: [tags.comment],
  property: [tags.propertyName],
  function: [tags.function(tags.variableName), tags.function(tags.propertyName)],
  'class-name': [tags.typeName],
  selector: [tags.className, tags.labelName],
  entity: [tags.character],
  operator: [tags.operator],
  punctuation: [tags.punctuation],
}

/** Gives tokens Prism's classes. Storybook's themes have colours for those, so the editor looks like the plain view. */
export const tokenClasses = tagHighlighter(
  Object.entries(TAGS_BY_CLASS).map(([name, tag]) => ({ tag, class: `token ${name}` })),
)
