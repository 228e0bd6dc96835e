import { compilePage } from '../../../compiler/formats/prose/page/compile'
import { SourceText } from '../../../compiler/text/source-text'
import { readStoryFile } from '../../../host/read-story-file'

const PAGE = `# A *title*

A [link](./a "Tip"), a note[^1], ~~gone~~ and \`code\`.\\
![A dot](https://example.com/dot.png)

| a | b |
|:-:|--:|
| 1 | 2 |

- [x] done
- open

3. third

\`\`\`js
const a = 1 < 2
\`\`\`

[^1]: The note.
`

/** The page's code, without what an HTML parser changes and no reader sees: line ends, split texts and empty data attributes. */
async function compiled(text: string): Promise<string> {
  const path = 'A.stories.md'
  const file = readStoryFile(new SourceText(path, text), { packageImports: {} })
  const specifiers = { blocks: 'a', runtime: 'b', stories: 'c', sfc: 'd' }
  const code = await compilePage(file, { ...specifiers, path, asset: () => undefined, warn: console.warn })
  return code.replace(/"(\\n)+", |(?<=" )", "/g, '').replace(/(?<="data-[\w-]+": )true/g, '""')
}

test('Markdown gives the same page whether or not the file also has HTML', async () => {
  const withHtml = await compiled(`<hr>\n\n${PAGE}`)
  expect(withHtml).toContain('_components.hr')
  expect(withHtml).toBe(await compiled(`***\n\n${PAGE}`))
})
