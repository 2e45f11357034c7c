"""The service as INCEpTION's external recommender."""

import json
import subprocess
from importlib.util import find_spec

import cassis
import pytest

import paxflow
from paxflow.service.tagsets import Tagset
from paxflow.typesystem import names
from paxflow.typesystem.definitions import catalogue
from paxflow.typesystem.layer import Layer, elements, layer_of, select
from paxflow.typesystem.merge import ensure_type
from tests.support import JAVA, ROOT, blocks, load_in_java, require_java
from tests.support.contents import contents
from tests.support.serving import descriptor_of, refusal, serving

PREDICTED = "inception_internal_predicted"
PAS, ARGUMENT, ROLE = (f"webanno.custom.{name}" for name in ("Pas", "PasArgument", "Role"))
SENTENCES = [
    "😀 Wow !",
    "Anna bought the old car and sold the house .",
    "Ben did not rent a boat .",
]
TEXT = "\r\n".join(SENTENCES)


@pytest.fixture(scope="module")
def service(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("inception"), "--set", "spacy.entities=true") as service:
        yield service


def add_layer(types, name, **features):
    """With what INCEpTION adds to a layer before it asks for predictions."""
    type_ = ensure_type(types, name) if name in catalogue() else types.create_type(name)
    for feature, range_ in features.items():
        types.create_feature(type_, feature, range_)
        types.create_feature(type_, f"{feature}_score", "uima.cas.Double")
        types.create_feature(type_, f"{feature}_score_explanation", names.STRING)
    types.create_feature(type_, PREDICTED, "uima.cas.Boolean")


@pytest.fixture
def cas():
    """A project's document, with INCEpTION's tokens and sentences."""
    types, string = cassis.TypeSystem(), names.STRING
    sentences, tokens = (ensure_type(types, name) for name in (names.SENTENCE, names.TOKEN))
    add_layer(types, PAS, predicate=string, label=string, obj=string, negated="uima.cas.Boolean")
    add_layer(types, ARGUMENT, role=string, number="uima.cas.Integer", roles=names.STRING_ARRAY)
    add_layer(types, ROLE, value=string, Governor=names.ANNOTATION, Dependent=names.ANNOTATION)
    for name in (names.POS, names.DEPENDENCY, names.CHUNK):
        add_layer(types, name)
    cas = cassis.Cas(types, sofa_string=TEXT, document_language="x-unspecified")
    for sentence in SENTENCES:
        begin = TEXT.index(sentence)
        Layer(cas, sentences).add(begin, begin + len(sentence))
        for word in sentence.split():
            Layer(cas, tokens).add(begin, begin + len(word))
            begin += len(word) + 1
    return cas


def label(cas, layer, words, **features):
    begin = TEXT.index(words)
    return layer_of(cas, layer).add(begin, begin + len(words), **features)


def tagset(layer, feature, tags):
    return {
        "description": None,
        "tags": [{"tag": tag, "description": None} for tag in tags.split()],
        "targets": [{"type": layer, "feature": feature}],
    }


def request_for(cas, layer, feature, tagsets=None, **metadata):
    return {
        **({"tagsets": tagsets} if tagsets else {}),
        "typeSystem": descriptor_of(cas.typesystem),
        "document": {"xmi": cas.to_xmi(), "documentId": 1, "userId": "anna"},
        "metadata": {"layer": layer, "feature": feature, "anchoringMode": "tokens", **metadata},
    }


def predictions_in(answer, request):
    """They must be all that is new, and cassis must load them with the project's own types."""
    types = cassis.load_typesystem(request["typeSystem"])
    documents = request["document"]["xmi"], json.loads(answer)["document"]
    sent, returned = (cassis.load_cas_from_xmi(xmi, types) for xmi in documents)
    found = [each for each in select(returned, request["metadata"]["layer"]) if each[PREDICTED]]
    for each in found:
        returned.remove(each)
    assert contents(returned) == contents(sent)
    return [(returned.sofa_string[each.begin : each.end], each) for each in found]


@pytest.fixture
def predict(service, cas):
    def labels(layer, feature, **metadata):
        request = request_for(cas, layer, feature, **metadata)
        answer = service.post(json=request, path="/predict")
        assert answer.status_code == 200, answer.text
        labels.found = predictions_in(answer.text, request)
        return [(text, each[feature]) for text, each in labels.found]

    return labels


