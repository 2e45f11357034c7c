import sys

import nbclient
import nbformat
from playwright.sync_api import expect

CELLS = [
    """
import paxflow

class Shouts(paxflow.Component):
    reads = {"tokens": paxflow.Port("Token")}
    writes = {"shouts": paxflow.Port("Shout")}

    def process(self, cas):
        for token in self.layer(cas, "tokens"):
            if token.get_covered_text().isupper():
                self.layer(cas, "shouts").add(token.begin, token.end)

pipeline = paxflow.load(["tokenizer", "spacy", "pax", Shouts()])
cas = pipeline('IBM bought it. "></iframe><script>parent.hacked = top.hacked = 1</script>')
paxflow.dataframe(cas, "Shout")
""",
    "paxflow.show(cas)",
]


def test_a_frame_and_the_viewer_in_a_real_kernel(tmp_path, monkeypatch, browser):
    for name in ("IPYTHONDIR", "JUPYTER_DATA_DIR"):
        monkeypatch.setenv(name, str(tmp_path))
    monkeypatch.setenv("JUPYTER_PREFER_ENV_PATH", "0")
    kernel = tmp_path / "kernels" / "here" / "kernel.json"
    kernel.parent.mkdir(parents=True)
    command = f'["{sys.executable}", "-m", "ipykernel_launcher", "-f", "{{connection_file}}"]'
    kernel.write_text(f'{{"argv": {command}, "display_name": "here", "language": "python"}}')
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, CELLS)))
    nbclient.execute(notebook, kernel_name="here", cwd=tmp_path, startup_timeout=600)
    frame, view = (cell.outputs[-1].data for cell in notebook.cells)
    assert "<td>IBM</td>" in frame["text/html"]
    assert len(view["text/plain"]) < 100

    page, errors = browser.new_page(), []
    page.on("pageerror", lambda error: errors.append(error))
    page.set_content(frame["text/html"] + view["text/html"])
    viewer = page.frame_locator("iframe")
    expect(viewer.locator("#summary")).to_contain_text("structure", timeout=60_000)
    expect(viewer.locator("body")).to_contain_text("</script>")
    assert (page.evaluate("window.hacked"), errors) == (None, [])
    page.close()
