"""Why an LP may not be solved in fractions."""

from fgc_core.model.errors import InputError


class CannotCertify(InputError):
    """The work in fractions is past a limit, or a library that it needs is not installed."""


def too_large(reason: str) -> CannotCertify:
    return CannotCertify(
        f"This LP is too large to certify in fractions: {reason}. "
        "Solve it without a certificate, for the bound in decimals."
    )
