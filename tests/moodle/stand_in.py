"""What Moodle does with a bank, written from its grammar and rules. It imports nothing from tdgen."""

import base64
import csv
import html
import io
import re
from dataclasses import dataclass
from xml.dom import minidom

OPENING = re.compile(r"\{(\d*):(NUMERICAL|NM|SHORTANSWER|SA|MW|MULTI[A-Z_]+|M[CR][VHS]*):")
FIGURE = r"-?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d+)?"


@dataclass
class Option:
    credit: float
    answer: str
    feedback: str


@dataclass
class Gap:
    weight: int
    kind: str
    options: list

    def match(self, typed):
        """The first option that fits, or None."""
        return next((option for option in self.options if typed and self.fits(option.answer, typed)), None)

    def credit(self, typed, interface="fr"):
        if self.kind == "NUMERICAL" and interface != "fr":
            typed = typed.replace(",", "")
        option = self.match(typed)
        return option.credit if option else 0

    def fits(self, answer, typed):
        if self.kind == "NUMERICAL":
            centre, margin = map(float, answer.split(":"))
            figure = re.match(FIGURE, typed.replace(" ", "").replace(",", "."))
            return bool(figure) and centre - margin <= float(figure[0]) <= centre + margin
        if self.kind == "SHORTANSWER":
            return re.fullmatch(".*".join(map(re.escape, answer.split("*"))), typed.strip(), re.I)
        return to_text(answer) == typed

    @property
    def right(self):
        """The answer that Moodle shows as the correct one."""
        answer = next(option.answer for option in self.options if option.credit == 1)
        return answer.split(":")[0] if self.kind == "NUMERICAL" else to_text(answer)


def read_cloze(text):
    """The text with {#1}, {#2}… in place of its gaps, and the gaps."""
    gaps = []
    while opening := OPENING.search(text):
        options, place = [], opening.end() - 1
        while text[place] != "}":
            option, place = _option(text, place + 1)
            options.append(option)
        gaps.append(_valid(Gap(int(opening[1] or 1), opening[2], options)))
        text = f"{text[: opening.start()]}{{#{len(gaps)}}}{text[place + 1 :]}"
    return text, gaps


def _option(text, start):
    share = re.compile(r"=|%(-?\d+)%|").match(text, start)
    credit = 1 if share[0] == "=" else int(share[1] or 0) / 100
    end = last = _stop(text, share.end() + 1, "~#}", ("\\", "&", "&amp;"))
    if text[end] == "#":
        last = _stop(text, end + 1, "~}", ("\\",))
    return Option(credit, _decoded(text[share.end() : end]), _decoded(text[end + 1 : last])), last


def _stop(text, place, marks, escapes):
    while text[place] not in marks or text.endswith(escapes, 0, place):
        place += 1
    return place


def _decoded(text):
    text = re.sub(r"&#?\w+;", lambda entity: html.unescape(entity[0]), text)
    return text.replace("\\}", "}").replace("\\#", "#")


def _valid(gap):
    """The import refuses a question that breaks one of these."""
    assert any(option.credit == 1 for option in gap.options)
    if gap.kind == "NUMERICAL":
        assert all(re.fullmatch(f"{FIGURE}:{FIGURE}", option.answer) for option in gap.options)
    if gap.kind.startswith("MULTI"):
        assert len(gap.options) >= 2
    return gap


def to_text(markup):
    """Like html_to_text: bold, headings and table heads go to capitals, and the tags go."""
    markup = re.sub(r"<(strong|b|th|h\d)\b[^>]*>(.*?)</\1>", lambda found: found[2].upper(), markup)
    return html.unescape(re.sub(r"<[^>]*>", "", re.sub(r"</p>|<br>", "\n", markup))).strip()


@dataclass
class Question:
    name: str
    text: str
    gaps: list
    files: dict
    solution: str
    solution_files: dict

    def summary(self):
        text = to_text(self.text)
        for number, gap in enumerate(self.gaps, 1):
            choices = "{" + "; ".join(to_text(option.answer) for option in gap.options) + "}"
            text = text.replace(f"{{#{number}}}", choices if gap.kind.startswith("MULTI") else "_____")
        return text

    def right(self):
        return [gap.right for gap in self.gaps]

    def fraction(self, typed):
        earned = sum(gap.weight * gap.credit(its) for gap, its in zip(self.gaps, typed, strict=True))
        return earned / sum(gap.weight for gap in self.gaps)


def read_bank(path):
    """The questions, by category."""
    # Outside CDATA, the parser hands text over in pieces, and Moodle drops those that are only white space.
    pieces = re.split(r"(<!\[CDATA\[.*?]]>)", path.read_text(encoding="utf-8"), flags=re.S)
    pieces[::2] = [re.sub(r"(&\w+;)\s+(?=&)", r"\1", piece) for piece in pieces[::2]]
    bank = {}
    for element in minidom.parseString("".join(pieces)).documentElement.getElementsByTagName("question"):
        if element.getAttribute("type") == "category":
            questions = bank.setdefault(_field(element, "category")[0], [])
            continue
        assert element.getAttribute("type") == "cloze"
        text, files = _field(element, "questiontext")
        name = _field(element, "name")[0]
        questions.append(Question(name, *read_cloze(text), files, *_field(element, "generalfeedback")))
    return bank


def _field(question, tag):
    [element] = question.getElementsByTagName(tag)
    [text] = element.getElementsByTagName("text")
    files = element.getElementsByTagName("file")
    assert all(file.getAttribute("encoding") == "base64" for file in files)
    whole = "".join(piece.data for piece in text.childNodes)
    return whole, {f.getAttribute("name"): base64.b64decode(f.firstChild.data) for f in files}


HEADERS = {
    "fr": "Nom de famille|Prénom|Adresse de courriel|Statut|Commencé|Terminé|Durée|Note/20,00",
    "en": "Last name|First name|Email address|Status|Started|Completed|Duration|Grade/20.00",
}
WORDS = {
    "fr": ("Réponse", "partie {}\xa0: {}", "Terminée", "12 mars 2026  14:05"),
    "en": ("Response", "part {}: {}", "Finished", "12 March 2026  2:05 PM"),
}


def attempt(email, *answered, language="fr", state=None, ended=None):
    """One row of the Responses report. Each of `answered` is a question and what was typed in its gaps."""
    _, label, finished, time = WORDS[language]
    row = ["Nom", "Prénom", email, state or finished, time, ended or time, "20 min", "0"]
    for question, typed in answered:
        response = "; ".join(label.format(n, its) for n, its in enumerate(typed, 1)).strip()
        row += [question.summary(), response if any(typed) else "-"]
    return row


def report(rows, language="fr", numbers=()):
    header = HEADERS[language].split("|")
    for slot in numbers or range(1, (len(rows[0]) - len(header)) // 2 + 1):
        header += [f"Question {slot}", f"{WORDS[language][0]} {slot}"]
    return [header, *rows]


def as_csv(rows):
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return "\ufeff" + text.getvalue()
