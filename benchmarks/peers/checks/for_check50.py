"""check50's quickest form: each check imports the submission, rather than start a program."""

import cases
import check50
import check50.py


def add_check(name, number):
    def run():
        four = check50.py.import_("four.py")
        if not cases.is_right(getattr(four, name), name, number):
            raise check50.Failure("wrong")

    run.__name__ = run.__doc__ = f"{name}_{number}"
    globals()[run.__name__] = check50.check(timeout=3)(run)


for case in cases.CASES:
    add_check(*case)
