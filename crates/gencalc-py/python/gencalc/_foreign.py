"""The objects of SymPy and Sage, one step nearer to text. Neither is imported unless it is in use."""

from collections.abc import Iterable
from typing import Any

from .errors import InputError


def from_sympy(value: Any) -> Any:
    import sympy

    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, sympy.Tuple):
        return list(value)
    if isinstance(value, sympy.Float):
        return float(value)
    # A `Poly` has a domain, and so has the ring of an element of `sympy.ring`.
    domain = getattr(getattr(value, "ring", value), "domain", None)
    if domain is not None:
        if domain.characteristic() != 0:
            raise InputError(f"a polynomial is over {domain}, but the characteristic must be 0")
        value = value.as_expr()
    if not isinstance(value, sympy.Expr | sympy.Equality):
        raise InputError(f"{value!r} is no number, polynomial or matrix")
    if value.has(sympy.Float):
        raise InputError(f"{value} has a rounded coefficient; write sympy.Rational(1, 3) for 1/3")
    return f"{value.lhs} = {value.rhs}" if isinstance(value, sympy.Equality) else str(value)


def from_sage(value: Any) -> tuple[Any, str | None]:
    """The value, and the minimal polynomial of the number field that it lies over."""
    from sage.rings.ideal import Ideal_generic
    from sage.structure.element import Element, Matrix, Vector
    from sage.structure.factorization import Factorization
    from sage.structure.parent import Parent

    if isinstance(value, Matrix):
        return value.rows(), None
    if isinstance(value, Ideal_generic):
        return list(value.gens()), None
    if isinstance(value, Factorization):
        factors = [f"({value.unit()})", *(f"({factor})^{exponent}" for factor, exponent in value)]
        return _exact("*".join(factors)), _field(value.universe()) if value else None
    if isinstance(value, Parent) and _is_number_field(value):
        return _field(value), _field(value)
    is_point = "Point" in type(value).__name__ or "_point" in type(value).__name__
    if (
        is_point
        or isinstance(value, Vector)
        or (isinstance(value, Iterable) and not isinstance(value, Element | Parent))
    ):
        return list(value), None
    if not isinstance(value, Element) or not hasattr(value.parent(), "characteristic"):
        raise InputError(f"{value!r} is no number, polynomial, ideal, vector or matrix")
    if type(value).__name__.startswith("Real"):
        return float(value), None
    field = _field(value.parent())
    text = str(value.lift() if hasattr(value.parent(), "cover_ring") else value).replace("==", "=")
    return _exact(text), field


def _exact(text: str) -> str:
    if "." in text:
        raise InputError(f"{text} has a rounded coefficient; work over QQ or a number field")
    return text


def _is_number_field(ring: Any) -> bool:
    return (
        hasattr(ring, "defining_polynomial")
        and hasattr(ring, "absolute_degree")
        and ring.absolute_degree() > 1
    )


def _field(ring: Any) -> str | None:
    # A tower of rings ends at one that is its own base ring.
    while not _is_number_field(ring) and ring.base_ring() is not ring and ring.base_ring() is not None:
        ring = ring.base_ring()
    try:
        characteristic = ring.characteristic()
    except NotImplementedError:
        characteristic = None
    if characteristic != 0:
        raise InputError(f"an element lies over {ring}, but the characteristic must be 0")
    if not _is_number_field(ring):
        return None
    if not ring.is_absolute():
        raise InputError(f"{ring} is a relative extension; use its absolute_field")
    return str(ring.defining_polynomial().change_variable_name(ring.variable_name()))
