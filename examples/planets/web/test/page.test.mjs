import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { test } from 'node:test'
import { needsBrowser, openPage } from './support/browser.mjs'
import { demo } from './support/demo.mjs'

/** Does what `npm start` does. */
async function serve(t, port) {
  const server = spawn(process.execPath, ['serve.mjs'], { env: { ...process.env, WEB_PORT: port }, stdio: ['ignore', 'pipe', 'inherit'] })
  t.after(() => server.kill())
  const [greeting] = await once(server.stdout, 'data')
  return { server, url: new URL(String(greeting).match(/http:\S+/)[0]) }
}

const create = name => fetch(`${demo}/rpc/planet/create`, {
  method: 'POST',
  headers: { 'authorization': 'Bearer demo', 'content-type': 'application/json' },
  body: JSON.stringify({ json: { name } }),
})

test('the page', needsBrowser, async t => {
  const { server, url } = await serve(t, '0')
  const { page, problems } = await openPage(t)
  let creations = 0
  page.on('request', request => creations += request.url().endsWith('/create'))

  const names = () => page.locator('#planets h3').allTextContents()
  const shown = (selector, hasText) => page.locator(selector, { hasText }).waitFor()
  async function submit(name, description = '', token = 'demo') {
    await page.getByLabel('Name').fill(name)
    await page.getByLabel('Description').fill(description)
    await page.getByLabel('Token').fill(token)
    await page.getByRole('button', { name: 'Add planet' }).click()
  }

  await t.test('lists the planets', async () => {
    await page.goto(url.href)
    await shown('#connection', 'Live')
    await shown('#planets h3', 'Neptune')
    assert.deepEqual(await names(), ['Mercury', 'Venus', 'Earth', 'Mars', 'Jupiter', 'Saturn', 'Uranus', 'Neptune'])
  })

  await t.test('shows issues by field without asking the server', async () => {
    await submit('  ', 'x'.repeat(201))
    await shown('#name-issues', 'Must not be blank')
    await shown('#description-issues', 'Must have at most 200 characters')
    assert.equal(await page.getByLabel('Name').getAttribute('aria-invalid'), 'true')
    assert.equal(creations, 0)
  })

  await t.test('shows the server\'s issues in the same places', async () => {
    const postData = JSON.stringify({ json: { name: 'x'.repeat(41) } })
    await page.route('**/create', route => route.continue({ postData }), { times: 1 })
    await submit('Changed on the way')
    await shown('#name-issues', 'Must have at most 40 characters')
    assert.equal(await page.locator('#description-issues').textContent(), '')
  })

  await t.test('says that a token is wrong', async () => {
    await submit('Pluto', '', 'guess')
    await shown('#token-issues', 'token')
  })

  await t.test('adds a planet once, and its text stays text', async () => {
    await submit('<b>Pluto</b>', '<img src=x>')
    await shown('#planets p', '<img src=x>')
    await page.waitForFunction(() => document.querySelector('#name').value === '')
    assert.deepEqual((await names()).slice(8), ['<b>Pluto</b>'])
    assert.equal(await page.locator('.problem:not(:empty)').count(), 0)
  })

  await t.test('shows live what someone else adds', async () => {
    assert.ok((await create('Eris')).ok)
    await shown('#planets h3', 'Eris')
    assert.deepEqual((await names()).slice(8), ['<b>Pluto</b>', 'Eris'])
  })

  await t.test('catches up after losing the connection', async () => {
    server.kill()
    await shown('#connection', 'Reconnecting')
    assert.ok((await create('Ceres')).ok)
    await serve(t, url.port)
    await shown('#connection', 'Live')
    await shown('#planets h3', 'Ceres')
  })

  assert.deepEqual(problems, [])
})
