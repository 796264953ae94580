// oRPC's WebSocket client against the fixture's limits. The kit runs this file beside its own support folder.
import { once } from 'node:events'
import { assert, inBackground, range, socketClient, test, uniqueId } from '../support/index.mjs'

const IN_FLIGHT = 256
const slowCalls = (client, count) => range(count).map(() => client.sleep({ id: uniqueId(), ms: 60_000 }))

test('a burst of quick calls is served whole', async () => {
  const { client } = await socketClient()
  assert.deepEqual(await Promise.all(range(5000).map(() => client.bench.ping())), Array(5000).fill('pong'))
})

test('a burst of slow calls gets 429 past the limit and keeps its socket', async () => {
  const { client, socket } = await socketClient()
  const running = slowCalls(client, IN_FLIGHT).map(inBackground)
  const refused = await Promise.allSettled(slowCalls(client, 3000))
  assert.deepEqual(new Set(refused.map(({ reason }) => reason.status)), new Set([429]))
  socket.ping()
  await once(socket, 'pong')
  assert.equal(running.some(call => call.settled), false)
})

test('a flood is cut with the name of the limit, and another socket is served', async () => {
  const [flooder, other] = await Promise.all([socketClient(), socketClient()])
  const closed = once(flooder.socket, 'close')
  const calls = Promise.allSettled(slowCalls(flooder.client, IN_FLIGHT + 10_001))
  assert.equal(await other.client.bench.ping(), 'pong')
  const [code, reason] = await closed
  assert.equal(`${code} ${reason}`, '1001 More calls were refused within 10 seconds than the limit of 10000 (refusedCalls)')
  assert.equal((await calls).filter(({ reason }) => reason.status === 429).length, 10_000)
})
