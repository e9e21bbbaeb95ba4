"""What each command does, once its options are parsed."""

import json
from dataclasses import asdict

from threadpoolctl import threadpool_limits

from crestline.cli import output
from crestline.cli.adding import with_records
from crestline.cli.flags import flag_of
from crestline.cli.idle import idle_options
from crestline.cli.printed import printed_tables
from crestline.cli.request import Given, Request
from crestline.errors import InputError, Question
from crestline.settings import SettingError
from crestline.study import Study, pipeline_of


def answer(given: Given, request: Request) -> None:
    verb, methods, low = given.verb, request.methods, bool(request.settings.get("low_levels"))
    # More threads than one make these small matrices slower whenever the cores are busy.
    with threadpool_limits(1), output.showing_progress():
        study = _build(given, request)
        result = study.levels(*methods, low=low) if verb == "levels" else getattr(study, verb)()
        tables = () if given.wants_json else printed_tables(verb, pipeline_of(study), methods)
        if given.save:
            study.save(given.save)
    if given.wants_json:
        print(json.dumps(asdict(result), indent=2, allow_nan=False))
    output.print_tables(tables)
    for sentence in idle_options(given, pipeline_of(study)):
        output.say("Note", sentence)
    for caution in result.cautions:
        output.say("Caution", caution)


def _build(given: Given, request: Request) -> Study:
    """Errors name the option to change, rather than the setting behind it."""
    try:
        study = with_records(Study().revise(**request.settings), given, request)
    except SettingError as error:
        # Only the order of the years is refused without the name of one setting.
        raise InputError(f"{flag_of(error.name or 'first_year', given)}: {error.reason}") from error
    except Question as question:
        raise InputError(f"{question} Use {flag_of(question.option, given)}.") from question
    return study
