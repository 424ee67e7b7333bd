"""The editor for Z: a user's schema, held to one of ours."""

from matrixpak.web.jobs.fields import Fields


def compare(fields: Fields) -> dict[str, object]:
    from matrixpak import z
    from matrixpak.z.comparison.wording import paragraphs

    try:
        comparison = z.against(fields.get("text", str), fields.get("against", str))
    except (z.ZError, z.EvaluationError) as error:
        return {"error": {"message": str(error), "line": error.line}}
    return {
        "agrees": comparison.agrees,
        "paragraphs": [x._asdict() for x in paragraphs(comparison)],
    }
