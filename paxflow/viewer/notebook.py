"""The viewer in a notebook's output cell."""

import html
from dataclasses import dataclass, field

from cassis import Cas

from paxflow.pipeline.formats.selection import Selection
from paxflow.viewer import page, view_data


@dataclass(frozen=True)
class NotebookView:
    """A viewer page, which Jupyter and its relatives display."""

    name: str
    height: int
    page: str = field(repr=False)

    def _repr_html_(self) -> str:
        """In a frame of its own, the page can neither restyle nor reach the notebook."""
        return (
            f'<iframe title="{html.escape(self.name)}" sandbox="allow-scripts" '
            f'style="width: 100%; height: {self.height:d}px; border: 0" '
            f'srcdoc="{html.escape(self.page)}"></iframe>'
        )


def show(cas: Cas, layer: str = "Pas", *, height: int = 600) -> NotebookView:
    """The viewer for one document. It appears as a cell's last value, or through `display`."""
    if not isinstance(cas, Cas):
        raise TypeError("show() takes one annotated document. Give it pipeline(text).")
    data = view_data(cas, Selection((layer,)))
    return NotebookView(data["name"], height, page(data))
