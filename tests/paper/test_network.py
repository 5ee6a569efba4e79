from random import Random

import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageFilter

from tdgen.paper import network
from tdgen.paper.network import BLANK, CLASSES, CROP_HEIGHT, CROP_WIDTH, OTHER, read_cells
from tdgen.paper.strokes import draw_character, strike_out

MM = 8  # pixels


def cell(rank, count=1):
    return ((1 + 7 * rank) * MM, MM, 7 * count * MM, 9 * MM)


def row(text, seed=0, **pen):
    """Printed cells, with a character in each; a space leaves one empty."""
    image, random = Image.new("L", ((7 * len(text) + 2) * MM, 11 * MM), 255), Random(seed)
    for rank, character in enumerate(text):
        x, y, width, height = cell(rank)
        ImageDraw.Draw(image).rectangle((x - 1, y - 1, x + width, y + height), outline=30, width=2)
        if character != " ":
            draw_character(image, character, cell(rank), random, **pen)
    return image


def crops(image):
    pixels = np.asarray(image.reduce(MM // 4))
    return np.stack([pixels[:, x : x + 36] for x in range(0, pixels.shape[1] - 35, 28)])


def reading(probabilities):
    return "".join("0123456789,- ?"[best] for best in probabilities.argmax(axis=1))


def test_the_forward_pass_equals_its_definition():
    layers = network.load_layers(network.WEIGHTS)
    views = network.magnified(crops(row("7,")))
    for view, scores in zip(views, network.forward(views, layers), strict=True):
        values = view.astype(float)
        for (side, stride), (matrix, bias) in zip(network.CONVOLUTIONS, layers, strict=False):
            kernel, (height, width, _) = matrix.reshape(side, side, -1, len(bias)), values.shape
            sums = np.zeros((-(-height // stride), -(-width // stride), len(bias))) + bias
            for y, x, i, j in np.ndindex(*sums.shape[:2], side, side):
                v, u = y * stride + i - side // 2, x * stride + j - side // 2
                if 0 <= v < height and 0 <= u < width:
                    sums[y, x] += values[v, u] @ kernel[i, j]
            values = sums.clip(0)
        hidden = (values.ravel() @ layers[-2][0] + layers[-2][1]).clip(0)
        assert scores == pytest.approx(hidden @ layers[-1][0] + layers[-1][1], abs=1e-3)


@pytest.mark.parametrize("pen", [0.025, 0.045, 0.08])
def test_our_strokes_are_read_with_confidence(pen):
    text = "-0123456789,. " * 3
    probabilities = read_cells(crops(row(text, pen=pen)))
    assert reading(probabilities) == text.replace(".", ",")
    assert np.median(probabilities.max(axis=1)) > 0.99
    assert probabilities.sum(axis=1) == pytest.approx(1)


def test_a_row_that_is_blurred_noisy_and_half_a_millimetre_off_is_read():
    image = row("-0123456789, ").rotate(0, translate=(4, -4), fillcolor=255)
    pixels = crops(image.filter(ImageFilter.GaussianBlur(1.2))) * 0.93
    pixels += np.random.default_rng(0).normal(0, 4, pixels.shape)
    assert reading(read_cells(pixels.clip(0, 255).astype(np.uint8))) == "-0123456789, "


def test_faint_pencil_is_read():
    assert reading(read_cells(crops(row("-0123456789,", ink=205)))) == "-0123456789,"


def test_pencil_that_barely_shows_is_not_surely_blank():
    assert read_cells(crops(row("0123456789", ink=238)))[:, BLANK].max() < 0.9


def test_struck_digits_are_not_read_as_digits():
    image, random = row("0123456789" * 4), Random(0)
    for rank in range(40):
        strike_out(image, cell(rank), random)
    assert read_cells(crops(image))[:, :OTHER].max() < 0.9


def test_a_line_through_a_row_is_neither_a_minus_nor_the_bar_of_a_seven():
    image = row("17 ,4 0")
    ImageDraw.Draw(image).line((MM, 5.8 * MM, image.width - MM, 5.2 * MM), fill=40, width=3)
    assert reading(read_cells(crops(image))) == "???????"


def test_a_cross_a_tick_and_a_comma_beside_a_digit_are_for_a_person():
    image = row("x✓ ")
    x, y, _, height = cell(2)
    draw_character(image, "3", (x, y, 5 * MM, height), Random(0))
    draw_character(image, ",", (x + 4.5 * MM, y, 2.5 * MM, height), Random(0))
    assert reading(read_cells(crops(image))) == "???"


def test_plain_white_is_blank_and_plain_black_is_not():
    plain = np.stack([np.full((CROP_HEIGHT, CROP_WIDTH), gray, np.uint8) for gray in (255, 0)])
    assert reading(read_cells(plain)) == " ?"


def test_a_cell_is_read_alike_in_any_batch():
    cells = crops(row("0123456789" * 4))
    assert read_cells(cells)[-1] == pytest.approx(read_cells(cells[-1:])[0], rel=1e-3)
    assert read_cells(cells[:0]).shape == (0, len(CLASSES))


@pytest.mark.parametrize(
    "wrong", [np.zeros((1, 36, 44), np.uint8), np.zeros((1, 44, 36)), np.zeros((44, 36))]
)
def test_crops_of_another_shape_or_type_are_refused(wrong):
    with pytest.raises(ValueError, match=r"\(n, 44, 36\)"):
        read_cells(wrong)
