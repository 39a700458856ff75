from feedback.checker import check
from feedback.checker.batches import WORTH_SHARING, check_all


def test_a_long_list_comes_back_in_order():
    kinds = ["ねこが寝っています。", "", "ほうしをかぶります。"]
    texts = [kinds[n % 3] if n % 7 == 0 else "" for n in range(WORTH_SHARING)]
    assert list(check_all(texts, "student")) == [check(text) for text in texts]
