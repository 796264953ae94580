// Compiles only while the generated types say what the demo does. `schema.ts` is made from the running demo.
import assert from 'node:assert/strict'
import createClient from 'openapi-fetch'
import type { components, paths } from './schema.js'

export async function callTheDemo(baseUrl: string) {
  const api = createClient<paths>({ baseUrl })
  const headers = { authorization: 'Bearer demo' }

  const found = await api.GET('/planets/{id}', { params: { path: { id: 3 } } })
  const earth: components['schemas']['Planet'] | undefined = found.data
  assert.equal(earth?.name, 'Earth')

  const created = await api.POST('/planets', { headers, body: { name: 'Pluto' } })
  assert.equal(created.response.status, 201)
  const all = await api.GET('/planets')
  assert.equal(all.data?.find(planet => planet.id === created.data?.id)?.name, 'Pluto')

  const { error } = await api.GET('/planets/{id}', { params: { path: { id: 99 } } })
  assert.ok(error?.defined && error.code === 'NOT_FOUND')
  const missing: number = error.data.id
  assert.equal(missing, 99)

  // @ts-expect-error a planet needs a name
  const invalid = await api.POST('/planets', { headers, body: {} })
  assert.equal(invalid.response.status, 400)
}
