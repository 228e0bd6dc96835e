import { saveStory, type SaveOrder } from '../../../compiler/save/save-story'
import { titleMaker } from '../../../host/titles'

const path = 'src/Test.stories.vue'
const makeTitle = titleMaker(path, [{ directory: './src', titlePrefix: '', matcher: '' }])
const autodocs = { isOn: true, pageName: 'Docs', projectTags: () => [] }

export type Args = Record<string, unknown>

/** Saves the story `test--a`, whose args Controls changed from `before` to `after`. */
export function save(
  text: string,
  before: Args,
  after: Args,
  { props = [], ...order }: Partial<SaveOrder> & { props?: string[] } = {},
) {
  const own = (args: Args, name: string) => (Object.hasOwn(args, name) ? args[name] : undefined)
  const changes = Object.keys(after).map((name) => ({
    name,
    before: own(before, name),
    after: after[name],
    isProp: props.includes(name),
  }))
  return saveStory({ path, text, makeTitle, autodocs }, { storyId: 'test--a', changes, ...order })
}
