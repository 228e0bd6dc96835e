import { saveStory, type SaveOrder } from '../../../compiler/save/save-story'
import { memberOf, unpack } from '../../../contract/arg-values'
import { titleMaker } from '../../../host/titles'
import { valuePacker } from '../../../runtime/saving/pack-value'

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
  const pack = valuePacker()
  const received = (args: Args, name: string) => unpack(pack(memberOf(args, name)))
  const changes = Object.keys(after).map((name) => ({
    name,
    before: received(before, name),
    after: received(after, name),
    isProp: props.includes(name),
  }))
  return saveStory({ path, text, makeTitle, autodocs }, { storyId: 'test--a', changes, ...order })
}
