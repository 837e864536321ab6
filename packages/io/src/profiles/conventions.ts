import type { Convention, Profile } from './types'

const bits = (...places: number[]) => places.reduce((mask, place) => mask + 2 ** (place - 1), 0)

const SPACE_PHOTOMETRY = {
  roles: {
    value: ['flux', 'pdcsap flux', 'kspsap flux', 'sap flux'],
    quality: ['quality', 'sap quality'],
  },
  known: /sap|centr|pos corr|timecorr/,
}

const FLUX_POINTS: Profile = {
  mode: 'measures',
  roles: { value: ['flux', 'eflux', 'dnde', 'e2dnde'] },
  known: /^(?:ref |e |n ?pred|stat|norm|counts|(?:sqrt )?ts$|e?flux|e?2?dnde)/,
}

/** A new mission or tool is one more entry. General ones come first. */
export const CONVENTIONS: readonly Convention[] = [
  // OGIP 93-003 and 94-003.
  { name: 'OGIP', tableClass: /^(?:STD)?EVENTS?$/, mode: 'events' },

  // Bits are counted from 1. Cosmic rays and impulsive outliers are kept: a flare's peak looks so.
  // With no header to tell Kepler from TESS, these are the bits that are bad in both.
  {
    name: 'Kepler and TESS',
    columns: ['sap flux'],
    ...SPACE_PHOTOMETRY,
    badBits: bits(1, 2, 3, 4, 6),
  },
  {
    name: 'Kepler and TESS',
    columns: ['pdcsap flux'],
    ...SPACE_PHOTOMETRY,
    badBits: bits(1, 2, 3, 4, 6),
  },
  // Kepler Archive Manual, table 2-3, as lightkurve lists it: attitude tweak, safe mode, coarse and
  // Earth point, desaturation, manual exclude, detector anomaly, no fine point, no data, thruster firing.
  {
    name: 'Kepler',
    instrument: /^(?:KEPLER|K2) /,
    ...SPACE_PHOTOMETRY,
    badBits: bits(1, 2, 3, 4, 6, 9, 15, 16, 17, 21),
  },
  // TESS's data products description, table 28, as lightkurve lists it: attitude tweak, safe mode,
  // coarse and Earth point, Argabrightening, desaturation, manual exclude, bad calibration.
  {
    name: 'TESS',
    instrument: /^TESS /,
    ...SPACE_PHOTOMETRY,
    badBits: bits(1, 2, 3, 4, 5, 6, 8, 15),
  },

  { name: 'Gammapy', tableClass: /^FLUXPOINTS$/, ...FLUX_POINTS },
  { name: 'Gammapy', columns: ['e ref', 'sqrt ts'], ...FLUX_POINTS },
  // Flux points of the likelihood type give each flux as a multiple of a reference model's.
  {
    name: 'Gammapy',
    columns: ['norm', 'ref flux'],
    ...FLUX_POINTS,
    roles: { value: ['norm'], scale: ['ref flux'] },
  },
  // ATLAS forced photometry: its magnitudes take the sign of the flux, and `err` is a status.
  {
    name: 'ATLAS',
    columns: ['ujy', 'dujy'],
    roles: { value: ['ujy'], error: ['dujy'] },
    series: 'f',
    known: /^(?:m|dm|err|mag5sig|sky|obs|apfit)$/,
  },
  {
    name: 'ZTF',
    columns: ['magpsf', 'sigmapsf'],
    roles: { value: ['magpsf'], error: ['sigmapsf'] },
  },
  {
    name: 'GOES',
    columns: ['flux', 'observed flux', 'electron correction'],
    roles: { value: ['flux'] },
    known: /^(?:observed|electron) /,
  },
  // A frame's quality is a score, with 0 for the worst.
  {
    name: 'WISE',
    columns: ['qual frame'],
    roles: { good: ['qual frame'] },
    known: /^(?:qi fact|ph qual)$/,
  },
  // The light curves of the UK Swift Science Data Centre have their background subtracted.
  { name: 'Swift XRT', columns: ['ratepos', 'bgrate'], known: /^(?:bg|corr|cts|snr|sigma)/ },
  {
    name: 'Swift UVOT',
    instrument: /^SWIFT UVOT/,
    known: /bkg|^(?:raw|coi|senscorr|lss|ab|mag|flux|corr)\b/,
  },
  { name: 'eROSITA', instrument: /^EROSITA /, known: /^(?:fracarea|fractime|offaxis)$/ },
  { name: 'Fermi LAT', columns: ['photon flux', 'minuit return code'], known: /^minuit|^fit / },
  // A catalogue of earthquakes: a magnitude is no sample of a light curve.
  {
    name: 'a catalogue of earthquakes',
    columns: ['latitude', 'depth', 'mag'],
    mode: 'events',
    known: /./,
  },
  {
    name: 'Swift BAT',
    instrument: /^SWIFT BAT/,
    known: /^(?:totcounts|(?:stat|sys) err|time ?del .*)$/,
  },

  // The 2 µs clock is from Bhat et al. 2007, AIP Conf. Proc. 921, 524; the 10 µs of the overflow
  // channel is what the Gamma-ray Data Tools assume.
  {
    name: 'Fermi GBM',
    instrument: / GBM /,
    format: { events: 'gbm-tte' },
    tick: 2e-6,
    overflowDeadTime: 1e-5,
  },
  { instrument: / GBM CTIME/, format: { curve: 'gbm-ctime' } },
  { instrument: / GBM CSPEC/, format: { curve: 'gbm-cspec' } },

  // These four scales are those of Stingray's `rough_calibration`.
  { instrument: /^NICER /, piScale: { first: 0, step: 10, channels: 1501 } },
  { instrument: /^NUSTAR /, piScale: { first: 1600, step: 40, channels: 4096 } },
  { instrument: /^IXPE /, piScale: { first: 0, step: 40, channels: 375 } },
  { instrument: /^XMM.* E(?:PN|MOS)/, piUnit: 'eV' },
  // The description of eROSITA's first data release, under the EVENTS extension.
  { instrument: /^EROSITA /, piUnit: 'eV' },
  // The Suzaku guest observers' answers on the XIS: PI = E / 3.65 eV.
  { instrument: /^SUZAKU XIS/, piScale: { first: 0, step: 3.65, channels: 4096 } },
  // The CIAO dictionary, under "PI": channel 1 starts at 0 eV.
  { instrument: /^(?:CHANDRA|AXAF) ACIS/, piScale: { first: -14.6, step: 14.6, channels: 1025 } },
  // HEASARC's XRISM tutorials: 2,000 channels to a keV for Resolve, and 166.7 for Xtend.
  { instrument: /^XRISM RESOLVE/, piScale: { first: 0, step: 0.5, channels: 60000 } },
  { instrument: /^XRISM XTEND/, piScale: { first: 0, step: 6, channels: 4096 } },
  // No source was found for this one, so the reading says that it is nominal.
  { instrument: /^SWIFT XRT/, piScale: { first: 0, step: 10, channels: 1024, unsourced: true } },
]
