"""`paxflow serve` with the default pipeline: its own routes, DUUI's, and the page."""

import codecs
import json
import re
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlencode

import cassis
import pytest
from playwright.sync_api import expect

import paxflow
from paxflow.pipeline.registry import WRITERS, registered
from paxflow.typesystem import names
from paxflow.typesystem.layer import Layer
from tests.support import CASES, blocks, chromium, rows, structures, texts, with_tree
from tests.support.contents import contents
from tests.support.serving import descriptor_of, refusal, serving

TEXT = "😀 Zoë did not buy the car.\r\nBen sold 50% + the house & left."
FORM, JSON = "application/x-www-form-urlencoded", "application/json"
MEDIA_TYPES = {
    ".pdf": "application/pdf",
    ".docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
}
HOST_XMI, HOST_TYPES = ((CASES / name).read_text() for name in ("host.xmi", "host-types.xml"))
MAIL = "Subject: News\nContent-Transfer-Encoding: quoted-printable\n\nAnna left Z=C3=BCrich.\n"
MAILBOX = f"From anna@example.org Mon Jan  1 00:00:00 2024\n{MAIL}\n" * 2
IMPORTING = (
    '<typeSystemDescription><imports><import location="{}"/></imports></typeSystemDescription>'
)


@pytest.fixture(scope="module")
def service(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("service")) as service:
        yield service


@pytest.fixture
def answered(service, write):
    """The CAS in an XMI answer, read with the host's types and the service's."""

    def read(xmi, *typesystems):
        imports = [service.client.get("/typesystem").text, *typesystems]
        paths = (write(f"{number}.xml", each) for number, each in enumerate(imports))
        merged = IMPORTING.format('"/><import location="'.join(path.name for path in paths))
        (cas,) = paxflow.read(write("answer.xmi", xmi), typesystem=write("all.xml", merged))
        return cas

    return read


def host_document(feature="kind", range_=names.STRING, value="name"):
    types = cassis.TypeSystem()
    types.create_feature(note := types.create_type("org.host.Note"), feature, range_)
    cas = cassis.Cas(types, sofa_string=TEXT, document_language="en")
    Layer(cas, note).add(2, 5, **{feature: value})
    return cas


def form_of(cas):
    return {"document": paxflow.export(cas, "xmi"), "typesystem": descriptor_of(cas.typesystem)}


def test_every_format_is_answered_as_the_command_line_writes_it(service):
    cas = paxflow.load()(TEXT)  # other tests add types to the shared pipeline's
    cas.get_document_annotation().documentId = "text"
    for format_ in sorted(set(registered(WRITERS)) - {"templates"}):  # those need entities
        assert service.post(TEXT, format=format_).text == paxflow.export(cas, format_), format_
    assert service.post(TEXT, format="csv").headers["content-type"] == "text/csv; charset=utf-8"
    assert service.post(TEXT, format="turtle").headers["content-type"].startswith("text/turtle")


def test_the_parameters_are_the_command_lines_flags(service, cli):
    text = "The rich king did not sell it. Anna wants to buy a car."
    done = cli("run", "--text", text, "-f", "openie", "--modifiers", "--min-confidence", 0.3)
    answer = service.post(text, format="openie", modifiers=True, min_confidence=0.3, layer="Pas")
    assert answer.text == done.out != service.post(text, format="openie").text


@pytest.mark.parametrize(
    "request_",
    [
        {"body": TEXT, "type_": FORM},
        {"body": codecs.BOM_UTF8 + TEXT.encode(), "type_": "text/plain"},
        {"body": TEXT.encode("utf-16")},
        {"body": TEXT.encode("gb18030"), "type_": "text/plain; charset=GB18030"},
        {"body": urlencode({"text": TEXT}), "type_": FORM},
        {"body": json.dumps({"text": TEXT}), "type_": FORM},
        {"json": {"text": TEXT, "typesystem": None}},
        {"files": {"text": (None, TEXT)}},
        {"files": {"document": ("a.txt", TEXT.encode("utf-16"))}, "name": "text"},
    ],
)
def test_a_text_gives_the_same_answer_however_it_is_sent(service, request_):
    expected = service.post(TEXT).text
    assert rows(expected)[0]["subject"]["text"].endswith("Zoë")
    assert service.post(**request_).text == expected


