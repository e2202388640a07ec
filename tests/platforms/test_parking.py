"""The bundled C program. Its audit compiles and starts so many programs that it is kept from `make test`."""

from grader.authoring.audit.run import audit
from grader.authoring.audit.text import audit_text
from grader.rubric.load import load_rubric
from tests.support import ROOT


def test_parking_is_sound_and_every_mistake_has_its_hint(sandbox):
    found = audit(load_rubric(ROOT / "rubrics" / "parking.yaml"), sandbox, seeds=1, mutants=False)
    assert not found.faults + found.notes, audit_text(found)
