"""JSON objects whose keys are attributes."""

from typing import Any


class Record:
    """A JSON object, such as a cell, a step or an objective. Its keys are its attributes."""

    def __init__(self, data: dict[str, Any]) -> None:
        self._data = data

    def to_dict(self) -> dict[str, Any]:
        """The keys and their values, as plain JSON."""
        return dict(self._data)

    def __getattr__(self, name: str) -> Any:
        # Copying and pickling look for private names before there is any data.
        if not name.startswith("_"):
            if name in self._data:
                return _wrapped(self._data[name])
            if name in type(self).__annotations__:
                return None
        raise AttributeError(f"this {type(self).__name__.lower()} has no {name!r}")

    def __dir__(self) -> list[str]:
        return [*self._data, *super().__dir__()]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Record) and self._data == other._data

    def __repr__(self) -> str:
        fields = ", ".join(f"{key}={getattr(self, key)!r}" for key in self._data)
        return f"{type(self).__name__}({fields})"


def _wrapped(value: Any) -> Any:
    if isinstance(value, dict):
        return Record(value)
    if isinstance(value, list) and value and isinstance(value[0], dict):
        return [_wrapped(each) for each in value]
    return value