def test_mail_is_read_as_its_media_type_says(service):
    (row,) = rows(service.post(MAIL, type_="message/rfc822").text)
    assert row["sentence_text"] == "Anna left Zürich."


@pytest.mark.parametrize("name", ["pdf/crazyones-pdfa.pdf", "docx/word_sample.docx"])
def test_a_binary_document_gives_the_same_text_however_it_is_sent(service, data, name):
    path = data / "documents" / name
    content, (expected,) = path.read_bytes(), paxflow.read(path)
    for request_ in (
        {"body": content, "type_": MEDIA_TYPES[path.suffix]},
        {"body": content, "type_": FORM},
        {"files": {"document": (path.name, content)}},
    ):
        assert service.post(format="bdocjs", **request_).json()["text"] == expected.sofa_string


def test_an_uploaded_files_name_is_only_a_name(service, write):
    path = write("Zoë.txt", "Carl sleeps.")
    (row,) = rows(service.post(files={"document": (str(path), "Anna left.")}).text)
    assert (row["document"], row["sentence_text"]) == (str(path), "Anna left.")


@pytest.mark.parametrize("how", ["files", "json"])
def test_a_hosts_annotations_come_back_as_they_were(service, answered, write, how):
    (sent,) = paxflow.read(write("a.xmi", HOST_XMI), typesystem=CASES / "host-types.xml")
    answer = service.post(format="xmi", **{how: {"document": HOST_XMI, "typesystem": HOST_TYPES}})
    cas = answered(answer.text, HOST_TYPES)
    assert not contents(sent) - contents(cas)
    assert texts(cas, "Token")


def test_a_json_cas_with_its_own_types(service, write):
    sent = host_document()
    for request_ in ({"body": sent.to_json()}, {"json": {"document": json.loads(sent.to_json())}}):
        (cas,) = paxflow.read(write("a.json", service.post(format="json-cas", **request_).text))
        assert (texts(cas, "Note"), structures(cas)[0]) == (["Zoë"], "Zoë/buy/car/not")


def test_a_hosts_parse_is_the_one_that_counts(service, pipeline):
    cas = with_tree("Dogs/NNS/2/obj chase/VBP/0/root cats/NNS/2/nsubj", pipeline.typesystem)
    (row,) = rows(service.post(paxflow.export(cas, "xmi")).text)
    assert (row["subject"]["head"], row["source"]) == ("cats", ["input"])


def test_one_view_is_annotated(service, answered):
    sent = host_document()
    sent.create_view("summary").sofa_string = "Carl rents a boat."
    types = descriptor_of(sent.typesystem)
    cas = answered(service.post(files=form_of(sent), format="xmi", view="summary").text, types)
    assert (structures(cas), structures(cas.get_view("summary"))) == ([], ["Carl/rent/boat"])
    assert "Did you mean 'summary'" in refusal(service.post(files=form_of(sent), view="sumary"))[1]


def test_one_requests_types_never_reach_another(service):
    def others():
        return service.client.get("/typesystem").text, service.post(TEXT, format="json-cas").text

    before = others()
    as_string, as_number = host_document(), host_document("kind", "uima.cas.Integer", 7)
    for cas in (as_string, as_number, as_string):
        answer = service.post(files=form_of(cas), format="xmi")
        assert f'kind="{cas.select("Note")[0].kind}"' in answer.text
    status, message = refusal(service.post(paxflow.export(as_string, "xmi")))
    assert (status, "uses the type org.host.Note" in message) == (422, True)
    assert others() == before


def test_clients_at_once_each_get_their_own_answer(service):
    with ThreadPoolExecutor(16) as clients:
        answers = clients.map(lambda n: service.post(f"Anna bought {n} cars."), range(2, 50))
        objects = [rows(answer.text)[0]["object"]["text"] for answer in answers]
    assert objects == [f"{n} cars" for n in range(2, 50)]


