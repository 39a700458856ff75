import json

from django.urls import reverse

from feedback.drills.attempts import record_answer
from feedback.drills.models import Question
from tests.exchange.saving import unzipped


def test_the_download_has_a_students_drill_and_practice_answers(
    published, student, classmate, client_of, reply
):
    question = published.questions.filter(kind="repair").first()
    record_answer(published, student, question, ["ドリルのこたえ"])
    record_answer(published, classmate, question, ["ベンのこたえ"])
    client = client_of(student)
    asked = client.get(reverse("drills:practice")).context["question"]
    client.post(reverse("drills:practice_question", args=[asked.pk]), {"answer": reply(asked)})
    practised = asked.answers.get().given

    data = json.loads(unzipped(client.get(reverse("exchange:my_data")).content)["data.json"])
    given = [row["given"] for row in data["drills.answer"]]
    assert sorted(given) == sorted([["ドリルのこたえ"], practised])


def test_deleting_a_student_takes_their_sentences_out_of_drills(
    published, classroom, teacher, student, client_of
):
    def stored():
        return json.dumps(list(Question.objects.values()), ensure_ascii=False)

    own_words = ("黒いねこ", "つめたいジュースを", "きのうは駅まで")
    assert any(words in stored() for words in own_words)
    url = reverse("exchange:delete_student", args=[classroom.pk, student.pk])
    client_of(teacher).post(url, {"username": student.username})
    assert not any(words in stored() for words in own_words)
    assert published.questions.exists()
