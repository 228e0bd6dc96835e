import { compilePage } from '../../../compiler/formats/prose/page/compile'
import { modelOf } from '../../support/compile'
import { htmlOf } from './page-html'
import { HOST } from './pages'

const PATH = 'src/A.stories.mdx'

test.each([
  'Use {name} or {{ name }}.',
  '{{ name }} comes first.',
  '{{ name }}',
  '{ a: 1 } is an object.',
  'The default is {}, or { a: 1, b: 2 }.',
  'A lone { and a lone }.',
  'Only an opening {',
  'Over { two\nlines } of text',
  'It matches a{2,3} and {0}, with {true}.',
  'Go to /users/{location}/{user.id}',
  'Pipes: {{ price | money }}',
])('braces that are no code are text: %s', async (text) => {
  expect(await htmlOf(text)).toBe(`<p>${text}</p>`)
})

test('a long page can have braces as text throughout', async () => {
  const line = '{ a: 1 } is one, and so is { b c }.'
  expect(await htmlOf(`${line}\n\n`.repeat(300))).toBe(`<p>${line}</p>`.repeat(300))
})

test.each([
  ['an export', 'export const size = 2\n\nIt is {size} or {size * 2}.', '<p>It is 2 or 4.</p>'],
  ['a string', "a{' '}b {'{'} {'}'}", '<p>a b { }</p>'],
  ['a global', 'It is {Math.max(1, 2)}.', '<p>It is 2.</p>'],
  ['a comment', 'a{/* b */}c', '<p>ac</p>'],
  ['JSX', '{[1, 2].map((n) => <b key={n}>{n}</b>)}', '<b>1</b><b>2</b>'],
])('braces with %s are code', async (_, text, html) => {
  expect((await htmlOf(text)).trim()).toBe(html)
})

test.each([
  ['a < that starts no tag', 'a <5, b <= c, <- and <3', '<p>a &lt;5, b &lt;= c, &lt;- and &lt;3</p>'],
  ['an autolink', '<https://a.test/b>', '<p><a href="https://a.test/b">https://a.test/b</a></p>'],
  ['a mail address', 'To <a@b.test>', '<p>To <a href="mailto:a@b.test">a@b.test</a></p>'],
  ['tags with no end', 'a<br>b\n\n<hr>\n\nc', '<p>a<br/>b</p><hr/><p>c</p>'],
  ['such a tag with an end', 'a<br></br>b', '<p>a<br/>b</p>'],
  [
    'attributes of HTML',
    '<p class="a" style="font-size: 2px; --b: 1; -webkit-flex: 1">c</p>',
    '<p class="a" style="font-size:2px;--b:1;-webkit-flex:1">c</p>',
  ],
  ['an attribute that React spells otherwise', '<time datetime="2020" />', '<time dateTime="2020"></time>'],
  ['a flag with an empty value', '<td nowrap="" />', '<td nowrap=""></td>'],
  ['text that starts beside its tag', '<div>a\n  b\n</div>', '<div>a\nb</div>'],
  ['text on a line of its own', '<h2>\n  a **b**\n</h2>', '<h2>a <strong>b</strong></h2>'],
  [
    'a tag over several lines',
    '<a\n  href="b"\n>\n  <!-- c -->\n  <i>d</i>\n</a>',
    '<a href="b"><i>d</i></a>',
  ],
  [
    'a table with stars',
    '<table>\n  <tbody>\n    <tr>\n      <td>*</td>\n      <td>\n        *\n      </td>\n    </tr>\n  </tbody>\n</table>',
    '<table><tbody><tr><td>*</td><td>*</td></tr></tbody></table>',
  ],
  ['tags in a list', '- a\n\n  <b>c\n  </b>\n- d', '<ul><li><p>a</p><b>c</b></li><li><p>d</p></li></ul>'],
  ['a list in tags', '<div>\n- a\n</div>', '<div><ul><li>a</li></ul></div>'],
  ['paragraphs in tags', '<div>\n\n    a\n\n    b\n\n</div>', '<div><p>a</p><p>b</p></div>'],
  [
    'a summary beside its details',
    '<details><summary>a</summary>\n\nb\n\n</details>\n\n    c',
    '<details><summary>a</summary><p>b</p></details><pre><code>c\n</code></pre>',
  ],
  ['a tag that starts a paragraph', '<b>a\nb</b> c\n\nd', '<p><b>a\nb</b> c</p><p>d</p>'],
  [
    'indented code',
    'a\n\n    <B :c="{" />\n\n      d\ne',
    '<p>a</p><pre><code>&lt;B :c=&quot;{&quot; /&gt;\n\n  d\n</code></pre><p>e</p>',
  ],
  [
    'a URL as the text of a link',
    'See <a href="/b">https://a.test</a>.',
    '<p>See <a href="/b">https://a.test</a>.</p>',
  ],
  [
    'a heading above words in a tag',
    '<div>\n<div>\n<h3>a</h3>\nb\n</div>\n\n<hr />\n</div>',
    '<div><div><h3>a</h3>\nb</div><hr/></div>',
  ],
  [
    'code below a comment of Markdown',
    '[//]: # (a)\n[b]: <> (c)\nexport const d = 1\n\nIt is {d}.',
    '<p>It is 1.</p>',
  ],
  [
    'the same lines in a fence',
    '```\n[//]: # (a)\nimport b\n```',
    '<pre><code>[//]: # (a)\nimport b\n</code></pre>',
  ],
  ['the margins of a template', '<pre>{`a\n  b\n    ${1} c\n`}</pre>', '<pre>a\n  b\n    1 c\n</pre>'],
  [
    'statements below an export',
    'export const list = []\nconst add = (n) => <b>{n}</b>\nlist.push(add(1))\n\nIt is {list[0]}.',
    '<p>It is <b>1</b>.</p>',
  ],
])('a page can have %s', async (_, text, html) => {
  expect((await htmlOf(text)).trim()).toBe(html)
})

test('an indented story is no code', () => {
  expect(modelOf('# A\n\n    <Story name="B"><p /></Story>', PATH).stories).toHaveLength(1)
})

test('statements that stories need run once, with the stories', async () => {
  const file = modelOf(
    `import { register } from './icons'
const sizes = [1]
sizes.push(2)
register()
const Box = () => <b />
Box.displayName = 'Box'

<Story name="A" args={{ sizes }}><p /></Story>`,
    PATH,
  )
  expect(file.build().sfc.text).toMatch(/icons[^]*export const sizes[^]*sizes\.push\(2\)[^]*register\(\)/)
  expect(file.build().sfc.text).not.toContain('Box')
  const page = await compilePage(file, HOST)
  expect(page).toMatch(/import \{sizes\} from "\.\/sfc"[^]*Box\.displayName/)
  expect(page).not.toMatch(/sizes\.push|register\(\)/)
})
