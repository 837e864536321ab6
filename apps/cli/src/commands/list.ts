import { groupsOf } from '@bayesblocks/common/flags/commands'
import {
  batching,
  converting,
  datasetOutput,
  type FlagGroup,
  joining,
  mapping,
  measuring,
  method,
  output,
  penaltyRange,
  plotting,
  reading,
  selecting,
  simulating,
  subtracting,
  watchConverting,
  watching,
  watchOutput,
} from '@bayesblocks/common/flags/groups'
import type { Invocation } from '../invocation'

/** All that is known of a command before its code is loaded. */
export interface CommandEntry {
  name: string
  summary: string
  argument?: [name: string, help: string]
  groups: FlagGroup[]
  /** The few flags that most people need, with which the help begins. */
  leading: string[]
  /** Flags of its groups that it takes only to say why they do not apply. The help omits them. */
  refused?: string[]
  /** The first also stands in the program's help. */
  examples: string[]
  load(): Promise<{ run(invocation: Invocation): Promise<void> }>
}

const file: [string, string] = ['<file>', 'the data; - reads standard input']
const files: [string, string] = [
  '<file...>',
  'the data, or with --joint several files of one burst; - reads standard input',
]

export const commands: CommandEntry[] = [
  {
    name: 'segment',
    summary: 'find the blocks of constant rate',
    argument: files,
    groups: groupsOf.segment,
    leading: [
      'falseAlarm',
      'from',
      'to',
      'energy',
      'origin',
      'binWidth',
      'scatter',
      'output',
      'plot',
    ],
    examples: [
      'bayesblocks segment events.csv',
      'bayesblocks segment tteascii.00551 --channels 2,3 --false-alarm 0.01 -o blocks.json',
      'bayesblocks segment glg_tte.fit --energy 50:300 --origin trigger -o blocks.fits',
      'bayesblocks segment curve.csv --time-column mjd --value-column flux --error-column err',
      'bayesblocks segment events.csv --method iterative --prior-odds 1000 --min-counts 8',
      'bayesblocks segment events.csv --method posterior --plot blocks.svg',
      'bayesblocks segment source.evt --off background.evt --off-scale 0.1',
      'bayesblocks segment glg_tte.fit --origin trigger --background -30:-5,60:200',
      'bayesblocks segment tteascii.00551 --joint --bands 1-2,3,4',
      'bayesblocks segment n6_tte.fit n7_tte.fit --joint --dead-time file',
    ],
    load: () => import('./segment'),
  },
  {
    name: 'path',
    summary: 'find the best blocks at every penalty',
    argument: files,
    groups: groupsOf.path,
    leading: ['falseAlarm', 'minPenalty', 'maxPenalty', 'output', 'plot'],
    examples: [
      'bayesblocks path events.csv --plot path.svg',
      'bayesblocks path tteascii.00551 --min-penalty 4 --max-penalty 50 -o path.json',
    ],
    load: () => import('./path'),
  },
  {
    name: 'odds',
    summary: 'find the best single change point and its odds',
    argument: file,
    groups: groupsOf.odds,
    leading: ['falseAlarm', 'from', 'to', 'output', 'plot'],
    examples: [
      'bayesblocks odds events.csv -o curve.csv',
      'bayesblocks odds tteascii.00551 --tick 1e-6 --weight uniform',
    ],
    load: () => import('./odds'),
  },
  {
    name: 'pulses',
    summary: 'find the background, pulses, T50 and T90 of a burst',
    argument: files,
    groups: groupsOf.pulses,
    leading: ['energy', 'origin', 'background', 'fit', 'output', 'plot'],
    examples: [
      'bayesblocks pulses tteascii.00551 --fit',
      'bayesblocks pulses glg_tte.fit --energy 50:300 --origin trigger --background -30:-5,60:200',
      'bayesblocks pulses burst.lc --percent 68,99 --peak-scale 1.024 -o burst.json',
    ],
    load: () => import('./pulses'),
  },
  {
    name: 'lags',
    summary: 'measure the delays between energy channels',
    argument: ['<file...>', 'the data, or several files of one burst; - reads standard input'],
    groups: groupsOf.lags,
    leading: ['bands', 'reference', 'output', 'plot'],
    examples: [
      'bayesblocks lags tteascii.00551',
      'bayesblocks lags glg_tte.fit --bands 10:25,25:50,50:300,300:1000 --reference 3',
    ],
    load: () => import('./lags'),
  },
  {
    name: 'limits',
    summary: 'find the faintest burst that would have been seen',
    argument: file,
    groups: groupsOf.limits,
    leading: ['durations', 'falseAlarm', 'from', 'to', 'output', 'plot'],
    examples: [
      'bayesblocks limits events.fits',
      'bayesblocks limits events.csv --durations 0.001,0.01,0.1 --false-alarm 0.01',
    ],
    load: () => import('./limits'),
  },
  {
    name: 'watch',
    summary: 'raise an alert as soon as a stream rises above its background',
    argument: ['<file>', 'a file to replay; - or a named pipe is followed line by line'],
    groups: [watching, reading, selecting, watchConverting, watchOutput],
    leading: ['falseAlarmEvery', 'sigma', 'rate', 'timeUnit'],
    refused: [
      'valueColumn',
      'errorColumn',
      'weightColumn',
      'offColumn',
      'upperLimits',
      'limitLevel',
    ],
    examples: [
      'bayesblocks watch - --rate 900 --sigma 7',
      'bayesblocks watch - --time-unit s --false-alarm-every 1d',
      'bayesblocks watch glg_tte.fit --energy 50:300 --origin trigger --sigma 7',
    ],
    load: () => import('./watch'),
  },
  {
    name: 'map',
    summary: 'find the regions of constant density on the sky, or in a plane',
    argument: file,
    groups: groupsOf.map,
    leading: ['energy', 'window', 'falseAlarm', 'output', 'plot'],
    refused: ['weightColumn'],
    examples: [
      'bayesblocks map events.fits --plot map.png',
      'bayesblocks map acis_evt2.fits --energy 0.5:7 -o sources.reg',
      'bayesblocks map ft1.fits --x-column L --y-column B --window 355:5,-3:3',
      'bayesblocks map trees.csv --x-column east --y-column north --window 0:100,0:50',
    ],
    load: () => import('./map'),
  },
  {
    name: 'inspect',
    summary: 'show what a file holds, and how it would be read',
    argument: file,
    groups: groupsOf.inspect,
    leading: ['hdu', 'format'],
    examples: [
      'bayesblocks inspect events.fits',
      'bayesblocks inspect events.fits --hdu 2 --format json',
    ],
    load: () => import('./inspect'),
  },
  {
    name: 'simulate',
    summary: 'write a seeded file of simulated data',
    groups: [simulating, datasetOutput],
    leading: ['mode', 'duration', 'rate', 'pulse', 'flat', 'output'],
    examples: [
      'bayesblocks simulate --seed 7 | bayesblocks segment -',
      'bayesblocks simulate --flat --duration 100 --rate 50 -o flat.csv',
      'bayesblocks simulate --mode bins --duration 10 --rate 200 --pulse 4,900,0.1,0.6',
      'bayesblocks simulate --positions --source 5,5,0.1,20 -o field.csv',
    ],
    load: () => import('./simulate'),
  },
  {
    name: 'batch',
    summary: 'run segment, pulses, path or map on many files',
    argument: ['[file...]', 'the data: files, or folders to search'],
    groups: [
      batching,
      reading,
      selecting,
      converting,
      joining,
      subtracting,
      method,
      measuring,
      penaltyRange,
      mapping,
    ],
    leading: ['output', 'command', 'jobs'],
    examples: [
      'bayesblocks batch bursts -o catalogue --command pulses',
      'bayesblocks batch --list files.txt -o catalogue --jobs 4 --false-alarm 0.01',
      'bayesblocks batch bursts -o catalogue --shard 2/8',
      'bayesblocks batch bursts -o catalogue --summary-only',
    ],
    load: () => import('./batch'),
  },
  {
    name: 'demo',
    summary: 'analyse a built-in simulated burst',
    groups: [method, output, plotting],
    leading: ['method', 'plot'],
    examples: ['bayesblocks demo', 'bayesblocks demo --method iterative --format json'],
    load: () => import('./demo'),
  },
]
