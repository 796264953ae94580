import { ORPCError, isDefinedError } from '@orpc/client'
import { MutationObserver } from '@tanstack/query-core'
import * as z from 'zod'
import { orpc, queries } from './api.js'
import { find } from './dom.js'
import { addPlanet } from './list.js'

const FIELDS = ['name', 'description', 'token'] as const

interface Issue {
  path?: PropertyKey[]
  message: string
}

// Zod's own messages can be reworded or translated.
z.config({ customError: issue => issue.code === 'too_big' ? `Must have at most ${issue.maximum} characters` : undefined })

const field = (name: typeof FIELDS[number]) => find<HTMLInputElement>(`#${name}`)

const creation = new MutationObserver(queries, orpc.planet.create.mutationOptions({
  context: { token: () => field('token').value.trim() },
  onSuccess(planet) {
    addPlanet(planet)
    field('name').value = field('description').value = ''
  },
}))

/** Issues have one form, whether Zod found them here or Java did on the server. */
function issuesOf(error: Error): Issue[] {
  if (error instanceof ORPCError && error.code === 'BAD_REQUEST' && error.data?.issues) return error.data.issues
  if (error instanceof ORPCError && error.code === 'UNAUTHORIZED') return [{ path: ['token'], message: 'Is not the demo\'s token' }]
  return [{ message: error.message }]
}

function showIssues(issues: Issue[]) {
  const fieldOf = (issue: Issue) => FIELDS.find(name => name === issue.path?.[0])
  const textAt = (name?: string) => issues.filter(issue => fieldOf(issue) === name).map(issue => issue.message).join('. ')
  for (const name of FIELDS) {
    find(`#${name}-issues`).textContent = textAt(name)
    field(name).ariaInvalid = String(textAt(name) !== '')
  }
  find('#form-problem').textContent = textAt(undefined)
  document.querySelector<HTMLElement>('[aria-invalid="true"]')?.focus()
}

/** Sends the form, and shows what is wrong beside each field. */
export function handleForm() {
  creation.subscribe(({ isPending, error }) => {
    find<HTMLButtonElement>('button').disabled = isPending
    if (isDefinedError(error) && error.code === 'TOO_MANY_REQUESTS') {
      showIssues([{ message: `Only ${error.data.limit} planets can be added in a minute.` }])
    } else {
      showIssues(error ? issuesOf(error) : [])
    }
  })
  find('form').addEventListener('submit', event => {
    event.preventDefault()
    const draft = { name: field('name').value, description: field('description').value || undefined }
    creation.mutate(draft).catch(() => { /* The subscription above shows it. */ })
  })
}
