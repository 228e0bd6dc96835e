import { readCsfModule } from '../../../compiler/csf/module'
import { planModule } from '../../../compiler/csf/plan-module'
import { SourceText } from '../../../compiler/text/source-text'
import { printCsfStory } from '../../../runtime/csf/print-story'
import { blockOf } from '../usage/print'

const FILE = `import preview from '../.storybook/preview'
import Card from './Card.vue'
const meta = preview.meta({ component: Card, args: { format: (n) => n + 1 } })
export const Base = meta.story({ args: { default: 'Body' } })
export const Test = Base.extend({ args: { footer: 'Below' } })
`

test('a factory story with only args is one tag, with its slots and the code of its functions', () => {
  const module = readCsfModule(new SourceText('src/Card.stories.js', FILE))
  const { plan } = planModule(module, { packageImports: {}, isStoryFile: true })
  const Card = { props: ['format'], render: () => null }
  const slot = { table: { category: 'slots' } }
  const usage = printCsfStory({
    file: { plan, bindings: { Card } },
    story: plan.stories.Test,
    content: { component: Card, slots: ['default', 'footer'] },
    args: { format: (n: number) => n + 1, default: 'Body', footer: 'Below' },
    argTypes: { default: slot, footer: slot },
    isAsWritten: () => true,
  })
  expect(blockOf('script', usage)).toBe("import Card from './Card.vue'\n\nconst format = (n) => n + 1")
  expect(blockOf('template', usage)).toBe(`  <Card :format="format">
    <template #default>Body</template>
    <template #footer>Below</template>
  </Card>`)
})
