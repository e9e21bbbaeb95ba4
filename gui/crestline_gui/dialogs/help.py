"""The manual's page for the step on show."""

from PySide6.QtCore import QUrl
from PySide6.QtGui import QTextDocument
from PySide6.QtWidgets import QDialog, QTextBrowser, QVBoxLayout, QWidget

from crestline_gui.manual import as_html
from crestline_resources import resource


class HelpDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Crestline help")
        self.browser = QTextBrowser()
        self.browser.setOpenLinks(False)
        self.browser.anchorClicked.connect(self._follow)
        document: QTextDocument = self.browser.document()
        document.setDocumentMargin(22)
        document.setDefaultStyleSheet(
            "p, li { line-height: 125%; } td, th { padding: 3px 10px 3px 0; text-align: left; }"
        )
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.browser)
        self.resize(720, 620)

    def show_topic(self, topic: str) -> None:
        self.browser.setHtml(as_html(topic))
        self.show()
        self.raise_()

    def _follow(self, url: QUrl) -> None:
        if resource(f"help/{url.fileName()}").is_file():
            self.show_topic(url.fileName().removesuffix(".md"))
