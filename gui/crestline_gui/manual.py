"""The help pages, which are also the docs' manual."""

from markdown_it import MarkdownIt

from crestline_resources import resource


def as_html(topic: str) -> str:
    text = resource(f"help/{topic}.md").read_text("utf-8")
    return str(MarkdownIt("commonmark").enable("table").render(text))
