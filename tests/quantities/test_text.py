import pytest

from tdgen.quantities import clean_text, fold


@pytest.mark.parametrize(
    ("text", "cleaned"),
    [
        ("\u200f۴۲٫۵\u202c", "42,5"),
        ("４２．５", "42.5"),
        ("'–3", "-3"),
        (" 12\u202f500\u00a0 Pa\n", "12 500 Pa"),
        ("10⁻³ 7½", "10⁻³ 7½"),
        ("'t Hart", "'t Hart"),
        ("Be\u0301a", "Béa"),
    ],
)
def test_cleaning(text, cleaned):
    assert clean_text(text) == cleaned


def test_folding():
    assert fold("  PRÉNOM  de l’Étudiant ") == "prenom de l'etudiant"
    assert fold("أحمد") == fold("احمد")
