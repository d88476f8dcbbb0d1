"""How a wrong implementation is made from the reference."""

from prmspec import reference
from prmspec.builtin import Reference
from prmspec.protocol import encoding

RIGHT = Reference()
FAULTS = {}


def registered_in(table):
    def fault(*methods, limits=None):
        """The function gets the right method and the parameters. With a `memory` argument, it keeps state."""

        def register(function):
            def make():
                memory = {"memory": {}} if "memory" in function.__code__.co_varnames else {}
                made = type(function.__name__, (), {"limits": limits})()
                if any(method.startswith("prm_") for method in methods):
                    made.prm_construct = RIGHT.prm_construct
                for method in methods:
                    right = getattr(RIGHT, method)
                    setattr(made, method, lambda right=right, **params: function(right, params, **memory))
                return made

            table[function.__name__] = make
            return function

        return register

    return fault


fault = registered_in(FAULTS)


def size(field):
    return field["p"] ** (len(field["modulus"]) - 1)


def conway(field):
    return encoding.field_json(reference.field_of_order(size(field)))


def bump(value, field):
    return (value + 1) % size(field)


def word_of(params, message):
    if "code" in params:
        return RIGHT.prm_encode(code=params["code"], message=message)["word"]
    return RIGHT.rs_encode(field=params["field"], points=params["points"], message=message)["word"]


def distance_to(params, message):
    return sum(a != b for a, b in zip(word_of(params, message), params["word"], strict=True))


def keeping(right, params, wanted):
    [(key, found)] = right(**params).items()
    return {key: [each for each in found if wanted(each)]}
