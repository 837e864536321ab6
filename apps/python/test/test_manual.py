import contextlib
import io
import re
from pathlib import Path

from support import Case, needs

PROJECT = Path(__file__).parents[1]


@needs("astropy")
@needs("pandas")
class Manual(Case):
    def test_the_examples_run_and_print_what_their_comments_say(self):
        for page in ["README.md", "../docs/python.md", "../docs/coming-from-astropy.md"]:
            text = (PROJECT / page).read_text(encoding="utf-8")
            code = "".join(re.findall(r"^```python\n(.*?)^```", text, re.M | re.S))
            promised = re.findall(r"^ *print\(.*\)  # (.*)$", code, re.M)
            with self.subTest(page), contextlib.redirect_stdout(io.StringIO()) as printed:
                exec(code, {})
                self.assertEqual(printed.getvalue().splitlines(), promised)
                self.assertTrue(promised)
