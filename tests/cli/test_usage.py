"""A command typed wrongly. These depend on typer and click agreeing, which some of their releases do not."""

import pytest
from typer.testing import CliRunner

from tdgen.cli.app import app


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("generate td.toml", "Missing option '--roster'"),
        ("generate --roster roster.csv", "Missing argument 'TD.toml'"),
        ("generate td.toml --roster", "requires an argument"),
        ("generate td.toml --roster roster.csv --jobs 0", "Invalid value for '--jobs'"),
        ("generate td.toml --rooster roster.csv", "No such option"),
        ("export sheets td.toml", "Missing option '--worksheet'"),
        ("export feedback td.toml", "Missing option '--worksheet'"),
        ("grade", "Missing argument"),
        ("serve", "Missing argument"),
        ("solve", "Missing argument"),
        ("grad td.toml", "No such command"),
    ],
)
def test_what_is_missing_or_mistyped_is_named(course, monkeypatch, arguments, words):
    monkeypatch.chdir(course.folder)
    done = CliRunner().invoke(app, arguments.split(), catch_exceptions=False)
    assert done.exit_code == 2 and words in done.output


@pytest.mark.parametrize("command", ["", "generate", "grade", "serve", "export", "export marks", "check"])
def test_help_is_printed(command):
    done = CliRunner().invoke(app, [*command.split(), "--help"], catch_exceptions=False)
    assert done.exit_code == 0 and "Usage:" in done.output


def test_french_is_spoken_only_when_asked_for(tdgen):
    def error(*options, **environment):
        return " ".join(tdgen(*options, "grade", "td.toml", status=2, **environment).stderr.split())

    assert error(LANG="fr_FR.UTF-8") == "error: td.toml: no such file or folder. Check the path."
    assert error("--lang", "fr").startswith("erreur : td.toml : ce fichier ou ce dossier n’existe pas.")
    assert error(TDGEN_LANG="fr").startswith("erreur : ")
    assert error("--lang", "en", TDGEN_LANG="fr").startswith("error: ")
    assert "Choose en or fr" in error(TDGEN_LANG="de")
