import { h, type VNode } from 'vue'
import { BIN, RATE, SHOWN, type StreamState } from './stream'

const [LEFT, RIGHT, TOP, BOTTOM] = [52, 628, 22, 200]

/** The latest counts as a rate, with each burst's onset and each alert's stretch. */
export function drawChart({ bins, counts, bursts, alerts }: StreamState): VNode {
  const first = (bins - counts.length) * BIN
  const most = 400 * Math.max(2, Math.ceil(Math.max(0, ...counts) / BIN / 400))
  const x = (time: number) => LEFT + ((RIGHT - LEFT) * Math.max(0, time - first)) / (SHOWN * BIN)
  const y = (rate: number) => BOTTOM - ((BOTTOM - TOP) * rate) / most
  const text = (x: number, y: number, label: string | number, anchor = 'middle') =>
    h('text', { x, y, 'text-anchor': anchor }, label)
  const steps = counts.map(
    (n, i) => `${i ? 'V' : `M${LEFT} `}${y(n / BIN)}H${x(first + (i + 1) * BIN)}`,
  )
  const ticks = Array.from({ length: 7 }, (_, i) => 5 * (Math.ceil(first / 5) + i))
  const label = 'The simulated rate, with its alerts'
  return h('svg', { viewBox: '0 0 640 244', role: 'img', 'aria-label': label }, [
    h('path', { class: 'axis', d: `M${LEFT} ${TOP}V${BOTTOM}H${RIGHT}` }),
    h('path', { class: 'background', d: `M${LEFT} ${y(RATE)}H${RIGHT}` }),
    h('path', { class: 'rate', d: steps.join('') }),
    ...[0, 1, 2, 3, 4].map((i) => text(LEFT - 6, y((i * most) / 4) + 4, (i * most) / 4, 'end')),
    ...ticks.filter((time) => x(time) <= RIGHT).map((time) => text(x(time), BOTTOM + 20, time)),
    text((LEFT + RIGHT) / 2, BOTTOM + 38, 'Time (s)'),
    h('g', { transform: 'rotate(-90)' }, text(-(TOP + BOTTOM) / 2, 12, 'Rate (counts/s)')),
    ...bursts.map((onset) =>
      h('path', { class: 'onset', d: `M${x(onset)} ${BOTTOM - 9}l5 9h-10z` }),
    ),
    ...alerts
      .filter(({ time }) => time > first)
      .map(({ start, time, sigma }) =>
        h('g', { class: 'alert' }, [
          h('rect', { x: x(start), y: TOP, width: x(time) - x(start), height: BOTTOM - TOP }),
          h('path', { d: `M${x(time)} ${TOP}V${BOTTOM}` }),
          text(x(time), TOP - 6, `${sigma.toFixed(1)}σ`),
        ]),
      ),
  ])
}
