from django.utils.translation import gettext as _


class ReviewError(Exception):
    """A change was refused. The message is for the teacher."""


def changed_elsewhere() -> ReviewError:
    return ReviewError(
        _("This review has changed elsewhere, so that was not saved. Here is the latest.")
    )


def unreadable() -> ReviewError:
    return ReviewError(_("That change could not be read. Reload the page and try again."))
