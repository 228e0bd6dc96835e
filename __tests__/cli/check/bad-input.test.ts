import { createServer } from 'node:net'
import { serveFolder } from '../../../cli/check/serve-folder'
import { runCommand } from '../../../cli/command'
import { check } from '../../support/check'
import { createProject, type Files } from '../../support/project'

const entry = { type: 'story', id: 'tag--a', title: 'Tag', name: 'A', importPath: './Tag.stories.js' }
const BUILD = {
  'storybook-static/iframe.html': '',
  'storybook-static/index.json': JSON.stringify({ entries: { 'tag--a': entry } }),
}

async function run(args: string[], files: Files = {}) {
  let output = ''
  const stream = { write: (text: string) => (output += text) }
  const code = await runCommand(args, { cwd: createProject(files).root, stdout: stream, stderr: stream })
  return [code, output]
}
const refusal = (text: string) => [2, expect.stringContaining(text)]

test('--help lists the commands, and the options of check', async () => {
  expect(await run(['--help'])).toEqual([0, expect.stringMatching(/\n {2}check .*\n {2}migrate /)])
  expect(await run(['check', '--help'])).toEqual([0, expect.stringContaining('--update-baseline')])
  expect(await run(['chek'])).toEqual(refusal('Did you mean "check"?'))
})

test.each<[string, Files, string]>([
  ['src', {}, 'src is no built Storybook: there is no src/iframe.html.\nRun "npx storybook build"'],
  ['localhost:6006', {}, 'give a URL that starts with http://'],
  ['http://', {}, 'is no URL'],
  ['a b', {}, 'To pick stories, use --only'],
  ['--strcit', {}, 'Did you mean "--strict"?'],
  ['--timeout soon', {}, '--timeout takes up to'],
  ['--update-baseline', {}, 'Add: --baseline'],
  ['--write --only tag--a', {}, 'Leave out --only.'],
  ['--write http://127.0.0.1', {}, '--write changes a built folder.'],
  [
    '--only Button',
    BUILD,
    'No story matches --only Button. Match an id, a title or a file, such as "tag--a"',
  ],
  ['--strict', { ...BUILD, 'storybook-static/index.json': '<html>' }, 'is no index of stories'],
  ['--strict', { ...BUILD, 'storybook-static/index.json': '{ "entries": {} }' }, 'has no stories'],
  ['--write', { ...BUILD, 'storybook-static/manifests/components.json': '{' }, 'Build Storybook again.'],
  ['--baseline known.json', BUILD, 'To make it, add --update-baseline.'],
  ['--baseline known.json', { 'known.json': '<<<<<<< HEAD' }, 'Mend it, or delete it'],
  ['--baseline known.json', { 'known.json': '[]' }, 'It is no object of verdicts'],
  [
    '--baseline known.json --update-baseline',
    { 'known.json': '{ "a": "fine" }' },
    'The value of "a" is none of',
  ],
  // The baseline is read first, so this one was taken.
  ['--baseline known.json', { 'known.json': '\uFEFF{\r\n\t"a": "none"\r\n}\r\n' }, 'is no built Storybook'],
])('check %s stops with a fix (%#)', async (args, files, message) => {
  expect(await run(['check', ...args.split(' ')], files)).toEqual(refusal(message))
})

test('a URL that does not answer, or has no Storybook, stops with a fix', async () => {
  const dead = createServer((socket) => socket.resetAndDestroy())
  await new Promise<void>((resolve) => dead.listen(0, '127.0.0.1', resolve))
  const empty = await serveFolder(createProject({}).root)
  try {
    expect(await run(['check', `http://127.0.0.1:${Object(dead.address()).port}`])).toEqual([
      2,
      expect.stringMatching(/does not answer \(.+\)\.\nStart Storybook/),
    ])
    expect(await run(['check', empty.url])).toEqual(refusal('index.json gives status 404'))
  } finally {
    dead.close()
    empty.stop()
  }
})

test('with no browser, it prints the command that installs one', async () => {
  const project = createProject(BUILD)
  for (const CHROME_PATH of [project.path('missing'), project.path('package.json')]) {
    const { code, stderr } = await check([project.path('storybook-static')], { env: { CHROME_PATH } })
    expect([code, stderr]).toEqual(refusal('Run: npx playwright-core install --with-deps chromium'))
  }
})

test('a folder is served on loopback, also under a sub-path, and nothing beside it is', async () => {
  const project = createProject({ ...BUILD, 'private.txt': 'Not in the build' })
  const { url, stop } = await serveFolder(project.path('storybook-static'))
  const statusOf = async (path: string) => (await fetch(url + path)).status
  try {
    expect(new URL(url).hostname).toBe('127.0.0.1')
    expect([await statusOf('design/kit/index.json'), await statusOf('..%2Fprivate.txt')]).toEqual([200, 404])
  } finally {
    stop()
  }
})
