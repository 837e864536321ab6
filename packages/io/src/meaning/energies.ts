import type { ChannelBounds } from '@bayesblocks/core'
import { quote } from '../fields'
import type { Reading } from '../reading'
import type { Casting } from '../roles/roles'
import type { Field } from '../sheet/field'
import { findColumn } from '../sheet/find'
import { labelOf } from '../sheet/sheet'
import { convertToKev, isEnergyUnit } from '../units'

function inKev(field: Field, fallback?: string): Float64Array | undefined {
  const unit = [field.unit, fallback].find(isEnergyUnit)
  return unit && field.size === 1 ? convertToKev(field.numbers(), unit) : undefined
}

/** The energy of each event, from its column or from a PI that is itself an energy. */
export function readEnergies({
  roles,
  profile,
  notes,
  warnings,
}: Casting): Float64Array | undefined {
  const { energy, channel } = roles
  if (!energy) return channel?.stem === 'pi' ? inKev(channel, profile.piUnit) : undefined
  if (energy.unit === undefined) notes.push('Took the energies to be in keV.')
  const energies = inKev(energy, energy.unit ?? 'keV')
  if (!energies)
    warnings.push(
      `Left out ${labelOf(energy)}, whose unit ${quote(energy.unit)} is not one of eV to TeV.`,
    )
  return energies
}

/** The energies of each channel, from an EBOUNDS table. */
export function listedBounds({ others }: Reading): ChannelBounds[] | undefined {
  for (const table of others) {
    const [channel, min, max] = ['CHANNEL', 'E_MIN', 'E_MAX'].map((name) => findColumn(table, name))
    if (channel?.size !== 1 || !min || !max || findColumn(table, 'TIME')) continue
    const [lows, highs] = [min, max].map((field) => inKev(field, 'keV'))
    if (!lows || !highs) continue
    return Array.from(channel.numbers(), (number, i) => ({
      channel: number,
      low: lows[i],
      high: highs[i],
    }))
  }
  return undefined
}

/** The energies of an instrument's PI channels, where they are fixed steps. */
export function nominalBounds({
  roles,
  profile: { piScale },
  notes,
}: Casting): ChannelBounds[] | undefined {
  if (!piScale || roles.channel?.stem !== 'pi') return undefined
  if (piScale.unsourced)
    notes.push(`Took each PI channel as ${piScale.step} eV, which the file does not state.`)
  const edge = (channel: number) => (piScale.first + piScale.step * channel) / 1e3
  return Array.from({ length: piScale.channels }, (_, channel) => ({
    channel,
    low: edge(channel),
    high: edge(channel + 1),
  })).filter(({ low }) => low >= 0)
}
