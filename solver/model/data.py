from typing import Any, Self

import msgspec


class Data(msgspec.Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    """Base of everything stored. An unknown field is refused, so that a misspelt one cannot drop a rule."""

    def replace(self, **changes: Any) -> Self:
        return msgspec.structs.replace(self, **changes)
