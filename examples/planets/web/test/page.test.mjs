import assert from 'node:assert/strict'
import { test } from 'node:test'
import { needsBrowser, openPage } from './support/browser.mjs'
import { demo } from './support/demo.mjs'

test('a browser reads the planets', needsBrowser, async t => {
  const { page, problems } = await openPage(t)

  const response = await page.goto(`${demo}/rpc/planet/list`)

  assert.match(await response.text(), /Neptune/)
  assert.deepEqual(problems, [])
})
