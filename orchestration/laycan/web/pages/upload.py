"""Uploading a file, seeing how it is read, and confirming it."""

from django.http import HttpResponse

from laycan import settings
from laycan.common.errors import LaycanError, WrongCall
from laycan.home import INPUT_KINDS
from laycan.ingest.preview import for_display
from laycan.web import jobs
from laycan.web.access import status_of
from laycan.web.visit import Visit, link
from laycan.workflows import uploading
from laycan.workflows.uploading import Upload

ROWS_SHOWN = 200


def upload(visit: Visit) -> HttpResponse:
    said = [(name, visit.posted(name)) for name in uploading.FLAGS]
    usual = {"kinds": INPUT_KINDS, "said": said, "megabytes": settings.load(visit.home).server.upload_megabytes}
    chosen = None
    if not visit.is_post:
        return visit.page("upload", 200, **usual)
    try:
        chosen = _chosen(visit)
        if visit.posted("do") == "confirm":
            done = visit.services.worker.do(jobs.load_upload, chosen, visit.account.name)
            return visit.go(link("upload"), *done.lines, needs_a_person=done.needs_a_person)
        reading, rows = uploading.look(visit.home, chosen)
    except LaycanError as fault:
        return visit.page("upload", status_of(fault), fault=visit.worded(fault), upload=chosen, **usual)
    if reading.refusal:
        advice = f" Say below what it holds: {', or '.join(reading.flags).replace('--', '')}." if reading.flags else ""
        return visit.page("upload", 400, fault=f"Refused {reading.refusal}{advice}", upload=chosen, **usual)
    shown = for_display(rows.head(ROWS_SHOWN))
    shown = shown.select(column.name for column in shown if column.count())
    return visit.page(
        "upload",
        200,
        upload=chosen,
        reading=reading,
        first_day=min(reading.days, default=None),
        last_day=max(reading.days, default=None),
        total=rows.height,
        columns=shown.columns,
        rows=shown.rows(),
        replaces=(visit.home.inbox / (reading.kind or "") / chosen.name).is_file(),
        **usual,
    )


def _chosen(visit: Visit) -> Upload:
    if file := visit.request.FILES.get("file"):
        return uploading.keep_aside(visit.home, file.name or "", file.read(), visit.posted("kind"))
    if not visit.posted("hash"):
        raise WrongCall("Choose a file.")
    said = tuple((name, visit.posted(name)) for name in uploading.FLAGS if visit.posted(name))
    return Upload(visit.request.POST.get("name", ""), visit.posted("hash"), visit.posted("kind"), said)
