"""Text in any common encoding is read rightly, or refused with the argument that settles it."""

import random

import pytest

import canonlab as cl
from canonlab.readers import text as reader
from canonlab.readers.reading import Unsettled

WESTERN = "The café’s naïve “señor” paid €5 — twice.\n\nGröße\n"
SENTENCES = [
    ("cp1252", WESTERN),
    ("cp1252", "Le garçon a déjà goûté à la crème, près de la forêt."),
    ("cp1252", "¿Cuántos años tiene el niño que comió allí?"),
    ("cp1252", "Não há canções no coração de quem está só."),
    ("cp1252", "La bibliothèque est fermée. Elle achète du pain."),
    ("cp1252", "Le poète a lu « Un poème », 1862, dans une cave."),
    ("cp1252", "Je vais à Paris."),
    ("cp1252", "Non c’è più. Il caffè è buono."),
    ("cp1252", "She read Brontë and Molière, and ordered à la carte."),
    ("cp1252", "“£5,” he said, for ½ of the 3×4 m² room."),
    ("cp1252", "Søren drove his Škoda to the café."),
    ("cp1250", "Wczoraj kupiłem świeży chleb i pięć jabłek."),
    ("cp1250", "Včera večer jsme šli přes řeku do města."),
    ("cp1250", "A nagy erdőben sűrű köd ült a fák között."),
    ("cp1251", "Вчера вечером мы долго гуляли по городу и говорили о книгах."),
    ("cp1253", "Χθες το βράδυ περπατήσαμε στην πόλη και μιλήσαμε για τα βιβλία."),
    ("cp1254", "Dün akşam kırmızı ağaçların altında yürüdük."),
    ("cp932", "昨日の夜は友達と町を歩いて、本の話をしました。"),
    ("gbk", "昨天晚上我们在城里散步，一起谈了很多关于学校的事情。"),
]


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
def test_unicode_with_or_without_a_mark(tmp_path, mark, encoding, end):
    for text in (WESTERN + "😀", "abc", "Два слова\n"):
        (tmp_path / "t.txt").write_bytes((mark + text.replace("\n", end)).encode(encoding))
        assert cl.read_text(tmp_path / "t.txt") == text


@pytest.mark.parametrize("encoding, text", SENTENCES, ids=range(len(SENTENCES)))
def test_a_sentence_in_a_code_page(encoding, text):
    assert cl.read_text(text.encode(encoding)) == text


@pytest.mark.parametrize(
    "encoding, text",
    [
        ("cp1250", "večer"),
        ("cp1252", "a,5\nñ,3"),
        ("cp1251", "да"),
        ("cp1251", "а;5\nб;3\nв;2"),
        ("gbk", "word,count\n学校,12\ncafé,3"),
        ("mac_roman", "Il était déjà là."),
        ("mac_roman", "He didn’t go."),
        ("cp1250", "It was Wałęsa who liked the music of Dvořák."),
        ("cp1250", "bločna naprava in točka"),
        ("cp1254", "The party of Erdoğan won."),
        ("cp1251", "Counts of the letters\nа;5\nб;3"),
        ("cp850", "Schöne Grüße"),
    ],
)
def test_a_doubtful_encoding_is_asked_for(encoding, text):
    with pytest.raises(Unsettled, match="encoding='"):
        cl.read_text(text.encode(encoding))
    assert cl.read_text(text.encode(encoding), encoding=encoding) == text


def test_the_question_shows_how_the_readings_differ():
    with pytest.raises(Unsettled, match="cp1252 reads 'veèer', cp1250 reads 'večer'"):
        cl.read_text("Dobar večer".encode("cp1250"))


@pytest.mark.parametrize("text", ["", "a\0b\n", " a \t\n\n", "e\u0301\xa0", "\x1b[1m", "a\ufeff"])
def test_nothing_but_line_ends_is_changed(text):
    assert cl.read_text(text.encode()) == text


@pytest.mark.parametrize(
    "source, settings, cause",
    [
        ("é à ü ".encode() + b"\xe9!", {}, "mostly UTF-8, but byte 9"),
        ("abc".encode("utf-16")[:-1], {}, "not valid utf-16"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", {}, "not text"),
        (b"a", {"encoding": "klingon"}, "not an encoding"),
        (b"a", {"encoding": "zlib"}, "not an encoding"),
        ("no such file", {}, "Cannot read 'no such file'"),
        (".", {}, "Cannot read"),
        (5, {}, "path or its bytes"),
    ],
)
def test_refusals_name_the_cause(source, settings, cause):
    with pytest.raises(cl.CanonlabError, match=cause):
        cl.read_text(source, **settings)


def test_a_file_past_the_limit_is_refused():
    with pytest.raises(cl.CanonlabError, match="larger than 32 MB"):
        cl.read_text(bytes(reader.LARGEST + 1))


def test_nothing_but_a_refusal_escapes():
    rng = random.Random(3)
    outcomes = set()
    for _ in range(300):
        try:
            assert isinstance(cl.read_text(rng.randbytes(rng.randint(1, 12))), str)
            outcomes.add("read")
        except cl.CanonlabError:
            outcomes.add("refused")
    assert outcomes == {"refused", "read"}
