"""One sign-in for all of a student's TDs.

Nothing is copied from one TD to another: each request asks the TD whose code was typed whether that session
still stands. So replacing a code, or signing out, closes at once all that it had opened.
"""

from collections.abc import Iterator

from tdgen.assignment.record import Kind
from tdgen.tables.identity import address, id_key, name_words
from tdgen.web.site import SHORTEST_SEED, Edition, Site
from tdgen.web.visit import visit


def session_key(edition: Edition, token: str) -> str | None:
    """The id that was typed with this TD's own code."""
    issue, key = edition.accounts.session(token) or ("", "")
    return key if issue == edition.store.issue and edition.sheet_for(key) else None


def vouched_key(edition: Edition) -> str | None:
    """The id, in this TD, of a student who has signed in to another."""
    if not edition.td.settings.portal.shared_sign_in:
        return None
    for _, other, _, key in _other_sessions():
        if _can_vouch(other) and (own := _same_person(other, key, edition)):
            sheet = edition.sheet_for(own)
            # Whoever had the code that was replaced may have the student's other sheets too.
            if sheet and edition.accounts.code(edition.store.issue, sheet) == sheet.code:
                return own
    return None


def end_other_sessions() -> None:
    for site, _, token, _ in _other_sessions():
        site.accounts.end_session(token)


def end_other_peoples_sessions(edition: Edition, key: str) -> None:
    """On a shared computer, the last student's TDs must not stay open to the next."""
    for site, other, token, theirs in _other_sessions():
        are_people = key in edition.record.people and theirs in other.record.people
        if are_people and id_key(theirs) != id_key(key) and _same_person(other, theirs, edition) != key:
            site.accounts.end_session(token)


def _other_sessions() -> Iterator[tuple[Site, Edition, str, str]]:
    for site, token in visit().other_tokens():
        if (edition := site.current().edition) and (key := session_key(edition, token)) is not None:
            yield site, edition, token, key


def _can_vouch(edition: Edition) -> bool:
    """A team's code is known to several, a numbered sheet is nobody's, and a short seed can be guessed."""
    settings = edition.td.settings
    is_personal = edition.record.kind is Kind.PERSONAL
    return is_personal and len(settings.seed) >= SHORTEST_SEED and settings.portal.shared_sign_in


def _same_person(known: Edition, key: str, other: Edition) -> str | None:
    """Two classes may each have a student 001, so the name must agree too, and any e-mail address."""
    student = known.record.people[key].student
    found, _ = other.directory.find(student.id)
    if not found or found.id not in other.record.people:
        return None
    namesake = other.record.people[found.id].student
    names = {name_words(its.name) for its in (student, namesake)}
    emails = [address(its.email).casefold() for its in (student, namesake)]
    is_same = len(names) == 1 and (emails[0] == emails[1] if all(emails) else all(names))
    return found.id if is_same else None