def test_a_request_that_inception_wrote(service, data, write):
    folder = data / "interop" / "inception"
    request = json.loads((folder / "predict-request.json").read_text(encoding="utf-8"))
    answer = service.run_recipe(blocks("docs/integrations.md", "sh")[1], folder)
    found = predictions_in(answer, request)
    assert len(found) > 100
    assert {"PERSON", "GPE"} <= {each.value for _, each in found}
    types = write("types.xml", request["typeSystem"])
    assert load_in_java(types, write("a.xmi", json.loads(answer)["document"]))


def test_a_pas_layer_that_the_user_has_begun(predict, cas):
    label(cas, PAS, "bought", predicate="buy")
    assert predict(PAS, "predicate") == [("old", "be"), ("sold", "sell"), ("rent", "rent")]
    assert all(0 < each.predicate_score <= 1 for _, each in predict.found)
    assert predict.found[-1][1].predicate_score_explanation == "Ben | not rent | a boat"


@pytest.mark.parametrize(
    ("feature", "last"), [("label", "not rent"), ("obj", "a boat"), ("negated", True)]
)
def test_the_label_goes_by_the_features_name(predict, feature, last):
    assert predict(PAS, feature)[-1] == ("rent", last)


def test_the_range_is_widened_to_sentences_and_counts_in_utf16(predict):
    begin = len(TEXT[: TEXT.index("Ben")].encode("utf-16-le")) // 2
    assert predict(PAS, "predicate", range={"begin": begin, "end": begin + 1}) == [("rent", "rent")]
    assert len(predict(PAS, "predicate", range={"begin": begin - 3, "end": begin})) == 3


@pytest.mark.parametrize(
    ("mode", "span"), [("tokens", "a boat"), ("singleToken", "boat"), ("sentences", SENTENCES[2])]
)
def test_arguments_keep_to_the_anchoring_mode(predict, mode, span):
    assert (span, "object") in predict(ARGUMENT, "role", anchoringMode=mode)


def test_relations_join_what_the_user_has_marked(predict, cas):
    rent, ben, _ = (label(cas, ARGUMENT, words) for words in ("rent", "Ben", "a boat"))
    label(cas, ROLE, "Ben", Governor=rent, Dependent=ben, value="subject")
    assert predict(ROLE, "value") == [("a boat", "object")]
    assert predict.found[0][1].Governor.begin == rent.begin


def test_standard_layers_and_tags_that_the_user_has_only_begun(predict, cas):
    label(cas, names.POS, "Ben", PosValue="NNP")
    assert predict(names.POS, "PosValue")[-7:-5] == [(".", "."), ("did", "VBD")]
    assert ("boat", "dobj") in predict(names.DEPENDENCY, "DependencyType")
    assert predict(PAS, "label")[-1] == ("rent", "not rent")


def test_dkpros_predicates_and_a_custom_namesake_of_one_of_our_layers(predict, cas):
    sempred = "de.tudarmstadt.ukp.dkpro.core.api.semantics.type.SemPred"
    add_layer(cas.typesystem, sempred)
    add_layer(cas.typesystem, "custom.Negation", event=names.STRING)
    assert predict(sempred, "category")[-1] == ("rent", "not rent")
    assert predict("custom.Negation", "event") == [("not", "rent")]


def test_the_users_own_parse_is_the_one_that_counts(predict, cas):
    words = {token.get_covered_text(): token for token in select(cas, names.TOKEN)[-7:]}
    arcs = "Ben/obj did/aux not/advmod rent/root a/det boat/nsubj"
    for word, relation in (each.split("/") for each in arcs.split()):
        ends = {"Governor": words["boat" if word == "a" else "rent"], "Dependent": words[word]}
        span = words[word].begin, words[word].end
        layer_of(cas, names.DEPENDENCY).add(*span, **ends, DependencyType=relation, flavor="basic")
    assert predict(PAS, "obj")[-1] == ("rent", "Ben")


