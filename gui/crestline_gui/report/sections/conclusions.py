"""What follows from it all, and the signatures."""

from crestline.presentation import summary
from crestline.units import counted
from crestline_gui.report.writer import Writer


def write(writer: Writer) -> None:
    writer.section("Conclusions")
    points = [summary.level_conclusion(writer.pipeline.future)] if writer.has("levels") else []
    if writer.has("overtopping"):
        points += summary.wall_conclusions(writer.pipeline.design)
    elif not any(points):
        points.append("The study does not reach a design level.")
    if count := len(writer.decisive):
        points.append(
            f"These conclusions are subject to {counted(count, 'open caution')} that could change the decision."
        )
    if accepted := writer.accepted_count:
        points.append(f"The engineer has accepted {counted(accepted, 'warning')}, for the reasons given.")
    for point in points:
        writer.say(point, kind="point")
    writer.close_the_rest()
    about = writer.pipeline.settings.about
    writer.add("signatures", people=[("Author", about.author), ("Checker", about.checker)])
