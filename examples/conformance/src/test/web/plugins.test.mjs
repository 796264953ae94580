// oRPC's helpers and client plugins against the server of WebIT. The kit runs this file beside its own support folder.
import { BatchLinkPlugin, SimpleCsrfProtectionLinkPlugin } from '@orpc/client/plugins'
import { decrypt, encrypt, getCookie, setCookie, sign, unsign } from '@orpc/server/helpers'
import { assert, assertFails, post, rpc, rpcClient, test } from '../support/index.mjs'

const CSRF = { 'x-csrf-token': 'orpc' }
const java = rpcClient({ plugins: [new SimpleCsrfProtectionLinkPlugin()] })
const CASES = [['', 's'], ['a.b.c', 'secret'], ['a b;é=+/%"✓😀', 'clé 😀'], ['long '.repeat(400), 'k'.repeat(200)]]

test('signed values are the same on both sides', async () => {
  for (const [text, secret] of CASES) {
    const signed = await sign(text, secret)
    assert.equal(await java.sign({ text, secret }), signed)
    assert.equal(await java.verify({ text: signed, secret }), text)
    assert.equal(await java.verify({ text: signed, secret: 'other' }), 'refused')
  }
})

test('each side decrypts the values of the other', async () => {
  for (const [text, secret] of CASES) {
    assert.equal(await decrypt(await java.encrypt({ text, secret }), secret), text)
    assert.equal(await java.decrypt({ text: await encrypt(text, secret), secret }), text)
  }
})

test('each side reads the cookies of the other', async () => {
  const [text, secret] = CASES[2]
  const asRequest = headers => ({ cookie: headers.getSetCookie().map(cookie => cookie.split(';')[0]).join('; ') })
  const written = new Headers()
  setCookie(written, 'signed', await sign(`1${text}`, secret))
  setCookie(written, 'sealed', await encrypt(`2${text}`, secret))

  const response = await post('/rpc/swap', { json: secret }, { ...CSRF, ...asRequest(written) })

  const received = new Headers(asRequest(response.headers))
  assert.equal(await unsign(getCookie(received, 'signed'), secret), `2${text}`)
  assert.equal(await decrypt(getCookie(received, 'sealed'), secret), `1${text}`)
})

test('the CSRF header is demanded, of each call in a batch too', async () => {
  const task = { text: 'a', secret: 's' }
  const refusal = { code: 'CSRF_TOKEN_MISMATCH', status: 403 }
  const batches = () => new BatchLinkPlugin({ groups: [{ condition: () => true, context: {} }] })
  const bare = rpcClient({ plugins: [batches()] })
  const guarded = rpcClient({ plugins: [batches(), new SimpleCsrfProtectionLinkPlugin()] })

  await assertFails(rpc.sign(task), refusal)
  await Promise.all([assertFails(bare.sign(task), refusal), assertFails(bare.sign(task), refusal)])
  assert.deepEqual(await Promise.all([guarded.sign(task), guarded.sign(task)]), Array(2).fill(await sign('a', 's')))
})

test('fetch reads both encodings', async () => {
  const text = 'é'.repeat(100_000)
  for (const encoding of ['gzip', 'deflate']) {
    const response = await post('/rpc/sign', { json: { text, secret: 's' } }, { ...CSRF, 'accept-encoding': encoding })
    assert.deepEqual([response.headers.get('content-encoding'), response.body.json], [encoding, await sign(text, 's')])
  }
  assert.equal(await (await java.file(text)).text(), text)
})
