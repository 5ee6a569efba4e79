import os

from tdgen.errors import suggestion
from tdgen.jobs.shared.workers import Workers
from tdgen.locale import say, say_n, speaking, spoken_language


def test_english_is_left_as_it_is_written():
    assert say("it's {share:g} : {{a}}", share=0.5) == "it's 0.5 : {a}"
    assert [say_n("{n} page", "{n} pages", n) for n in (0, 1)] == ["0 pages", "1 page"]


def test_french_is_spoken_inside_the_block_only():
    with speaking("fr"):
        assert suggestion("pomp", ["pompe"]) == "Vouliez-vous dire «\xa0pompe\xa0»\u202f?"
    assert suggestion("pomp", ["pompe"]) == "Did you mean 'pompe'?"


def _heard():
    return os.getpid(), spoken_language()


def test_workers_speak_the_language_of_their_caller():
    with speaking("fr"), Workers(2) as workers:
        processes, languages = zip(*workers.map(_heard, [()] * 4), strict=True)
    assert len(set(processes)) == 2
    assert set(languages) == {"fr"}
