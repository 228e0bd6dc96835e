// The manager lays a story's argTypes over the rows that Storybook's docgen server has for the story's title.
import type { Member } from '../../contract/docgen'
import type { Row } from './better-control'

/** A row that leaves the server's as it is. Without a row in the preview, Storybook drops the arg from the URL. */
export const keepingServerRow = ({ name, table }: Row): Row => ({
  name,
  table: { category: table?.category },
})

/** A row through which nothing shows of the server's row for another component. */
export const coveringServerRow = (row: Row): Row => ({
  ...row,
  description: row.description ?? '',
  table: {
    ...row.table,
    type: { summary: '', detail: '', ...row.table?.type },
    defaultValue: row.table?.defaultValue ?? { summary: '' },
  },
})

export const HIDDEN_ROW: Row = { control: false, table: { disable: true } }

/**
 * The server follows more types than we do, so its control for a prop of one kind is at least as good as ours.
 * For a date or a choice of kinds, it shows a JSON editor.
 */
export const serverKnowsBetter = (prop: Member | undefined, better: Row | undefined): boolean =>
  !!prop && (prop.kinds ?? []).length < 2 && !better?.mapping && better?.type?.name !== 'enum'

/** The server lists the choices of a union only if they are texts. */
export const choiceOfNumbers = ({ type }: Row): Row | undefined =>
  type?.name === 'enum' && type.value.some((it) => typeof it === 'number') ? { type } : undefined