def test_a_warning_comes_with_the_answer(service):
    answer = service.post("Zoë left.".encode("cp1252"), name="a\r\nb")
    assert "so it was read as windows-1252" in answer.headers["paxflow-warning"]
    assert "paxflow-warning" not in service.post("Zoë left.").headers


def conflicting():
    types = cassis.TypeSystem()
    types.create_feature(types.create_type(names.PAS), "negated", names.STRING)
    return form_of(cassis.Cas(types, sofa_string="Anna left."))


@pytest.mark.parametrize(
    ("request_", "status", "cause"),
    [
        ({}, 400, "needs one document"),
        ({"body": "x", "format": "xml"}, 400, "no output format 'xml'"),
        ({"body": "x", "format": "os:system"}, 400, "no output format 'os:system'"),
        ({"body": "x", "from": "csv"}, 400, "holds many documents"),
        ({"body": "x", "model": "mine"}, 400, "no parameter 'model'"),
        ({"body": "x", "min_confidence": 2}, 400, "'min_confidence' cannot be '2'"),
        ({"body": "x", "layer": "Tokens"}, 400, "no Tokens layer"),
        ({"body": "x", "format": "csv:writer"}, 400, "no output format"),
        ({"json": {"text": "x", "config": "mine.yaml"}}, 400, "no field 'config'"),
        ({"json": {"text": 5}}, 400, "`text` is no string"),
        ({"json": {"text": "x", "document": "x"}}, 400, "needs one document"),
        ({"json": [1]}, 400, "this JSON is no document"),
        ({"body": '{"text": "x', "type_": JSON}, 400, "ends too early"),
        ({"body": "[" * 100_000, "type_": JSON}, 400, "levels deep"),
        ({"body": "text=a&text=b", "type_": FORM}, 400, "comes twice"),
        ({"body": "--a\r\n\r\nx", "type_": "multipart/form-data; boundary=a"}, 400, "cut off"),
        ({"body": "x", "type_": "text/plain; charset=zlib"}, 415, "no charset 'zlib'"),
        ({"body": b"\xe9", "type_": "text/plain; charset=utf-8"}, 422, "not valid utf-8"),
        ({"body": "%PDF-1.4"}, 422, "PDF"),
        ({"body": "id,text\n1,Hi", "type_": "text/csv; charset=utf-8"}, 400, "csv holds many"),
        ({"body": "id\ttext\n1\tHi", "type_": "text/tab-separated-values"}, 400, "holds many"),
        ({"body": '{"text": "a"}\n{"text": "b"}', "type_": "application/x-ndjson"}, 400, "many"),
        ({"files": {"document": ("notes", "id,text\n1,Hi", "text/csv")}}, 400, "csv holds many"),
        ({"body": MAILBOX, "type_": "application/mbox"}, 422, "a mailbox of several messages"),
        ({"body": HOST_XMI[:400]}, 422, "ends too early"),
        ({"body": HOST_XMI}, 422, "Give the right one with the field `typesystem`."),
        ({"body": HOST_TYPES}, 422, "this is a type system"),
        ({"body": "<a/>", "type_": "application/xml"}, 422, "this is no XMI"),
        (
            {"body": '<!DOCTYPE XMI [<!ENTITY e "x">]><XMI>&e;</XMI>', "from": "xmi"},
            422,
            "XML entities",
        ),
        ({"body": '{"%FEATURE_STRUCTURES": [1]}'}, 422, "this is no JSON CAS"),
        ({"json": {"document": HOST_XMI, "typesystem": "x"}}, 422, "the type system: line 1"),
        (
            {
                "json": {
                    "document": HOST_XMI,
                    "typesystem": IMPORTING.format(CASES / "host-types.xml"),
                }
            },
            422,
            "no file is read",
        ),
        ({"json": conflicting()}, 422, "declares 'negated' as uima.cas.String"),
        ({"path": "/v1/process", "json": {"cas": HOST_XMI}}, 400, "no DUUI request"),
        (
            {"path": "/v1/process", "json": {"cas": "", "typesystem": "", "compression": "xz"}},
            400,
            "Use the compression 'none'",
        ),
        ({"path": "/parse"}, 404, "no route POST /parse"),
        ({"path": "/health"}, 405, "no route POST /health"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_input_is_refused_with_its_cause(service, request_, status, cause):
    found_status, message = refusal(service.post(**request_))
    assert (found_status, cause in message) == (status, True), message


@pytest.mark.parametrize(
    ("head", "cause"),
    [("0", "came with the document is incomplete"), ("1", "has a Sofa in 'head', where")],
)
def test_a_stored_reference_that_is_missing_or_wrong_is_the_documents_fault(service, head, cause):
    xmi = re.sub(r' head="\d+"', f' head="{head}"', service.post(TEXT, format="xmi").text)
    status, message = refusal(service.post(xmi))
    assert (status, cause in message) == (422, True), message


def test_the_recipe(service, write, tmp_path):
    write("note.xmi", HOST_XMI)
    write("TypeSystem.xml", HOST_TYPES)
    printed = service.run_recipe(blocks("docs/service.md", "sh")[0], tmp_path)
    assert "\tAnna\tdid not buy\tthe car\t" in printed
    assert printed.endswith("</xmi:XMI>\n")


def test_the_duui_recipe(service, answered, write, tmp_path):
    sent = form_of(host_document())
    fields = {"typesystem_hash": 1, "cas_hash": 2, "compression": "none", "params": {}}
    body = json.dumps({"cas": sent["document"], "typesystem": sent["typesystem"], **fields})
    write("request.json", body)
    printed = service.run_recipe(blocks("docs/integrations.md", "sh")[2], tmp_path)
    ports = service.client.get("/v1/details/input_output").json()
    assert (ports["inputs"], names.PAS in ports["outputs"]) == ([], True)
    assert cassis.load_typesystem(tmp_path / "types.xml").contains_type(names.PAS)
    assert printed.isascii()
    cas = answered(json.loads(printed)["cas"], sent["typesystem"])
    assert (texts(cas, "Note"), structures(cas)[0]) == (["Zoë"], "Zoë/buy/car/not")
    assert service.post(body, path="/v1/process").text == printed  # with no Content-Type
    assert service.client.get("/v1/communication_layer").status_code == 404


def test_duuis_parameters_choose_the_view(service, answered):
    sent = host_document()
    sent.create_view("summary").sofa_string = "Carl rents a boat."
    form = form_of(sent)

    def ask(**params):
        body = {"cas": form["document"], "typesystem": form["typesystem"], "params": params}
        return service.post(json=body, path="/v1/process")

    answer = ask(view="summary", model="large")
    cas = answered(answer.json()["cas"], form["typesystem"])
    assert (structures(cas), structures(cas.get_view("summary"))) == ([], ["Carl/rent/boat"])
    assert "parameters are ignored: model." in answer.headers["paxflow-warning"]
    assert "'_InitialView' is annotated" in ask().headers["paxflow-warning"]
    assert "Did you mean 'summary'" in refusal(ask(view="sumary"))[1]


def test_the_page_and_the_api_page_need_nothing_from_the_network(service):
    with chromium() as browser:
        page, requests, errors = browser.new_page(), [], []
        page.set_default_timeout(60_000)
        page.on("request", lambda request: requests.append(request.url))
        page.on("pageerror", errors.append)
        page.route(lambda url: not url.startswith(service.url), lambda route: route.abort())
        page.goto(service.url)
        result = page.frame_locator("iframe")
        page.get_by_role("textbox").fill("<b>Zoë</b> said so.\nBen did not sell the house.")
        page.get_by_role("button", name="Analyse").click()
        expect(result.locator("main")).to_contain_text("<b>Zoë</b> said so.", timeout=60_000)
        expect(result.locator(".card").last).to_contain_text(re.compile("Ben.*sell.*house", re.S))
        page.get_by_role("textbox").fill("%PDF-1.4")
        page.keyboard.press("Control+Enter")
        expect(result.locator("body")).to_contain_text("this is a PDF", timeout=60_000)
        page.get_by_role("link", name="API").click()
        page.get_by_text("/predict").wait_for()
    assert [url for url in requests if not url.startswith((service.url, "data:"))] == []
    assert errors == []
