// What the reports of both commands are written with.

export const counted = (count: number, one: string, many = `${one}s`) =>
  `${count} ${count === 1 ? one : many}`

export const indent = (text: string) => text.replace(/^/gm, '  ')

/** A heading with its items below it. With no item, there is no section. */
export const section = (heading: string, items: string[]) =>
  items.length > 0 ? [`${heading}\n${indent(items.join('\n'))}`] : []
