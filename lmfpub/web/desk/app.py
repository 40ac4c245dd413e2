"""The desk's routes. Every action is a plain form, which a script only makes faster."""

from collections.abc import Mapping
from urllib.parse import parse_qsl, urlencode

from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.middleware import Middleware
from starlette.requests import Request
from starlette.responses import RedirectResponse, Response
from starlette.routing import Route

from lmfpub.errors import InputError, LmfpubError
from lmfpub.model import WordPair
from lmfpub.steps.reviewing import ORDERS, Desk
from lmfpub.web.bodies import read_body
from lmfpub.web.desk.guard import Guard
from lmfpub.web.rendering import render, static

_LARGEST_FORM = 1 << 16


def create_desk(desk: Desk, first: str | None) -> Starlette:
    """`first` is the dataset to begin with."""

    def begin(request: Request) -> Response:
        return RedirectResponse(place(first, "best") if first else "datasets", 303)

    def datasets(request: Request) -> Response:
        return _fresh(render(request, "desk/datasets.html", datasets=desk.overview()))

    def look(request: Request) -> Response:
        asked = request.query_params
        view = desk.view(asked.get("dataset", ""), _order(asked), _pair(asked))
        return _fresh(
            render(request, "desk/review.html", view=view, order=_order(asked), place=place)
        )

    async def act(request: Request) -> Response:
        form = await _form(request)
        name, order = form.get("dataset", ""), _order(form)
        action, word = form.get("action", ""), form.get("word", "")
        name, pair = await run_in_threadpool(desk.act, name, order, _pair(form), action, word)
        return RedirectResponse(place(name, order, pair), 303)

    def failed(request: Request, error: Exception) -> Response:
        status = 400 if isinstance(error, InputError) else 409
        return _fresh(render(request, "desk/problem.html", status, message=str(error)))

    return Starlette(
        routes=[
            Route("/", begin),
            Route("/datasets", datasets),
            Route("/review", look),
            Route("/review", act, methods=["POST"]),
            Route("/static/{name}", static),
        ],
        middleware=[Middleware(Guard)],
        exception_handlers={LmfpubError: failed},
    )


def place(dataset: str, order: str, pair: WordPair | None = None) -> str:
    """Words say where the reviewer is, and not a number, which a rebuilt dataset would shift."""
    return "review?" + urlencode(
        {"dataset": dataset, "order": order, **(pair._asdict() if pair else {})}
    )


def _order(asked: Mapping[str, str]) -> str:
    return asked["order"] if asked.get("order") in ORDERS else "best"


def _pair(asked: Mapping[str, str]) -> WordPair | None:
    words = [asked.get(name, "") for name in WordPair._fields]
    return WordPair(*words) if all(words) else None


async def _form(request: Request) -> dict[str, str]:
    body = await read_body(request, _LARGEST_FORM, "The form is too large.")
    return dict(parse_qsl(body.decode(errors="replace")))


def _fresh(response: Response) -> Response:
    """The back button must not show verdicts as they were."""
    response.headers["Cache-Control"] = "no-store"
    return response
