"""The thread standards. Each module gives the forms of one family; `FORMS` is all that the rest knows."""

from catalog.standards import acme, ball, buttress, metric, rounded, trapezoidal
from catalog.standards.sizes import Form

FORMS: dict[str, Form] = {
    form.name: form
    for module in (trapezoidal, acme, buttress, rounded, metric, ball)
    for form in module.FORMS
}
