import { isRowNumber } from '../names/vocabulary'
import { type Reading, recordUse } from '../reading'
import type { Field } from '../sheet/field'
import { OPTIONS, type Role } from './role'

export const ERROR_ROLES: readonly Role[] = [
  'error',
  'error below',
  'error above',
  'lower end',
  'upper end',
  'variance',
  'inverse variance',
]

/** Which column holds what. `bands` are the columns that each count one channel. */
export type Roles = Partial<Record<Role, Field>> & { bands?: Field[] }

/** Roles while they are being given out. */
export interface Casting extends Reading {
  roles: Roles
}

export const BY_NAME = 'its name'

/** Gives a role to a field, unless the role is taken. */
export function cast(casting: Casting, role: Role, field: Field | undefined, reason = BY_NAME) {
  if (!field || casting.roles[role]) return
  casting.roles[role] = field
  recordUse(casting, field, { role, reason, option: OPTIONS[role] })
}

export function uncast({ roles, uses }: Casting, ...names: Role[]): void {
  for (const role of names) {
    const field = roles[role]
    for (const { number } of field ? (field.parts ?? [field]) : []) uses.delete(number)
    delete roles[role]
  }
}

/** The fields that have no role yet, but for row numbers and empty columns. */
export function freeFields({ sheet: { columns }, uses }: Casting): Field[] {
  return columns.filter(
    ({ number, kind, name }) =>
      !uses.has(number) &&
      (columns.length === 1 || kind === 'date' || (kind !== 'gap' && !isRowNumber(name))),
  )
}

export function freeNumbers(casting: Casting): Field[] {
  return freeFields(casting).filter(({ kind }) => kind === 'number')
}
