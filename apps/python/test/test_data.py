from pathlib import Path

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from support import Case, burst, command_json, needs, step

import bayesblocks as bb


class Arrays(Case):
    def test_an_array_gives_the_blocks_of_its_file_to_the_last_digit(self):
        times = burst() + 5e8
        Path("-a; b.csv").write_text("time\n" + "\n".join(map(repr, times.tolist())))
        expected = command_json("segment", "./-a; b.csv")["blocks"]
        self.assertEqual(len(expected), 3)
        self.assertEqual(bb.segment("-a; b.csv")["blocks"], expected)
        self.assertEqual(list(bb.segment(times.astype(">f8")).blocks), expected)

    def test_masked_rows_are_left_out_aloud(self):
        times, values, _ = step()
        values[5] = 1e6
        with self.assertWarnsRegex(bb.BayesBlocksWarning, "1 of 40") as caught:
            report = bb.segment(times, np.ma.masked_greater(values, 100), 0.1)
        self.assertEqual(caught.filename, __file__)
        assert_array_equal(report.blocks["points"], [19, 20])

    def test_any_text_names_a_column(self):
        times, values, errors = step()
        table = {"--output": times, "-q": values, 1: errors, "流量": -values}
        names = {"time_column": "--output", "error_column": 1, "quiet": True}
        for name, sign in [("-q", 1), ("流量", -1)]:
            blocks = bb.segment(table, value_column=name, **names).blocks
            assert_allclose(blocks["value"], [5 * sign, 8 * sign], atol=0.1)

    def test_a_list_is_several_channels_and_off_may_be_in_memory(self):
        report = bb.segment([burst(1), burst(2)[::2]], joint=True, quiet=True)
        totals = [report.blocks[name].sum() for name in ("counts1", "counts2")]
        assert_allclose(totals, [800, 400], atol=5)
        times = np.arange(40.0)
        on = (times, np.where(times < 20, 100, 300))
        off = {"time": times, "counts": np.full(40, 200)}
        report = bb.segment(on, mode="bins", off=off, off_scale=0.5, quiet=True)
        assert_allclose(report.blocks["net"], [0, 200], atol=1e-9)

    def test_refuses_what_is_no_table(self):
        for arguments, words in [
            ([None], "NoneType"),
            ([[1, 2, 3], [1, 2]], "3, 2 rows"),
            (["a.csv", "b.csv"], "one list"),
            ([{"time": ["1", "2", "soon"]}], 'Row 3, column "time"'),
            ([np.array([1j, 2j])], "complex"),
        ]:
            with self.subTest(words), self.assertRaisesRegex(bb.InputError, words):
                bb.segment(*arguments)


@needs("pandas")
class Pandas(Case):
    def test_dates_keep_their_zone_and_gaps_are_left_out(self):
        import pandas as pd

        _, values, errors = step()
        index = pd.date_range("2024-03-01", periods=40, freq="D", tz="Asia/Tokyo")
        flux = pd.array([None, *values[1:]], dtype="Float64")
        frame = pd.DataFrame({"flux": flux, "flux_err": errors, "band": "g"}, index=index)
        for zone in (None, "America/Lima"):
            report = bb.segment(frame, where={"band": "g"}, time_zone=zone, quiet=True)
            blocks = report.to_pandas()
            self.assertEqual(list(blocks["points"]), [19, 20])
            self.assertEqual(blocks["stopDate"][0], index[19] + pd.Timedelta(hours=12))


@needs("astropy")
class Astropy(Case):
    def test_units_reach_the_blocks_and_the_options(self):
        from astropy import units as u
        from astropy.table import MaskedColumn, Table

        times, values, errors = step()
        flux = MaskedColumn(values, unit="Jy", mask=times == 39)
        table = Table({"time": times * u.d, "flux": flux, "flux_err": 1e3 * errors * u.mJy})
        blocks = bb.segment(table, from_=240 * u.h - 1 * u.s, quiet=True).to_table()
        assert_array_equal(blocks["points"], [10, 19])
        self.assertEqual((blocks["start"].unit, blocks["value"].unit), (u.d, u.Jy))
        assert_allclose(blocks["error"], 0.1 / np.sqrt([10, 19]))
        with self.assertRaisesRegex(bb.OptionError, "no such unit"):
            bb.segment(table, bin_width=5 * u.keV)

    def test_a_time_keeps_its_scale_and_its_nanoseconds(self):
        from astropy import units as u
        from astropy.time import Time
        from astropy.timeseries import TimeSeries

        steps, values, errors = step()
        times = Time("2020-05-06T07:08:09", scale="tdb") + steps * 100 * u.ns
        series = TimeSeries(time=times, data={"flux": values, "flux_err": errors})
        report = bb.segment(series, origin=times[10])
        assert_allclose(np.diff(report.edges), [2e-6, 2e-6], atol=1e-10)
        assert_allclose(report.edges[1], 950e-9, atol=250e-9)
        date = report.to_table()["stopDate"][0]
        self.assertEqual(date.scale, "tdb")
        assert_allclose((date - times[0]).sec, 1950e-9, atol=1e-10)

    def test_a_table_of_events_gives_what_its_file_does_and_warns_of_good_times(self):
        from astropy import units as u
        from astropy.io import fits
        from astropy.table import Table

        energies = np.where(np.arange(800) % 2, 0.1, 0.5) * u.MeV
        meta = {"EXTNAME": "EVENTS", "TRIGTIME": 20.0}
        table = Table({"TIME": burst() * u.s, "ENERGY": energies}, meta=meta)
        table.write("events.fits")
        expected = command_json("segment", "events.fits", "--energy=50:300", "--origin=trigger")
        records = fits.getdata("events.fits")
        self.assertEqual(bb.segment(records, energy=(50, 300)).input["counts"], 400)
        table.meta.update(TSTART=-100.0, TSTOP=200.0)
        with self.assertWarnsRegex(bb.BayesBlocksWarning, "good times"):
            report = bb.segment(table, energy=[0.05, 0.3] * u.MeV, origin="trigger")
        self.assertEqual(report["blocks"], expected["blocks"])
        self.assertEqual(report.input["counts"], 400)

    def test_coordinates_are_mapped_on_the_sky(self):
        from astropy.coordinates import SkyCoord

        random = np.random.default_rng(4)
        points = np.vstack([random.uniform(-1, 1, (400, 2)), random.normal(0, 0.02, (80, 2))])
        sky = SkyCoord(83 + points[:, 0], 22 + points[:, 1], unit="deg")
        densest = bb.map(sky.fk4, quiet=True).regions[0]
        assert_allclose([densest["x"], densest["y"]], [83, 22], atol=0.02)
