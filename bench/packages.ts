import { addedPackages } from '../__tests__/hosts/added-packages'
import type { Row } from './report'

export async function packages(): Promise<Row[]> {
  const { before, added } = await addedPackages('vite-11')
  const measure = 'packages added to Storybook 11 with Vite'
  return [{ measure, against: '', results: [added.length], detail: `on top of ${before}` }]
}
