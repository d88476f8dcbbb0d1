"""Decoders that really interpolate with too little. On an easy word they find the list all the same."""

from itertools import count

from prmspec.protocol.methods import METHODS
from prmspec.reference.decoder_cost import cheapest_parameters
from prmspec.reference.guruswami_sudan import recover
from prmspec.reference.parameters import Parameters, conditions_at, least_list_size
from wrong.axes import code_of, lists_of
from wrong.making import RIGHT


def _at_multiplicity(code, s, symbols):
    conditions = code.length * symbols * conditions_at(s)
    sizes = (least_list_size(code, D, conditions) for D in count())
    return Parameters(s, next(size for size in sizes if size is not None), conditions)


def capped(method, multiplicity=None, degree_in_y=None, family=None):
    """It holds the multiplicity, or Q's degree in Y, to a cap; on the curves of one family, if that is named."""
    attribute = METHODS[method].attribute

    def answer(**p):
        right = getattr(RIGHT, attribute)(**p)
        recipe = p.get("code", p)
        if recipe.get("construction") == 2 or (family and recipe["curve"]["family"] != family):
            return right
        code, lists = code_of(p), [set(symbols) for symbols in lists_of(p)]
        symbols = max(1, *map(len, lists))
        needed = chosen = cheapest_parameters(code, p["radius"], symbols)
        if multiplicity and chosen.multiplicity > multiplicity:
            chosen = _at_multiplicity(code, multiplicity, symbols)
        if degree_in_y and code.degree and chosen.list_size > degree_in_y:
            chosen = chosen._replace(list_size=degree_in_y)
        if chosen == needed:
            return right
        found = recover(code, lists, p["radius"], chosen)
        return {"words": [code.encode(f).tolist() for f in found]} if "words" in right else {"messages": found}

    builder = {"prm_construct": staticmethod(RIGHT.prm_construct)} if method.startswith("prm.") else {}
    return type("Capped", (), builder | {attribute: staticmethod(answer)})
