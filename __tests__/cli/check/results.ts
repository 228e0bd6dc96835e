import type { Result, Verdict } from '../../../cli/check/verdict'

export const resultOf = (id: string, verdict: Verdict, fields: Partial<Result> = {}): Result => ({
  id,
  verdict,
  title: 'Kit/Tag',
  name: 'Plain',
  file: 'src/Tag.stories.ts',
  tags: [],
  usage: '<template><Tag /></template>\n',
  ...fields,
})
