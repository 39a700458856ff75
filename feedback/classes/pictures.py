"""From an upload to a picture that is safe to serve and quick on a phone."""

from io import BytesIO

from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _
from PIL import Image, ImageOps

MAX_MEGABYTES = 20
MAX_MEGAPIXELS = {"JPEG": 52, "MPO": 52, "WEBP": 13}
"""Phone cameras take 50. A JPEG can be decoded small, while WebP takes 17 bytes for each pixel."""
_MAX_OF_OTHERS = 25
LONGEST_SIDE = 1600
CONTENT_TYPE = "image/jpeg"

_FORMATS = ("JPEG", "PNG", "GIF", "WEBP", "BMP")


def reencode(upload: UploadedFile) -> bytes:
    """A new JPEG of the pixels alone, so that a photo's place and date are left behind."""
    if (upload.size or 0) > MAX_MEGABYTES * 2**20:
        message = _("This file is larger than %(limit)s MB. Choose a smaller one.")
        raise ValidationError(message % {"limit": MAX_MEGABYTES})
    limit = max(MAX_MEGAPIXELS.values())
    try:
        with Image.open(upload, formats=_FORMATS) as image:
            limit = MAX_MEGAPIXELS.get(image.format or "", _MAX_OF_OTHERS)
            if image.width * image.height > limit * 10**6:
                raise Image.DecompressionBombError
            flat = _on_white(_small_and_upright(image))
    except Image.DecompressionBombError:
        message = _("This picture has more than %(limit)s megapixels. Choose a smaller one.")
        raise ValidationError(message % {"limit": limit}) from None
    except (OSError, SyntaxError, ValueError):
        message = _("This file cannot be read as a picture. Save it as JPEG or PNG, and try again.")
        raise ValidationError(message) from None
    content = BytesIO()
    flat.save(content, "JPEG", quality=88, optimize=True)
    return content.getvalue()


def _small_and_upright(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I"):
        # Pillow would clip a scanner's 16-bit greys to white instead of scaling them.
        image = image.point(lambda grey: grey / 256).convert("L")
    elif image.mode in ("1", "P") or "transparency" in image.info:
        # As they are, these would shrink without smoothing.
        image = image.convert("RGBA")
    image.thumbnail((LONGEST_SIDE, LONGEST_SIDE))
    return ImageOps.exif_transpose(image)


def _on_white(image: Image.Image) -> Image.Image:
    """Line drawings with no background would vanish on a dark page."""
    layer = image.convert("RGBA")
    paper = Image.new("RGB", image.size, "white")
    paper.paste(layer, mask=layer)
    return paper
