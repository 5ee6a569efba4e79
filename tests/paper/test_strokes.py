from random import Random

import pytest
from PIL import Image, ImageOps

from tdgen.paper.strokes import STYLES, draw_character


def written(character, seed, mode="L"):
    image = Image.new(mode, (270, 290), "white")
    draw_character(image, character, (100, 100, 70, 90), Random(seed))
    return image


@pytest.mark.parametrize("character", STYLES)
def test_a_character_stays_in_its_cell(character):
    for seed in range(5):
        left, top, right, bottom = ImageOps.invert(written(character, seed)).getbbox()
        assert 100 <= left < right <= 170
        assert 100 <= top < bottom <= 190


def test_the_seed_decides_the_writing():
    assert written("4", 1) == written("4", 1) != written("4", 2)


def test_a_colour_image_gets_the_same_gray_ink():
    assert written("4", 1, "RGB").convert("L") == written("4", 1)
