from django.urls import reverse
from hypothesis import given, settings
from hypothesis import strategies as st

from corpus.text.folding import fold
from feedback.essays.models import Draft
from feedback.essays.spans import excerpt
from feedback.essays.submitting import save_draft
from feedback.essays.words import words_by_sentence
from feedback.reading.wordlist import kwic_lines, word_list

FRUIT = [Draft(text="𠮷😀。りんごを食べた。　ﾘﾝｺﾞを　食べます。"), Draft(text="林檎を3 OK。りんご")]
TEXTS = st.text("たべ食ます。！ \nｶﾞ\u3099𠮷😀a", min_size=1, max_size=40)


def test_words_run_from_the_rarest_with_their_spellings_together():
    entries = word_list(FRUIT)
    assert [entry.spellings for entry in entries[-3:]] == [
        [("食べる", 2)],
        [("を", 3)],
        [("りんご", 2), ("リンゴ", 1), ("林檎", 1)],
    ]
    assert {"。", "3", "OK"}.isdisjoint(name for entry in entries for name in entry.uses)


def test_a_word_is_found_by_any_spelling_or_its_reading():
    assert [entry.count for entry in word_list(FRUIT, "ﾘﾝ")] == [4]
    assert [entry.spellings for entry in word_list(FRUIT, "たべる")] == [[("食べる", 2)]]


def test_kwic_lines_hold_each_use_as_it_was_written():
    lines = kwic_lines(FRUIT, word_list(FRUIT)[-1].key)
    assert [line.excerpt.words for line in lines] == ["りんご", "ﾘﾝｺﾞ", "林檎", "りんご"]
    assert (lines[0].start, lines[0].excerpt) == (3, ("", "りんご", "を食べた。"))


def test_a_long_sentence_is_cut_on_both_sides():
    assert excerpt("あいうえおかきくけこ", 4, 5, room=2) == ("…うえ", "お", "かき…")


@settings(derandomize=True, deadline=None)
@given(TEXTS)
def test_words_and_excerpts_are_where_they_claim_to_be(text):
    for word, start, end in (p for sentence in words_by_sentence(text) for p in sentence):
        assert fold(text[start:end]).text == word.surface
        before, words, after = excerpt(text, start, end, room=5)
        assert text[:start].endswith(before.lstrip("…"))
        assert text[start:].startswith(words + after.rstrip("…"))


def test_a_class_list_reads_the_newest_draft_of_each_essay(
    client_of, teacher, classroom, student, classmate, returned_draft
):
    def words(**query):
        reply = client_of(teacher).get(reverse("reading:words", args=[classroom.pk]), query)
        return {name: n for entry in reply.context["page"] for name, n in entry.spellings}

    save_draft(returned_draft(student, "犬。猫。").essay, "猫。", "second")
    returned_draft(classmate, "猫。鳥。")
    assert words() == {"鳥": 1, "猫": 2}
    assert words(student=student.pk) == {"猫": 1}
