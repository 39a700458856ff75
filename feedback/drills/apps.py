from django.apps import AppConfig


class DrillsConfig(AppConfig):
    name = "feedback.drills"

    def ready(self) -> None:
        from feedback.drills import forgetting  # noqa: F401 - it listens for essays that go
