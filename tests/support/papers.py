"""The sentences of the PAX paper, with what every parser must find in them."""

import pytest

from tests.support import structures

OBAMA = (
    "President Barack Obama will not meet the Dalai Lama during his five-day trip to the "
    "U.S. capital."
)
SQUIRREL = "A rare black squirrel has become a regular visitor to a suburban garden."
EXPECTED = {
    OBAMA: ["Obama/meet/Lama/not"],
    "Anna and Ben buy a car.": ["Anna/buy/car", "Ben/buy/car"],
    "Anna buys a car and sells his house.": ["Anna/buy/car", "Anna/sell/house"],
    "Anna buys a car and a house.": ["Anna/buy/car", "Anna/buy/house"],
}
each_paper_sentence = pytest.mark.parametrize("sentence", EXPECTED, ids=lambda text: text[-22:])


def verb_structures(cas, layer="Pas"):
    return sorted(each for each in structures(cas, layer) if "/be/" not in each)
