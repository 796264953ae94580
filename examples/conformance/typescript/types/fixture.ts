// Right and wrong uses of the fixture's contract. It is compiled against both variants, and never run.
import { isDefinedError, safe } from '@orpc/client'
import type { ContractRouterClient } from '@orpc/contract'
import type { JsonifiedClient } from '@orpc/openapi-client'
import type { Color, Figure, Signup, SignupInput, Tree, contract } from '#contracts/contract.js'
import { type In, type Out, exactly } from './exactly.js'

declare const client: ContractRouterClient<typeof contract>
declare const file: File

type Common = {
  text: string, small: number, large: number, ratio: number, flag: boolean, when: Date, big: bigint,
  color: 'red' | 'green' | 'blue', nick: string | null,
  note?: string | undefined, url?: URL | undefined, pattern?: RegExp | undefined,
}
type Shape = { kind: 'circle', radius: number } | { kind: 'rect', width: number, height: number } | { kind: 'label', text: string, since: Date }
type Node = { name: string, at?: Date | undefined, children: Node[] }

exactly<In<typeof client.types.scalars>, Common & { level?: number | undefined }>(true)
exactly<Out<typeof client.types.scalars>['value'], Common & { level: number }>(true)
exactly<Required<Out<typeof client.types.collections>>, {
  days: Date[] | undefined
  gaps: (string | null)[] | undefined
  tags: Set<string> | undefined
  totals: Record<string, bigint> | undefined
  byId: Map<number, string> | undefined
  history: Map<Date, Set<bigint>> | undefined
  shapes: Shape[] | undefined
}>(true)
exactly<In<typeof client.types.tree>, Node>(true)
exactly<Out<typeof client.types.tree>, { tree: Node, nodes: number }>(true)
exactly<Out<typeof client.headers>, { client: string | null, theme: string | null }>(true)
exactly<Out<typeof client.math.int.add>, number>(true)
exactly<Out<typeof client.echo>, unknown>(true)
exactly<Out<typeof client.noop>, undefined>(true)
exactly<Out<typeof client.rest.detailed>['status'], 200 | 201>(true)
exactly<Color, Common['color']>(true)
exactly<Figure, Shape>(true)
exactly<Tree, Node>(true)
exactly<SignupInput, In<typeof client.signup>>(true)
exactly<Signup, Out<typeof client.signup>>(true)

const scalars = { text: '', small: 1, large: 1, ratio: 1, flag: true, when: new Date(), big: 1n, color: 'red', nick: null } as const

await client.noop()
await client.echo(new Map([[1, file]]))
await client.greet({ name: 'Ada' })
await client.types.scalars(scalars)
await client.types.scalars({ ...scalars, note: 'x', level: 1, url: new URL('https://example.com'), pattern: /x/ })
await client.files.inspect({ title: 'x', file })
await client.files.raw(file)
await client.rest.detailed({ params: { id: 1 }, query: {}, headers: { 'x-trace': 'x' }, body: { name: 'x' } })
export const downloaded: File = await client.files.download({ name: 'x', size: 1 })

// @ts-expect-error there is no such procedure
await client.math.int.subtract({ a: 1, b: 2 })
// @ts-expect-error the input is required
await client.greet()
// @ts-expect-error a required field is missing
await client.greet({ greeting: 'Hi' })
// @ts-expect-error there is no such field
await client.greet({ name: 'Ada', greting: 'Hi' })
// @ts-expect-error a Date is not a string
await client.types.scalars({ ...scalars, when: '2024-01-01' })
// @ts-expect-error a bigint is not a number
await client.types.scalars({ ...scalars, big: 1 })
// @ts-expect-error there is no such color
await client.types.scalars({ ...scalars, color: 'pink' })
// @ts-expect-error optional is not nullable
await client.types.scalars({ ...scalars, note: null })
// @ts-expect-error nullable is not optional
await client.types.scalars({ ...scalars, nick: undefined })
// @ts-expect-error a default is not nullable
await client.types.scalars({ ...scalars, level: null })
// @ts-expect-error a Set is not an array
await client.types.collections({ tags: ['a'] })
// @ts-expect-error the keys are numbers
await client.types.collections({ byId: new Map([['1', 'a']]) })
// @ts-expect-error a circle has no width
await client.types.collections({ shapes: [{ kind: 'circle', width: 1, height: 1 }] })
// @ts-expect-error the name is wrong two levels down
await client.types.tree({ name: 'a', children: [{ name: 'b', children: [{ name: 1, children: [] }] }] })
// @ts-expect-error a File is not a string
await client.files.inspect({ title: 'x', file: 'x' })

const failed = await safe(client.fail({ kind: 'typed' }))
if (isDefinedError(failed.error)) {
  exactly<typeof failed.error.code, 'OUT_OF_STOCK' | 'LOCKED'>(true)
  if (failed.error.code === 'OUT_OF_STOCK') exactly<typeof failed.error.data, { sku: string, restockAt: Date }>(true)
  // @ts-expect-error this error has no data
  else failed.error.data.sku
}

const ticks = await client.streams.count({ to: 1 })
const step = await ticks.next()
if (step.done) exactly<typeof step.value, { sent: number, at: Date }>(true)
else exactly<typeof step.value, { n: number, at: Date }>(true)
for await (const tick of ticks) {
  // @ts-expect-error an event is not the final value
  tick.sent
}

async function* words() {
  yield 'a'
}
for await (const word of await client.streams.shout(words())) exactly<typeof word, string>(true)
// @ts-expect-error the events are ticks
await client.streams.sum(words())
// @ts-expect-error an array is not a stream
await client.streams.shout(['a'])

declare const rest: JsonifiedClient<typeof client>
const found = await rest.rest.search({ since: new Date(), ids: new Set([1]) })
exactly<[typeof found.since, typeof found.ids, typeof found.limit], [string | undefined, number[] | undefined, number]>(true)
