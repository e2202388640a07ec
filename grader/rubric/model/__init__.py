"""A rubric once it is read and checked: frozen, typed, with shared settings folded into each function."""

from grader.rubric.model.arrays import TYPES, Binding, CForm, Parameter, PictureSpec, Role
from grader.rubric.model.criteria import Criterion, Function, Group, StyleCriterion
from grader.rubric.model.rubric import REFERENCE_LANGUAGES, Rubric

__all__ = [
    "REFERENCE_LANGUAGES",
    "TYPES",
    "Binding",
    "CForm",
    "Criterion",
    "Function",
    "Group",
    "Parameter",
    "PictureSpec",
    "Role",
    "Rubric",
    "StyleCriterion",
]
