"""`publish`: from the workspace to a release."""

from pathlib import Path

from msgspec.structs import replace

from lmfpub.errors import InputError, ReleaseError
from lmfpub.namespaces import DEFAULT_BASE_IRI
from lmfpub.progress import SILENT, Progress
from lmfpub.release import site
from lmfpub.release.building import build_release
from lmfpub.release.notices import license_warnings
from lmfpub.release.site import Release
from lmfpub.steps.exporting import content_of
from lmfpub.steps.settings import Names, StrPath, as_path, today, workspace_folder
from lmfpub.workspace import open_workspace


def publish(
    datasets: Names = (),
    *,
    output: StrPath,
    base_iri: str | None = None,
    title: str | None = None,
    min_confidence: float = 0.0,
    reviewed_only: bool = False,
    sentences: bool = False,
    keep: int = 3,
    workspace: StrPath | None = None,
    progress: Progress = SILENT,
) -> Release:
    """Build a release of the datasets, or of all of them, and make it the site's current one.

        >>> lmfpub.publish(output="site", base_iri="https://example.org/lexicon/")

    Without `base_iri`, a site keeps the one it had. All but the newest `keep` releases go.
    With `sentences`, the site quotes the text that pairs were extracted or mined from.
    """
    if keep < 2:
        raise InputError("--keep must be 2 or more: a server may still be using the last release.")
    folder, day = as_path(output), today()
    former_base = _base_iri_of(folder)
    with open_workspace(workspace_folder(workspace)) as space:
        base_iri = base_iri or former_base or DEFAULT_BASE_IRI
        content = content_of(
            space, datasets, min_confidence, reviewed_only, base_iri, title, progress
        )
        with site.draft_release(folder) as draft:
            try:
                manifest = build_release(content, draft, day, sentences, progress)
                release = site.make_current(folder, draft, manifest, keep)
            except OSError as error:
                raise ReleaseError(
                    f"Cannot write the release in {folder}: {error.strerror or error}. "
                    "The current release is untouched."
                ) from None
    warnings = license_warnings(content)
    if former_base not in (None, DEFAULT_BASE_IRI, content.base_iri):
        warnings.append(f"The base IRI was {former_base} before, so every IRI has changed.")
    return replace(release, warnings=tuple(warnings))


def _base_iri_of(folder: Path) -> str | None:
    try:
        return site.current_release(folder).manifest.base_iri
    except site.NewerFormatError:
        raise
    except ReleaseError:
        return None
