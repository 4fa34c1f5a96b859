"""The routes. This process only reads addresses: whatever takes time or could crash runs in a worker."""

import asyncio
import logging
import re
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager
from functools import partial
from pathlib import Path
from typing import Any
from urllib.parse import quote

from fastapi import FastAPI, Request, Response
from fastapi.responses import HTMLResponse, JSONResponse
from pydantic import BaseModel
from starlette.exceptions import HTTPException

from catalog.base import bounds
from catalog.base.errors import InternalError, KernelError, ThreadgenError, shown, unknown
from exporters.base.files import timestamp
from exporters.formats import BY_SUFFIX, PART_SUFFIXES, SUFFIXES
from threadgen.parts.own_catalog import OwnCatalog, given_catalog
from threadgen.version import __version__
from threadgen.web import form, tasks
from threadgen.web.cache import Cache
from threadgen.web.query import Query, TooLargeError
from threadgen.web.tasks import Answer
from threadgen.workers import BusyError, TimeLimitError, Workers

_MEDIA = {suffix: each.media_type for suffix, each in BY_SUFFIX.items()}
_MEDIA |= {".zip": "application/zip", ".js": "text/javascript", ".css": "text/css"}
_STATUS = {BusyError: 429, TooLargeError: 413, TimeLimitError: 413, InternalError: 500, KernelError: 500}
_REFUSALS = {
    409: "The design fails a check, or no size passes",
    413: "The part is too large, or took too long",
    414: "The address is too long",
    422: "Bad input",
    429: "The queue is full",
    500: "A fault of threadgen, or the worker died",
}
_PAGE_POLICY = "default-src 'self'; img-src 'self' blob: data:; base-uri 'none'; form-action 'none'"
_FILE_POLICY = "default-src 'none'; style-src 'unsafe-inline'"


class Refusal(BaseModel):
    error: str
    field: str | None = None
    """The parameter at fault."""


class Service:
    """Previews and drawings have workers of their own, so that no download holds up someone who is typing."""

    def __init__(self, workers: int, seconds: float, waiting: int, catalog: OwnCatalog) -> None:
        self.catalog = catalog
        self.quick = Workers(workers, seconds, waiting, partial(tasks.prepare, ".svg"))
        self.heavy = Workers(workers, seconds, waiting, partial(tasks.prepare, ".step"))
        self.cache = Cache(bounds.WEB_CACHE_BYTES)

    def task(self, work: Callable[..., Answer], *arguments: object) -> "partial[Answer]":
        """The catalogue goes along by value. It never changes, so the cache's key leaves it out."""
        own = {"catalog": self.catalog} if self.catalog else {}
        return partial(work, *arguments, **own)

    async def answer(self, task: "partial[Answer]", heavy: bool) -> Answer:
        key = repr((task.func.__name__, task.args, timestamp().date()))  # a sheet bears the day's date
        if not (answer := self.cache.get(key)):
            pool = self.heavy if heavy else self.quick
            answer = await asyncio.wrap_future(pool.submit(task))
            self.cache.put(key, answer)
        return answer

    def close(self) -> None:
        for pool in (self.quick, self.heavy):
            pool.shutdown(cancel_futures=True)


def create_app(
    workers: int = 2,
    seconds: float = bounds.WEB_SECONDS,
    waiting: int = bounds.WEB_WAITING,
    catalog: OwnCatalog | None = None,
) -> FastAPI:
    own = given_catalog(catalog)

    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        app.state.service = Service(workers, seconds, waiting, own)
        try:
            yield
        finally:
            app.state.service.close()

    # FastAPI's own documentation pages load their scripts from the internet.
    app = FastAPI(title="threadgen", version=__version__, lifespan=lifespan, docs_url=None, redoc_url=None)
    app.add_exception_handler(HTTPException, _no_route)
    _add_page(app, own)
    for kind in ("screw", "nut", "drive"):
        suffixes = [*(SUFFIXES if kind == "drive" else PART_SUFFIXES), ".zip"]
        suffix = {"name": "suffix", "in": "path", "required": True}
        choice = {"schema": {"type": "string", "enum": [each[1:] for each in suffixes]}}
        handler = partial(_download, kind, suffixes)
        listed = [suffix | choice, *form.described(kind)]
        _add(app, f"{kind}.{{suffix}}", f"A {kind} as a file", handler, listed, suffixes)
    for name, task, kind, summary in (
        ("preview", tasks.preview, "drive", "The checks, sizes and coarse meshes that the page shows"),
        ("select", tasks.select, "select", "The lightest drives that pass a duty"),
    ):
        _add(app, name, summary, partial(_data, task), form.described(kind), [".json"])
    return app


