import pickle
import threading
import warnings
from pathlib import Path

import numpy as np
from support import Case, burst, command, command_json, needs

import bayesblocks as bb


class Commands(Case):
    def test_each_gives_what_its_command_line_does(self):
        pulse = (4, 900, 0.1, 0.6)
        events = bb.simulate(duration=10, rate=100, pulse=pulse, output="a.csv")
        line = "simulate --duration 10 --rate 100 --pulse 4,900,0.1,0.6"
        self.assertEqual(Path("a.csv").read_text(), command(*line.split()).stdout)
        for call, keywords, flags, field in [
            (bb.pulses, {"background": [(0, 3), (8, 10)]}, "--background 0:3,8:10", "durations"),
            (bb.odds, {"from_": 2, "to": None}, "--from 2", "log10Odds"),
            (bb.path, {"min_penalty": np.int8(9)}, "--min-penalty 9", "path"),
            (
                bb.limits,
                {"durations": [1, 2], "trials": 100},
                "--durations 1,2 --trials 100",
                "limits",
            ),
        ]:
            with self.subTest(field):
                expected = command_json(call.__name__, "a.csv", *flags.split())
                self.assertEqual(call(events, quiet=True, **keywords)[field], expected[field])
        self.assertEqual(bb.inspect(events)["tables"][0]["rows"], len(events))

    def test_lags_finds_a_delay(self):
        times = np.random.default_rng(5).normal(30, 1, 3000)
        first, second = (np.sort(np.append(burst(k)[::9], times + k)) for k in (0, 1))
        lags = bb.lags([first, second], quiet=True).lags
        self.assertAlmostEqual(lags["lag"][-1], 1, delta=0.2)

    def test_refusals_have_the_commands_words_with_pythons_keywords(self):
        np.save("a.npy", burst())
        with self.assertRaises(bb.OptionError) as caught:
            bb.segment("a.npy", false_alarm=2)
        said = command("segment", "a.npy", "--false-alarm", "2").stderr
        expected = said.replace("--false-alarm", "`false_alarm`")
        self.assertEqual(f"bayesblocks: {caught.exception}\n", expected)
        self.assertEqual(pickle.loads(pickle.dumps(caught.exception)).option, "false_alarm")
        for keywords, option, words in [
            ({"falseAlarm": 0.1}, "false_alarm", "write `false_alarm`"),
            ({"p0": 0.1}, "false_alarm", "write `false_alarm`"),
            ({"percent": 68}, "percent", "does not apply to segment"),
            ({"joint": "no"}, "joint", "True or False"),
            ({"from_": "--to"}, "from_", '`from_` needs .* got "--to"'),
        ]:
            with self.subTest(words):
                with self.assertRaisesRegex(bb.OptionError, words) as caught:
                    bb.segment("a.npy", **keywords)
                self.assertEqual(caught.exception.option, option)

    def test_a_figure_is_of_the_data_as_they_were(self):
        times = burst()
        np.save("a.npy", times)
        held, filed = bb.segment(times), bb.segment("a.npy", output="a.json")
        times[:] = 0
        held = pickle.loads(pickle.dumps(held))
        held.save_figure("a.svg", plot_range=(15, 25), plot_title="--a & b", plot_size=(500, 300))
        figures = [held._repr_svg_(), Path("a.svg").read_text()]
        self.assertEqual([figure[:4] for figure in figures], ["<svg", "<svg"])
        self.assertNotIn("&lt;data", figures[0])
        self.assertIn("--a &amp; b", figures[1])
        self.assertIn('width="500"', figures[1])
        np.save("a.npy", burst(2))
        with self.assertRaisesRegex(bb.InputError, "have changed"):
            filed.save_figure("b.svg")
        self.assertEqual(sorted(Path().iterdir()), [*map(Path, ["a.json", "a.npy", "a.svg"])])

    def test_a_figure_gives_its_own_warnings_and_no_others(self):
        with self.assertWarnsRegex(bb.BayesBlocksWarning, "Left out 1"):
            report = bb.segment(np.append(burst(), np.nan))
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", bb.BayesBlocksWarning)
            report.save_figure("a.pdf", plot_title="光")
        self.assertEqual(len(caught), 1)
        self.assertRegex(str(caught[0].message), '"光".*`plot_title`')

    @needs("astropy")
    def test_a_figure_takes_its_size_as_lengths(self):
        from astropy import units as u

        report = bb.segment(burst(), plot_size=(4, 3) * u.imperial.inch)
        self.assertIn('viewBox="0 0 384 288"', report._repr_svg_())

    @needs("astropy")
    def test_the_text_says_what_a_time_is_counted_from(self):
        from astropy.time import Time

        report = bb.segment(Time(60000.5 + burst() / 1e3, format="mjd", scale="tt"))
        self.assertIn("counted from 0, which is 2023-02-25T00:00:00.000 TT", str(report))

    def test_the_text_shows_keywords_that_can_be_typed_back(self):
        times = burst()
        data = {"time": times, "energy": 1 + times % 1, "kind": np.full(len(times), "a")}
        options = {"from_": 3, "energy": (1, 1.5), "where": {"kind": "a"}, "false_alarm": 0.01}
        report = bb.segment(data, quiet=True, **options)
        [line] = [one[8:] for one in str(report).splitlines() if one.startswith("Flags")]
        typed = eval(f"dict({line})")
        self.assertEqual(typed.keys(), options.keys())
        self.assertEqual(dict(bb.segment(data, quiet=True, **typed)), dict(report))

    def test_a_table_shows_text_as_text(self):
        self.assertIn("&lt;b&gt;", bb.Table({"file": np.array(["<b>"])})._repr_html_())

    def test_a_batch_gives_its_summary_though_a_file_fails(self):
        np.save("1.npy", burst())
        Path("-empty").touch()
        with self.assertWarnsRegex(bb.BayesBlocksWarning, "1 failed"):
            summary = bb.batch(["1.npy", Path("-empty")], "out", jobs=1)
        rows = {row["file"]: row for row in summary}
        self.assertEqual((rows["./1.npy"]["blocks"], rows["./-empty"]["status"]), (3, "failed"))

    def test_watch_alerts_while_the_stream_is_still_open(self):
        heard = threading.Event()

        def arrivals():
            yield from burst()
            raise KeyError("heard" if heard.wait(60) else "unheard")

        live = bb.watch(arrivals(), rate=10, sigma=7, quiet=True)
        first = next(live)
        heard.set()
        with self.assertRaisesRegex(KeyError, "'heard"):
            list(live)
        self.assertTrue(20 < first["time"] < 20.5)
        replayed = next(bb.watch(burst(), rate=10, sigma=7, quiet=True))
        self.assertEqual(replayed["time"], first["time"])
