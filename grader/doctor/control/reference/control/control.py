from typing import Any


def complement(picture: Any) -> Any:
    return 255 - picture
