"""What a verified launch says."""

from typing import Any
from urllib.parse import parse_qs, urlsplit

from feedback.school.models import Launch, Link

_LTI = "https://purl.imsglobal.org/spec/lti/claim/"
_TEACHING = {"Instructor", "TeachingAssistant", "ContentDeveloper", "Faculty"}
_LEARNING = {"Learner", "Student"}


class Claims:
    def __init__(self, launch: Launch) -> None:
        self.launch = launch
        self.all: dict[str, Any] = launch.claims or {}
        self.is_choosing = self.all.get(f"{_LTI}message_type") == "LtiDeepLinkingRequest"
        self.deployment = str(self.all.get(f"{_LTI}deployment_id"))
        self.course = str(self._part(f"{_LTI}context").get("id") or "")[:255]
        self.course_title = str(self._part(f"{_LTI}context").get("title") or "")[:100]
        self.choosing = self._part(
            "https://purl.imsglobal.org/spec/lti-dl/claim/deep_linking_settings"
        )
        self.gradebook = self._part("https://purl.imsglobal.org/spec/lti-ags/claim/endpoint")

    def _part(self, name: str) -> dict[str, Any]:
        part = self.all.get(name)
        return part if isinstance(part, dict) else {}

    @property
    def _roles(self) -> set[str]:
        """In the course, where it says: a school's teacher may be a student of this one."""
        roles = list(map(str, self.all.get(f"{_LTI}roles") or ()))
        in_course = [role for role in roles if "membership" in role or "#" not in role]
        return {role.rpartition("#")[2] for role in in_course or roles}

    @property
    def teaches(self) -> bool:
        return bool(self._roles & _TEACHING)

    @property
    def learns(self) -> bool:
        return bool(self._roles & _LEARNING)

    def link(self) -> Link | None:
        """Only in the course that it was made for. A copied course has other students."""
        in_address = parse_qs(urlsplit(str(self.all.get(f"{_LTI}target_link_uri"))).query)
        key = self._part(f"{_LTI}custom").get("link") or in_address.get("link", [""])[0]
        links = self.launch.platform.links.filter(key=str(key), course=self.course)
        return links.select_related("classroom", "drill").first()