def test_a_project_that_imported_our_type_in_its_own_shape(predict, cas):
    ours = cas.typesystem.create_type(names.PAS)
    for feature, range_ in {"subject": names.STRING, PREDICTED: "uima.cas.Boolean"}.items():
        cas.typesystem.create_feature(ours, feature, range_)
    label(cas, names.PAS, "bought", subject="Anna")
    assert predict(names.PAS, "subject")[-2:] == [("sold", "Anna"), ("rent", "Ben")]


def test_a_layer_that_the_pipeline_has_nothing_for(predict, service):
    assert predict(names.CHUNK, "chunkValue") == []
    assert "nothing to suggest for" in service.log.read_text()


@pytest.mark.parametrize(
    ("layer", "feature", "metadata", "status", "cause"),
    [
        ("custom.Nope", "value", {}, 422, "has no layer custom.Nope"),
        (names.SENTENCE, "id", {}, 422, "cannot hold predictions"),
        (PAS, "lable", {}, 422, "Did you mean 'label'?"),
        (ARGUMENT, "number", {}, 422, "cannot hold a label"),
        (PAS, "label", {"range": {"begin": 5, "end": 1}}, 400, "`range` is no span"),
        (PAS, "label", {"tagsets": [{"targets": ["x"]}]}, 400, "`tagsets` is malformed"),
        (PAS, None, {}, 400, "no request of INCEpTION's"),
    ],
)
def test_a_wrong_request(service, cas, layer, feature, metadata, status, cause):
    request = request_for(cas, layer, feature, **metadata)
    found_status, message = refusal(service.post(json=request, path="/predict"))
    assert (found_status, cause in message) == (status, True), message


def test_training_is_accepted(service, cas):
    document = {"xmi": paxflow.export(cas, "xmi")}
    request = {"typeSystem": descriptor_of(cas.typesystem), "metadata": {}, "documents": [document]}
    answer = service.post(json=request, path="/train")
    assert (answer.status_code, answer.content) == (204, b"")


def test_no_label_outside_the_tagset_is_suggested_and_that_is_logged_once(predict, service):
    feature = names.DEPENDENCY, "DependencyType"
    tagsets = [tagset(PAS, "label", "dobj"), tagset(*feature, "root nsubj obj det punct")]
    for _ in range(2):
        found = predict(*feature, tagsets=tagsets)
    assert {label for _, label in found} == {"root", "nsubj", "det", "punct"}
    (warning,) = [line for line in service.log.read_text().splitlines() if "withheld" in line]
    assert ("dobj" in warning, "-c accurate" in warning) == (True, True)
    assert ("boat", "dobj") in predict(*feature, tagsets=[tagsets[0], tagset(*feature, "")])


def test_a_label_takes_the_tagsets_spelling_or_its_main_relation():
    relations = Tagset(["ROOT", "obl", "nsubj", "nsubj:pass"], has_subtypes=True)
    labels = ("root", "obl:agent", "nsubj:pass", "dobj")
    assert list(map(relations.tag_for, labels)) == ["ROOT", "obl", "nsubj:pass", None]
    assert Tagset(["obl"], has_subtypes=False).tag_for("obl:agent") is None


def test_a_multi_valued_feature(predict, cas):
    label(cas, ARGUMENT, "Ben", roles=["agent", "subject"])
    found = predict(ARGUMENT, "roles", tagsets=[tagset(ARGUMENT, "roles", "agent subject")])
    labels = {text: elements(roles) for text, roles in found}
    assert (labels["Anna"], "Ben" in labels, "a boat" in labels) == (["subject"], False, False)


def test_javas_default_client_which_offers_http_2(service, cas, write):
    require_java()
    if not find_spec("httptools"):
        pytest.skip("needs httptools, which uvicorn would prefer")
    request = request_for(cas, PAS, "predicate")
    body, program = write("request.json", json.dumps(request)), ROOT / "tests/java/Post.java"
    urls = (f"{service.url}/{route}" for route in ("predict", "train", "predict"))
    lines = subprocess.check_output([*JAVA, program, body, *urls], text=True).splitlines()
    assert [line[:3] for line in lines] == ["200", "204", "200"]
    assert predictions_in(lines[2][4:], request)[-1][0] == "rent"
    log = service.log.read_text().lower()
    assert ("upgrade" in log, "install" in log) == (False, False)
