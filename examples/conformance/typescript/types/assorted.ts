// Right and wrong uses of what the fixture lacks. It is compiled against both variants, and never run.
import { isDefinedError, safe } from '@orpc/client'
import type { ContractRouterClient } from '@orpc/contract'
import type { Date as Rendezvous, OrderId, PageOfUserId, Part, UserId, contract } from '#contracts/assorted.js'
import { type In, type Out, exactly } from './exactly.js'
import { Money } from './money.js'

declare const client: ContractRouterClient<typeof contract>

const { user, order, alias } = await client.brands({ user: 'ada' as UserId, order: 1 as OrderId, alias: null })
await client.brands({ user, order, alias, friends: [user] })
export const plain: [string, number, string | null] = [user, order, alias]
// @ts-expect-error a string is not yet a UserId
await client.brands({ user: 'ada', order, alias })
// @ts-expect-error another brand of string is not a UserId
await client.brands({ user: alias!, order, alias })
// @ts-expect-error the brand has not swallowed null
alias.length
exactly<PageOfUserId, { items: UserId[], next: number | null }>(true)

exactly<In<typeof client.numbers>['price'], string | number>(true)
exactly<Out<typeof client.numbers>['price'], string>(true)
exactly<Out<typeof client.numbers>['serial'], bigint>(true)
exactly<Out<typeof client.numbers>['agreed'], true>(true)
exactly<Out<typeof client.times>['day'], string>(true)

type Presence = { optional?: string | undefined, patch?: string | null | undefined, anything?: unknown }
exactly<In<typeof client.presence>, Presence & { nullable?: string | null | undefined }>(true)
exactly<Out<typeof client.presence>, Presence & { nullable: string | null }>(true)
exactly<In<typeof client.computed>, { id?: number | undefined }>(true)
exactly<Out<typeof client.computed>, { id: number }>(true)

type Sent = { type: 'Leaf', value?: number | undefined } | { type: 'Sum', terms: Sent[] } | { type: 'Let', scope: { body: Sent, names: Record<string, Sent> } }
type Got = { type: 'Leaf', value: number } | { type: 'Sum', terms: Got[] } | { type: 'Let', scope: { body: Got, names: Record<string, Got> } }
exactly<In<typeof client.expression>, Sent>(true)
exactly<Out<typeof client.expression>, Got>(true)

type Quote = { type: 'Quote', content: (Quote | { type: 'Word', text: string })[] }
exactly<Out<typeof client.block>, Quote | { type: 'Rule' }>(true)
const comment = await client.comment()
exactly<typeof comment.parent, typeof comment | null>(true)
exactly<typeof comment.quoted, Map<number, Set<typeof comment>>>(true)
export const reply: typeof comment | undefined = comment.replies[0]?.replies[0]

exactly<Rendezvous, { at: Date, attachment?: File | undefined, tags: Set<string> }>(true)
exactly<keyof In<typeof client['odd router']['it\'s */ "odd"']>, 'a-b' | '1st' | 'class' | 'it\'s\n\\' | 'größe' | 'choice'>(true)

exactly<Out<typeof client.custom>, { price: Money, weight: number }>(true)
await client.custom({ price: new Money(1), weight: 1 })
// @ts-expect-error the stand-in is not the class
await client.custom({ price: 1, weight: 1 })

exactly<Out<typeof client.document>['parts'], Part[] | undefined>(true)
await client.document({ name: 'x', kind: 'a', size: null, parts: [{ label: 'x', parts: [{ label: 'y' }] }] })
// @ts-expect-error the document requires a name
await client.document({ kind: 'a' })
// @ts-expect-error the document lists the kinds
await client.document({ name: 'x', kind: 'c' })
// @ts-expect-error the label is wrong two levels down
await client.document({ name: 'x', parts: [{ label: 'x', parts: [{ label: 1 }] }] })

const { error } = await safe(client.brands({ user, order, alias }))
if (isDefinedError(error)) exactly<[typeof error.code, typeof error.data], ['NO \'SUCH\' USER', UserId]>(true)
