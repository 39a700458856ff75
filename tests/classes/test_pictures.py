from io import BytesIO

import pytest
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from PIL import ExifTags, Image

from feedback.classes import pictures
from feedback.classes.models import Picture


def saved(image, kind="PNG", **options):
    content = BytesIO()
    image.save(content, kind, **options)
    return content.getvalue()


def reencoded(content):
    return Image.open(BytesIO(pictures.reencode(SimpleUploadedFile("picture", content))))


@pytest.mark.parametrize(
    ("mode", "kind"),
    [
        *[(mode, "PNG") for mode in ("RGB", "RGBA", "L", "LA", "P")],
        *[("CMYK", "JPEG"), ("L", "JPEG"), ("P", "GIF"), ("RGB", "WEBP"), ("RGB", "BMP")],
    ],
)
def test_every_usual_kind_of_picture_keeps_its_look(mode, kind):
    picture = reencoded(saved(Image.new("RGB", (40, 30), (102,) * 3).convert(mode), kind))
    assert (picture.format, picture.size) == ("JPEG", (40, 30))
    assert picture.getpixel((5, 5)) == pytest.approx((102,) * 3, abs=4)


def test_a_sixteen_bit_scan_is_not_bleached():
    picture = reencoded(saved(Image.new("I;16", (8, 8), 102 * 256)))
    assert picture.getpixel((0, 0)) == pytest.approx((102,) * 3, abs=2)


def test_a_clear_background_becomes_white():
    assert reencoded(saved(Image.new("RGBA", (8, 8)))).getpixel((0, 0)) == (255, 255, 255)


def test_a_photo_is_shrunk_turned_upright_and_loses_its_metadata():
    exif = Image.Exif()
    exif[ExifTags.Base.Orientation] = 6
    exif[ExifTags.Base.Artist] = "Sato"
    picture = reencoded(saved(Image.new("RGB", (3200, 1600)), "JPEG", exif=exif))
    assert picture.size == (800, 1600)
    assert not picture.getexif()


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: b"<svg xmlns='http://www.w3.org/2000/svg'/>", "cannot be read"),
        (lambda: saved(Image.effect_noise((99, 99), 50))[:900], "cannot be read"),
        (lambda: saved(Image.new("1", (8000, 7000))), "more than 25 megapixels"),
        (lambda: saved(Image.new("L", (8000, 7000)), "JPEG"), "more than 52 megapixels"),
        (lambda: saved(Image.new("RGB", (4000, 4000)), "WEBP"), "more than 13 megapixels"),
        (lambda: bytes(20 * 2**20 + 1), "larger than 20 MB"),
    ],
)
def test_a_file_that_is_refused_is_told_why(make, cause):
    with pytest.raises(ValidationError, match=cause):
        reencoded(make())


@pytest.fixture
def edit(client_of, teacher, assignment):
    url = reverse("classes:edit_assignment", args=[assignment.pk])

    def edit(picture=False, **fields):
        assignment.refresh_from_db()
        if picture:
            fields["upload"] = SimpleUploadedFile("a.png", saved(Image.new("RGB", (8, 8))))
        base = {"title": "公園", "reveal": 3, "seen_version": assignment.version}
        return client_of(teacher).post(url, base | fields)

    return edit


def test_only_the_class_sees_its_picture(edit, client_of, assignment, student, other_teacher):
    edit(picture=True)
    url = reverse("classes:picture", args=[assignment.pk])
    assert Image.open(BytesIO(client_of(student).get(url).content)).format == "JPEG"
    assert client_of(other_teacher).get(url).status_code == 404
    assert client_of(None).get(url).status_code == 302


def test_a_picture_stays_through_edits_until_it_is_removed(edit):
    edit(picture=True)
    edit(description="A park")
    assert Picture.objects.get().description == "A park"
    edit(remove_picture="on")
    assert not Picture.objects.exists()


def test_a_refused_form_asks_for_the_picture_again(edit):
    assert "Choose the picture again" in edit(picture=True, title="").text
