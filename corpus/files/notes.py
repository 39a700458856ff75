"""What a reader left out of a text, which whoever opened the file is told."""

from corpus.files.plain import gettext_noop

Notes = set[str]

PICTURES = gettext_noop("It has pictures. Any writing in them was not read.")
STRUCK_OUT = gettext_noop("Words that are struck out were left out.")
UNREAD_PART = gettext_noop("A file that is embedded in it could not be read.")
UNREAD_CHARACTERS = gettext_noop("Some characters could not be read, and are shown as 〓.")
RETURNED = gettext_noop("The heading and the teacher's mark and comments were left out.")
