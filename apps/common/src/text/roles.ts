import type { TableOutline } from '@bayesblocks/io'
import { showFlags } from '../flags/names'

/** A role, or `unused`, and the columns that have it for one reason. */
type RoleRow = [role: string, text: string]

export function columnTitle({ name, unit }: TableOutline['columns'][number]): string {
  return unit && !name.includes(`(${unit})`) ? `${name} (${unit})` : name
}

/** What the columns of a table were taken for. Those alike share a row, and the unused come last. */
export function describeRoles({ columns, roles = [] }: TableOutline): RoleRow[] {
  const groups = new Map<string, (typeof roles)[number] & { titles: string[] }>()
  roles.forEach((use, i) => {
    const key = JSON.stringify([use.role, use.reason, use.option])
    const group = groups.get(key) ?? { ...use, titles: [] }
    group.titles.push(columnTitle(columns[i]))
    groups.set(key, group)
  })
  return [...groups.values()]
    .sort((a, b) => Number(a.role === 'unused') - Number(b.role === 'unused'))
    .map(({ role, reason, option, titles }) => {
      const why = showFlags(titles.length > 1 ? reason.replace(/^it /, 'each ') : reason)
      const flag =
        option && !reason.includes(`\`${option}\``) ? ` [${showFlags(`\`${option}\``)}]` : ''
      return [role, `${titles.join(', ')}: ${why}${flag}`]
    })
}
