"""Beginners' essays for the load script. They differ, so that no cache flatters the checker."""

import random

LENGTH = 400
PLANTED = "ねこは寝っています。"

_WORDS = {
    "when": "きのう 先週 土曜日に 日曜日に 夏休みに 去年 おととい 先月 けさ 冬休みに 金曜日の夜",
    "who": "友だち 母 父 姉 兄 妹 弟 先生 田中さん ルームメイト 祖母 いとこ クラスメート",
    "where": "公園 図書館 駅 学校 デパート 海 山 京都 東京 レストラン 大学 びじゅつかん スーパー",
    "food": "すし パン ラーメン カレー りんご ケーキ おにぎり てんぷら うどん やさい 魚 たまご",
    "thing": "本 かばん くつ 時計 かさ じしょ カメラ シャツ 花 ざっし おみやげ ノート",
    "how": "楽しかった おもしろかった 高かった よかった 大きかった 楽しいでした きれいかった",
}
_SENTENCES = (
    "{when}、{who}と{where}へ行って、{thing}を買いました。",
    "{where}で{food}を食べてから、{who}に電話をかけました。",
    "{who}は{food}が好きですが、{when}は食べませんでした。",
    "{when}{who}にもらった{thing}はとても{how}です。",
    "{where}で{who}を待ちて、いっしょに{food}を作りました。",
    "{when}は雨でしたから、{where}で{who}と話しました。",
    "こんど{who}と{where}に行って、新しい{thing}を見たいと思います。",
    "{when}{where}に{thing}をわすれて、{who}にききました。",
)


def essay(seed):
    chance = random.Random(seed)
    text = PLANTED
    while len(text) < LENGTH:
        words = {slot: chance.choice(choices.split()) for slot, choices in _WORDS.items()}
        text += chance.choice(_SENTENCES).format(**words)
    return text[:LENGTH]