def _add_page(app: FastAPI, catalog: OwnCatalog) -> None:
    page = form.page(catalog)
    files = {path.name: path.read_bytes() for path in Path(__file__).with_name("static").iterdir()}

    @app.get("/", include_in_schema=False)
    async def home() -> Response:
        return HTMLResponse(page, headers=_headers(_PAGE_POLICY))

    @app.get("/static/{name}", include_in_schema=False)
    async def static(name: str) -> Response:
        if name not in files:
            raise HTTPException(404)
        return Response(files[name], headers=_headers(_FILE_POLICY), media_type=_media(name))


def _add(
    app: FastAPI,
    path: str,
    summary: str,
    handler: Callable[[Request, dict[str, str]], Awaitable[Answer]],
    listed: list[dict[str, Any]],
    suffixes: list[str],
) -> None:
    async def route(request: Request) -> Response:
        try:
            answer = await handler(request, _values(request))
        except ThreadgenError as error:
            return _refusal(_status(error), error.reason, error.field)
        except HTTPException:
            raise
        except Exception:
            logging.getLogger(__name__).exception("%r failed", str(request.url))
            return _refusal(500, "This is a fault of threadgen, so please report it with this address.")
        headers = _headers(_FILE_POLICY)
        if answer.name:
            headers["Content-Disposition"] = _attachment(answer.name)
        if answer.verdict:
            headers["Threadgen-Verdict"] = answer.verdict
        return Response(answer.data, headers=headers, media_type=_media(answer.name or "a.json"))

    responses: dict[int | str, dict[str, Any]] = {200: {"content": {_media(f"a{s}"): {} for s in suffixes}}}
    refusal = {"application/json": {"schema": Refusal.model_json_schema()}}
    responses |= {status: {"description": text, "content": refusal} for status, text in _REFUSALS.items()}
    app.get(
        f"/api/{path}",
        summary=summary,
        operation_id=path.split(".")[0],
        response_class=Response,
        responses=responses,
        openapi_extra={"parameters": listed},
    )(route)


async def _download(kind: str, suffixes: list[str], request: Request, values: dict[str, str]) -> Answer:
    if (suffix := f".{request.path_params['suffix'].lower()}") not in suffixes:
        raise HTTPException(
            404, unknown(f"{kind} format", suffix[1:], (each[1:] for each in suffixes)).reason
        )
    heavy = suffix == ".zip" or BY_SUFFIX[suffix].shaped
    service: Service = request.app.state.service
    if heavy:  # refused at once, and not after a wait in the queue
        await asyncio.to_thread(lambda: Query(kind, values, service.catalog).require_modest())
    return await service.answer(service.task(tasks.download, kind, suffix, values), heavy)


async def _data(task: Callable[[tasks.Values], Answer], request: Request, values: dict[str, str]) -> Answer:
    service: Service = request.app.state.service
    return await service.answer(service.task(task, values), heavy=False)


def _values(request: Request) -> dict[str, str]:
    if len(request.scope["query_string"]) > bounds.WEB_QUERY_BYTES:
        raise HTTPException(
            414, f"The address is longer than {bounds.WEB_QUERY_BYTES} bytes. Shorten its text."
        )
    values: dict[str, str] = {}
    for name, value in sorted(request.query_params.multi_items()):
        if values.setdefault(name, value) != value:
            raise ThreadgenError(f"{shown(name)} is given twice. Keep one.", name[:100])
    return values


async def _no_route(request: Request, error: Any) -> Response:
    text = (
        "There is no such route. /openapi.json lists them." if error.detail == "Not Found" else error.detail
    )
    return _refusal(error.status_code, text)


def _status(error: ThreadgenError) -> int:
    usual = 409 if error.design_failed else 422
    return next((status for kind, status in _STATUS.items() if isinstance(error, kind)), usual)


def _refusal(status: int, reason: str, field: str | None = None) -> Response:
    headers = _headers(_FILE_POLICY) | ({"Retry-After": "1"} if status == 429 else {})
    return JSONResponse(Refusal(error=reason, field=field).model_dump(), status, headers)


def _headers(policy: str) -> dict[str, str]:
    return {"Content-Security-Policy": policy, "X-Content-Type-Options": "nosniff"}


def _media(name: str) -> str:
    return _MEDIA.get(Path(name).suffix, "application/octet-stream")


def _attachment(name: str) -> str:
    """RFC 6266: the name in ASCII, and then in full.

    >>> print(_attachment("größe.step"))
    attachment; filename="gr__e.step"; filename*=UTF-8''gr%C3%B6%C3%9Fe.step
    """
    plain = re.sub(r"[^\w.-]", "_", name, flags=re.ASCII)
    return f'attachment; filename="{plain}"' + (f"; filename*=UTF-8''{quote(name)}" if plain != name else "")
