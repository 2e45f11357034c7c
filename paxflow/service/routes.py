"""The routes, as the OpenAPI page describes them."""

from http import HTTPStatus
from importlib.metadata import version
from typing import Annotated, Any

from fastapi import APIRouter, FastAPI, Query, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi_offline import FastAPIOffline
from pydantic import BaseModel, ConfigDict, Field
from starlette.exceptions import HTTPException

from paxflow.hosts.uima import inputs_of, outputs_of
from paxflow.pipeline.errors import choices
from paxflow.pipeline.formats.uima.descriptor import write_descriptor
from paxflow.pipeline.model.plan import Plan
from paxflow.pipeline.registry import WRITERS, registered
from paxflow.service.messages import RefusalError, bad_request
from paxflow.service.page import front_page
from paxflow.service.pool import Pool
from paxflow.service.transport import discard_body, refuse, relay, respond
from paxflow.typesystem.document import DEFAULT_LANGUAGE
from paxflow.typesystem.foreign import definitions_of


class Parameters(BaseModel):
    model_config = ConfigDict(extra="forbid", use_attribute_docstrings=True)

    format: str = Field("jsonl", json_schema_extra={"enum": [*registered(WRITERS)]})
    """The format of the answer."""
    input_format: str | None = Field(None, alias="from")
    """The format of the document, if it is not to be told from its type and its content."""
    layer: list[str] = []
    """The layers to show."""
    min_confidence: float = Field(0.0, ge=0, le=1)
    """Leave out structures of lower confidence."""
    modifiers: bool = False
    """Add modifier predications to openie and triples."""
    language: str = Field(DEFAULT_LANGUAGE, max_length=35)
    """The language of a document that states none."""
    name: str | None = None
    """What the answer calls the document."""
    view: str | None = None
    """The view of a CAS to annotate. By default, the first that has a text."""


class Refusal(BaseModel):
    detail: str = Field(description="The cause, and the remedy.")


_REFUSALS: dict[int | str, dict[str, Any]] = {
    status: {"model": Refusal, "description": description}
    for status, description in {
        400: "The request is malformed.",
        413: "The body or the text is too large.",
        422: "The document cannot be read, or does not fit the pipeline.",
        503: "The queue is full.",
        504: "The document took too long.",
    }.items()
}


def _body(**examples: Any) -> dict[str, Any]:
    """The routes take their bodies unread, so FastAPI cannot describe them."""
    kinds = {"text": "text/plain", "xml": "application/xml", "json": "application/json"}
    content = {kinds[kind]: {"example": example} for kind, example in examples.items()}
    return {"requestBody": {"required": True, "content": content}}


def make_app(plan: Plan, pool: Pool) -> FastAPI:
    app = FastAPIOffline(
        title="paxflow",
        version=version("paxflow"),
        summary="Predicate-argument structures from English text.",
        redoc_url=None,
        swagger_ui_parameters={"validatorUrl": None, "tryItOutEnabled": True},
        exception_handlers=dict.fromkeys(
            (RefusalError, RequestValidationError, HTTPException), _explain
        ),
    )
    types = write_descriptor(definitions_of(plan.typesystem))
    app.include_router(_own_routes(pool, types), tags=["paxflow"])
    app.include_router(_inception_routes(pool), tags=["INCEpTION"])
    app.include_router(_duui_routes(plan, pool, types), prefix="/v1", tags=["DUUI"])
    return app


def _own_routes(pool: Pool, types: str) -> APIRouter:
    router, release = APIRouter(), version("paxflow")
    envelope = {"document": "<xmi:XMI …>", "typesystem": "<typeSystemDescription …>"}
    body = _body(text="Anna did not buy the car.", json=envelope, xml="<xmi:XMI …>")

    @router.post("/process", openapi_extra=body, responses=_REFUSALS, response_class=Response)
    async def process(request: Request, parameters: Annotated[Parameters, Query()]) -> Response:
        """Annotate one document. The body is the document itself, or else a form or a JSON
        object with `text` or `document`, and the host's `typesystem` where it needs one."""
        return await relay(pool, request, "paxflow", parameters.model_dump())

    @router.get("/typesystem", response_class=Response)
    async def typesystem() -> Response:
        """The UIMA type system of the pipeline's results."""
        return respond(types, "application/xml")

    @router.get("/health")
    async def health() -> dict[str, str | int]:
        """It answers however busy the workers are. `requests` are running or waiting."""
        return {"status": "ok", "version": release, "requests": pool.requests}

    @router.get("/", include_in_schema=False)
    async def page() -> Response:
        return respond(front_page(), "text/html")

    return router


def _inception_routes(pool: Pool) -> APIRouter:
    router = APIRouter()
    metadata = {"layer": "custom.Pas", "feature": "predicate", "anchoringMode": "tokens"}
    example = {"typeSystem": "…", "document": {"xmi": "…"}, "metadata": metadata}

    @router.post("/predict", openapi_extra=_body(json=example), responses=_REFUSALS)
    async def predict(request: Request) -> Response:
        """Suggest annotations for one feature of a span or relation layer."""
        return await relay(pool, request, "inception")

    @router.post("/train", status_code=HTTPStatus.NO_CONTENT)
    async def train(request: Request) -> None:
        """Accept the documents, and discard them. The pipeline does not learn from users."""
        await discard_body(request, pool.limits)

    return router


def _duui_routes(plan: Plan, pool: Pool, types: str) -> APIRouter:
    router = APIRouter()
    example = {"cas": "<xmi:XMI …>", "typesystem": "…", "compression": "none", "params": {}}

    @router.post("/process", openapi_extra=_body(json=example), responses=_REFUSALS)
    async def process(request: Request) -> Response:
        """Annotate a CAS, and return all of it. `params` may give a `view` and a `language`."""
        return await relay(pool, request, "duui")

    @router.get("/typesystem", response_class=Response)
    async def typesystem() -> Response:
        """The types that DUUI must add to its own."""
        return respond(types, "application/xml")

    @router.get("/communication_layer", status_code=HTTPStatus.NOT_FOUND)
    async def communication_layer() -> Refusal:
        """There is none, so DUUI falls back on XMI."""
        return Refusal(detail="there is no Lua layer. Post XMI to /v1/process.")

    @router.get("/details/input_output")
    async def input_output() -> dict[str, list[str]]:
        """The types that documents must bring, and those that the pipeline writes."""
        return {"inputs": inputs_of(plan), "outputs": outputs_of(plan)}

    return router


async def _explain(request: Request, error: Exception) -> Response:
    if isinstance(error, RefusalError):
        return refuse(request, error)
    if isinstance(error, RequestValidationError):
        return refuse(request, bad_request(_wrong_parameter(error.errors()[0])))
    assert isinstance(error, HTTPException)
    message = f"there is no route {request.method} {request.url.path}. /docs lists the routes."
    response = refuse(request, RefusalError(HTTPStatus(error.status_code), message))
    response.headers.update(error.headers or {})
    return response


def _wrong_parameter(error: dict[str, Any]) -> str:
    name = error["loc"][1]
    if error["type"] != "extra_forbidden":
        return f"'{name}' cannot be {error['input']!r}. {error['msg']}."
    known = (field.alias or key for key, field in Parameters.model_fields.items())
    return f"there is no parameter '{name}'. {choices(name, known)}"
