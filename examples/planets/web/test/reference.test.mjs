import assert from 'node:assert/strict'
import { test } from 'node:test'
import { needsBrowser, openPage } from './support/browser.mjs'
import { demo } from './support/demo.mjs'

const PAGES = { 'Scalar': `${demo}/api`, 'Swagger UI': `${demo}/api/swagger` }

/** A request that the page's own policy blocks never starts, so the attempt is reported too. */
async function openReference(t) {
  const { page, problems } = await openPage(t)
  await page.exposeFunction('blocked', address => problems.push(`tried ${address}`))
  await page.addInitScript(() => addEventListener('securitypolicyviolation', ({ blockedURI }) => {
    if (/^(http|ws)/.test(blockedURI)) blocked(blockedURI)
  }))
  return { page, problems }
}

test('Scalar calls the demo and no other host', needsBrowser, async t => {
  const { page, problems } = await openReference(t)
  await page.goto(PAGES.Scalar)

  await page.getByRole('button', { name: 'Test Request (get /planets)', exact: true }).click()
  const client = page.getByRole('dialog', { name: 'API Client' })
  await client.getByRole('button', { name: `Send get request to ${demo}/api/planets` }).click()

  await client.getByText('"Mercury"').first().waitFor()
  assert.deepEqual(problems, [])
})

test('Swagger UI signs in, calls the demo and no other host', needsBrowser, async t => {
  const { page, problems } = await openReference(t)
  await page.goto(PAGES['Swagger UI'])

  await page.getByRole('button', { name: 'Authorize', exact: true }).click()
  await page.locator('.modal-ux input').fill('demo')
  await page.getByRole('button', { name: 'Apply credentials' }).click()
  await page.getByRole('button', { name: 'Close', exact: true }).last().click()
  await page.getByRole('button', { name: 'post /planets', exact: true }).click()
  await page.getByRole('button', { name: 'Try it out' }).click()
  await page.locator('textarea.body-param__text').fill('{"name":"Pluto"}')
  const answered = page.waitForResponse(`${demo}/api/planets`)
  await page.getByRole('button', { name: 'Execute' }).click()

  assert.equal((await answered).status(), 201)
  await page.locator('.live-responses-table').getByText('"Pluto"').waitFor()
  assert.deepEqual(problems, [])
})

for (const [viewer, address] of Object.entries(PAGES)) {
  test(`${viewer} shows HTML in a title or description as text, and links to the document`, needsBrowser, async t => {
    const { page, problems } = await openReference(t)
    const html = '</script><img src=x onerror="throw Error()">'
    const document = await (await fetch(`${demo}/api/spec.json`)).json()
    Object.assign(document.info, { title: `Title ${html}`, description: `Text ${html}\n\n\`List<T>\` is **bold**` })
    await page.route(`${demo}/api/spec.json`, route => route.fulfill({ json: document }))

    await page.goto(address)

    await page.getByRole('heading', { name: `Title ${html}` }).waitFor()
    await page.getByText(`Text ${html}`).waitFor()
    await page.locator('code', { hasText: 'List<T>' }).waitFor()
    await page.locator('strong', { hasText: 'bold' }).waitFor()
    assert.equal(await page.getByRole('link', { name: 'YAML' }).getAttribute('href'), `${demo}/api/spec.yaml`)
    assert.deepEqual(problems, [])
  })
}
