import pytest

from scripts.translations import DOMAINS, TRANSLATED, faults, source_texts, updated
from tdgen.locale import MissingTranslation, translator
from tdgen.locale.catalogues import catalogue_path

CURE = "Run 'python -m scripts.translations', and translate what it lists."


@pytest.fixture(scope="module")
def texts():
    return source_texts()


@pytest.mark.parametrize("language", TRANSLATED)
@pytest.mark.parametrize("domain", DOMAINS)
def test_the_catalogue_translates_the_source_and_nothing_else(texts, domain, language):
    po = catalogue_path(domain, language).read_bytes().replace(b"\r\n", b"\n")
    assert texts[domain]
    assert po.decode() == updated(po, texts[domain], language).decode(), CURE
    assert not list(faults(po)), CURE


@pytest.mark.parametrize(
    ("entry", "fault"),
    [
        ('msgid "Up"\nmsgstr ""', "not translated: Up"),
        ('#, fuzzy\nmsgid "Up"\nmsgstr "Bas"', "fuzzy: Up"),
        ('msgid "In {unit}"\nmsgstr "En {unité}"', "other placeholders: In {unit}"),
        ('msgid "In {unit}"\nmsgstr "En"', "other placeholders: In {unit}"),
        ('msgid "In {unit}"\nmsgstr "En {unit"', "unmatched brace: In {unit}"),
        ('msgid "{n} a"\nmsgid_plural "{n} as"\nmsgstr[0] "un a"\nmsgstr[1] ""', "not translated: {n} a"),
        (
            'msgid "{n} a"\nmsgid_plural "{n} as"\nmsgstr[0] "un a"\nmsgstr[1] "as"',
            "other placeholders: {n} a",
        ),
    ],
)
def test_a_faulty_entry_is_named(entry, fault):
    assert list(faults(entry.encode())) == [fault]


def test_an_update_keeps_translations_adds_the_new_and_drops_the_stale():
    po = b'msgid "Up"\nmsgstr "Haut"\n\nmsgid "Gone"\nmsgstr "Parti"\n'
    made = updated(po, {(None, "Up"), (None, "Down")}, "fr").decode()
    assert made.endswith('\n\nmsgid "Down"\nmsgstr ""\n\nmsgid "Up"\nmsgstr "Haut"\n')
    assert "Parti" not in made


def test_texts_are_found_in_python_and_in_both_kinds_of_template(tmp_path):
    sources = {
        "tdgen/moodle/a.py": """f"<b>{_('One')}</b>"; words.pgettext("box", "Two"); _(TABLE["key"])""",
        "tdgen/web/pages/a.html": '{{ ngettext("a pump", "{n} pumps", count) }}',
        "templates/_layouts/a.tex": r'\textbf{#1<< _("Three") >>}',
    }
    for name, source in sources.items():
        (tmp_path / name).parent.mkdir(parents=True)
        (tmp_path / name).write_text(source)
    found = source_texts(tmp_path)
    assert found["moodle"] == {(None, "One"), ("box", "Two")}
    assert found["web"] == {(None, ("a pump", "{n} pumps"))}
    assert found["documents"] == {(None, "Three")}
    (tmp_path / "tdgen/moodle/a.py").write_text('translator("web", language)')
    with pytest.raises(SystemExit, match="its texts go to 'moodle'"):
        source_texts(tmp_path)


def test_plurals():
    def students(language):
        ngettext = translator("report", language).ngettext
        return [ngettext("{n} student", "{n} students", n) for n in (0, 1, 2)]

    def points(language):
        return [translator("documents", language).ngettext("pt", "pts", n) for n in (0.5, 1.0, 1.5, 2)]

    assert students("fr") == ["0 étudiant", "1 étudiant", "2 étudiants"]
    assert students("en") == ["0 students", "1 student", "2 students"]
    assert points("fr") == ["pt", "pt", "pt", "pts"]
    assert points("en") == ["pts", "pt", "pts", "pts"]


def test_our_words_are_typeset_and_the_values_are_left_alone():
    text = translator("reading", "fr").gettext("“{detail}” is not a datum of the sheet.", detail="a' {b} ?")
    assert text == "«\xa0a' {b} ?\xa0» n’est pas une donnée de l’énoncé."


def test_a_text_that_is_in_no_catalogue_shows_in_english_with_a_warning():
    with pytest.warns(MissingTranslation):
        assert translator("web", "fr").gettext("Never written") == "Never written"
