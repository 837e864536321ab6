import warnings

import numpy as np
from numpy.testing import assert_array_equal
from support import Case, burst, needs, step

from bayesblocks import InputError, OptionError, bayesian_blocks


class Edges(Case):
    @needs("astropy")
    def test_gives_astropys_edges_to_the_last_digit(self):
        from astropy import stats, units

        random = np.random.default_rng(3)
        times, values, errors = step()
        ticks = np.arange(200) * 0.5
        hits = random.random(200) < np.where(ticks < 50, 0.15, 0.85)
        counts = 1 + random.poisson(np.where(times < 20, 5, 30))
        calls = [
            ([burst() + 5e8], {}),
            ([random.permutation(burst().round(1))], {"p0": 1e-3}),
            ([times, counts], {"gamma": 0.01}),
            ([ticks, hits], {"fitness": "regular_events", "dt": 0.5, "ncp_prior": 8}),
            ([times[::-1], values, 0.1, "measures"], {"p0": 0.5, "ncp_prior": np.float32(6)}),
            ([times * units.d, values, errors], {"fitness": stats.PointMeasures(p0=0.01)}),
            ([list(burst())], {"fitness": stats.Events, "gamma": None}),
        ]
        for arguments, keywords in calls:
            with self.subTest(keywords), warnings.catch_warnings():
                warnings.filterwarnings("ignore", module="astropy")
                theirs = stats.bayesian_blocks(*arguments, **keywords)
                self.assertGreater(len(theirs), 2)
                assert_array_equal(bayesian_blocks(*arguments, **keywords), theirs)

    @needs("astropy")
    def test_takes_errors_in_another_unit_than_the_values(self):
        from astropy import units

        times, values, _ = step()
        edges = bayesian_blocks(times, values * units.Jy, 100 * units.mJy, "measures")
        assert_array_equal(edges, [0, 19.5, 39])

    def test_refuses_what_it_would_misread(self):
        for arguments, keywords, kind, option, words in [
            ([[0, 1, 2]], {"ncp_prior": -1}, OptionError, "ncp_prior", "negative penalty"),
            ([[0, 1, 2]], {"p0": np.nan}, OptionError, "p0", "nan"),
            ([[0, 1, 2]], {"fitness": len}, OptionError, "fitness", "of your own"),
            ([np.ma.array([0, 1, 2], mask=[0, 1, 0])], {}, InputError, "t", "masked"),
            ([np.arange(3).astype("datetime64[s]")], {}, InputError, "t", "segment takes dates"),
            ([np.ones((2, 2))], {}, InputError, "t", "one dimension"),
        ]:
            with self.subTest(words):
                with self.assertRaisesRegex(kind, words) as caught:
                    bayesian_blocks(*arguments, **keywords)
                self.assertEqual(caught.exception.option, option)
